"""The one rule for when a tanker reloads. The simulator has its own."""

from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from scenarios.text.numbers import Exact


@overload
def loaded_for(litres: Exact, aboard: Exact, capacity: Exact) -> tuple[bool, Exact]: ...
@overload
def loaded_for(
    litres: NDArray[np.int64], aboard: NDArray[np.int64], capacity: int
) -> tuple[NDArray[np.bool_], NDArray[np.int64]]: ...
def loaded_for(litres: Any, aboard: Any, capacity: Any) -> tuple[Any, Any]:
    """Whether a tanker reloads before a trip that needs so many `litres`, and what it then leaves with.

    It fills up to `capacity` if the trip needs more than is `aboard`, and otherwise goes straight on. The first two
    may be arrays, with an entry for each plan.
    """
    reloads = litres > aboard
    return reloads, aboard + reloads * (capacity - aboard)
