"""Names for the arrays that solvers pass around."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]  # it holds Python's own integers instead where 64 bits would overflow, and acts the same
Floats = NDArray[np.floating]
Bytes = NDArray[np.uint8]
Bools = NDArray[np.bool_]
# [strategy, dredger]: BACK, OUT or SPLIT. Where none is split, flags that say outbound will do.
Choices = NDArray[np.integer | np.bool_]
Units = tuple[int, int]  # a pair of values, each in its criterion's smallest unit
