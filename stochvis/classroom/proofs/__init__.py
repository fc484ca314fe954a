"""The paper's two proofs: their lessons, their ``lines``, and the ``figure`` that checks each on a run."""
