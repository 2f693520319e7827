"""The search's inner loops are compiled by numba. This is all that the package asks of it."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])
Records = Any  # an array of NumPy records. Compiled code reads a record's fields as attributes
Record = Any

# Compiled code allocates nothing, so it can do without reference counts, which would take most of its time.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_functions: set[Callable[..., Any]] = set()


def compiled(function: Function) -> Function:
    """A function that only other compiled functions call."""
    _functions.add(function)
    return register_jitable(**_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A compiled function that is so small, and so often called, that it is written out in each caller."""
    _functions.add(function)
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def cached(function: Function) -> Function:
    """A compiled function that Python calls, and that is kept on the disk with all that it calls."""
    return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))


def source_digest() -> int:
    """A number that changes with this package's source.

    numba notices a change only in a cached function's own file and closure, so that function closes over this.
    """
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.glob("*.py")):
        source = path.read_bytes()
        if b"solvers.schedule.compiled import" in source:
            digest.update(source)
    return int.from_bytes(digest.digest()[:4])


class _Listener(event.Listener):
    def __init__(self, report: Callable[[float], None]) -> None:
        self._report = report
        self._begun: set[Callable[..., Any]] = set()

    def on_start(self, begins: event.Event) -> None:
        self._begun.add(begins.data["dispatcher"].py_func)
        self._report((len(self._begun & _functions) + 1) / (1.2 * len(_functions)))  # joining them takes the rest

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def following_compilation(report: Callable[[float], None]) -> Iterator[None]:
    """Call `report` with the share that is done, at each step of any compilation inside. It may raise, to end that."""
    with event.install_listener("numba:compile", _Listener(report)):
        yield
