"""A made-up fleet's file, which lives in memory until it is saved."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from fuelrun.fleet.storage.copies import set_aside_copies
from fuelrun.fleet.storage.fleet_file import Entry, FleetFile
from fuelrun.fleet.storage.whole_file import journal_of, staged
from scenarios.formats.file_lock import sole_writer
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError

SIMULATOR = "fuelrun season"  # who has entered a made-up fleet's facts


class ScratchFleet(FleetFile):
    """A fleet file that begins empty, and never touches the disk."""

    def __init__(self) -> None:
        super().__init__(os.urandom(32).hex(), create=True)  # no file has that name, so it is begun in memory

    @contextmanager
    def entry(self, *, keep: bool = True) -> Iterator[Entry]:
        """One whole entry, as in any fleet file."""
        with self._database.writing(keep=keep):
            entry = Entry(self._database)
            yield entry
            entry.finish()

    def add(self, facts: Iterable[Fact]) -> None:
        """Enter some facts as the simulator's, each at its own time."""
        with self.entry() as entry:
            entry.add(replace(fact, id=1, entered=fact.time, by=SIMULATOR) for fact in facts)

    def content(self) -> bytes:
        """What a file of it holds."""
        return self._database.content()


def write_fleet(path: Path, content: bytes) -> None:
    """Put the `content` of a scratch fleet at `path`, in place of whatever is there."""
    with sole_writer(path), staged(path, content, like=None):
        journal_of(path).unlink(missing_ok=True)
        set_aside_copies(path, longer_than=0)


def is_made_up(path: str | Path) -> bool:
    """Whether the fleet at `path` was begun by the simulator. One that cannot be read was not."""
    try:
        with FleetFile(path) as file:
            first = file.fact(1)
    except InputError:
        return False
    return first is not None and first.by == SIMULATOR
