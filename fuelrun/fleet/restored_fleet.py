"""A damaged fleet file put back from its newest sound automatic copy, and the entries that were kept after that."""

from contextlib import closing, suppress
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.storage import schema
from fuelrun.fleet.storage.copies import ADDITION, Copy, copies_of, newest_copy, set_aside_copies
from fuelrun.fleet.storage.database import Database
from fuelrun.fleet.storage.errors import UnusableFleet
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.whole_file import journal_of, staged
from fuelrun.fleet.wording.fact_words import when_in_full
from fuelrun.wording.table import Report
from scenarios.formats.busy_files import move
from scenarios.formats.file_lock import sole_writer
from scenarios.formats.files import reason
from scenarios.formats.fleet_mark import copies_folder
from scenarios.model.fleet import minute_of
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


class RestoredFleet(NamedTuple):
    """What restoring a fleet file did.

    Attributes:
        copy: The automatic copy that it was restored from.
        last_fact: The id of the last fact that it has.
        last_entered: When its last entry was made.
        lost_until: When the last entry was made that could not be restored. None if it has every one.
        damaged: Where the damaged file has been put. None if it was missing.
    """

    copy: Path
    last_fact: int
    last_entered: datetime
    lost_until: datetime | None
    damaged: Path | None


def restore_fleet(path: str | Path) -> RestoredFleet:
    """Put the newest sound automatic copy in the place of a fleet file that is damaged or missing.

    The damaged file is kept beside it, under another name.

    Raises:
        InputError: If the file is sound, since it has all that its copies have, or if no copy is.
    """
    path = Path(path)
    with sole_writer(path):
        _check_is_lost(path)
        for copy in copies_of(path):
            with suppress(UnusableFleet):
                return _restore(path, copy)
    raise InputError(
        tr("there is no sound automatic copy in {folder}", folder=str(copies_folder(path))), source=str(path)
    )


def _check_is_lost(path: Path) -> None:
    """Refuse a sound file, and one that is only busy, locked away or of a newer version."""
    if not path.exists():
        return
    try:
        with FleetFile(path) as file:
            file.check()
            file.facts(withdrawn=True)
    except UnusableFleet:
        return
    raise InputError(tr("this fleet file is not damaged, so it has been left as it is"), source=str(path))


def _restore(path: Path, copy: Copy) -> RestoredFleet:
    try:
        content = copy.path.read_bytes()
    except OSError as error:
        raise InputError(tr("cannot read the file: {cause}", cause=reason(error)), source=str(copy.path)) from None
    with closing(Database(copy.path, content=content)) as database:
        if not schema.is_current(database):
            schema.migrate(database)
        schema.check_whole(database)
        with suppress(UnusableFleet, OSError):
            for addition in reversed(copies_of(path, ADDITION)):
                if addition.length > copy.length:
                    schema.add_rows(database, addition.path.read_bytes())
        content = database.content()
        length = schema.length_of(database)
        last_fact = schema.last_id(database, "facts")
        last_entered = datetime.fromisoformat(database.value("SELECT entered FROM entries ORDER BY id DESC LIMIT 1"))
    newest = newest_copy(path) or copy
    lost_until = newest.made if newest.length > length else None
    damaged = None
    model = copy.path
    if path.exists():
        damaged = _name_aside(path)
        model = path
    with staged(path, content, like=model):
        journal = journal_of(path)
        if damaged:
            move(path.resolve(), damaged)
        if journal.exists():  # it would be played into the copy
            move(journal, journal_of(damaged or _name_aside(path)))
    set_aside_copies(path, longer_than=length)
    return RestoredFleet(copy.path, last_fact, last_entered, lost_until, damaged)


def _name_aside(path: Path) -> Path:
    """The first free name for a damaged file."""
    if path.is_symlink():
        path = path.resolve()
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
    return next(name for name in names if not name.exists())


def restored_sentences(path: Path, restored: RestoredFleet) -> Report:
    """What to tell the user who has restored the file at `path`."""
    sentences: Report = [
        tr("Restored {path} from {copy}.", path=str(path), copy=restored.copy.name),
        tr(
            "It has the facts up to number {id}, and its last entry was made at {time}.",
            id=str(restored.last_fact),
            time=when_in_full(minute_of(restored.last_entered)),
        ),
    ]
    if restored.lost_until:
        until = when_in_full(minute_of(restored.lost_until))
        sentences.append(tr("The entries after that, up to one made at {time}, are lost. Make them again.", time=until))
    else:
        sentences.append(tr("Nothing is lost, unless a later entry warned that no copy could be made."))
    if restored.damaged:
        sentences.append(tr("The damaged file is kept as {path}.", path=str(restored.damaged)))
    return sentences
