"""Names for the arrays that solvers pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[Any]  # int64, or Python integers where 64 bits would overflow
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Choices = NDArray[Any]  # [strategy, dredger]: BACK, OUT or SPLIT; where none is split, flags that say outbound will do
Units = tuple[int, int]  # a pair of values, each in its criterion's smallest unit
