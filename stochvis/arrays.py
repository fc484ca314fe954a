"""Names for the NumPy arrays that pass between modules."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


def frozen(values: ArrayLike, dtype: DTypeLike) -> NDArray[Any]:
    """A read-only copy, safe to share between traces, caches and visitors."""
    array = np.array(values, dtype=dtype, order="C")
    array.flags.writeable = False
    return array


NO_EDGES: Ints = frozen([], np.int64)
