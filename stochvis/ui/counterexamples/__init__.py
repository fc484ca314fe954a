"""The views of the Counterexamples page."""
