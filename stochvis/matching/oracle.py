"""The boundary between a strategy and the edges that really exist."""

from collections.abc import Callable

import numpy as np

from stochvis.arrays import Ints, Mask


class Oracle:
    """Answers batches of queries and keeps what has been learnt. It holds nothing else to look at.

    ``answer`` says which of the numbered edges exist. It may read a random draw or ask a person.
    """

    def __init__(self, edges: int, answer: Callable[[Ints], Mask]) -> None:
        self._answer = answer
        self.confirmed: Mask = np.zeros(edges, np.bool_)
        self.failed: Mask = np.zeros(edges, np.bool_)

    @classmethod
    def from_draw(cls, exists: Mask) -> "Oracle":
        return cls(len(exists), lambda edges: exists[edges])

    def query(self, edges: Ints) -> tuple[Ints, Ints]:
        """Test those of ``edges`` that are still untested. Returns them, and the ones that failed."""
        queried = edges[~(self.confirmed[edges] | self.failed[edges])]
        exists = self._answer(queried)
        self.confirmed[queried] = exists
        self.failed[queried] = ~exists
        return queried, queried[~exists]
