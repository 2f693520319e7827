"""The course file: a list of drills, and the mark that passes each."""

from pathlib import Path

from scenarios.formats.bundled import NO_SUCH_DRILL, bundled_drills, bundled_scenarios, locate
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.toml import parse_toml
from scenarios.model.drill import FULL_SCORE, PASS_MARK, Course, is_generated
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import tr

_MOST_DRILLS = 100


def bundled_course() -> Course:
    """The course of all the bundled drills."""
    return Course(tr("The course"), {name: str(path) for name, path in bundled_drills().items()})


def is_course(source: str) -> bool:
    """Whether `source` is a course file. One that cannot be read is not: reading it as a drill then says why."""
    try:
        return Path(source).is_file() and "drills" in parse_toml(read_text(Path(source)))
    except (InputError, OSError):
        return False


def read_course(path: Path) -> Course:
    """The course in the file at `path`. Its drills are found, but not opened."""
    with located(path):
        top = Fields(parse_toml(read_text(path)))
        top.format()
        top.keys(("format", "name", "drills"), ("pass_mark",))
        name = top.text("name", blank=False)
        pass_mark = top.whole("pass_mark", 1, FULL_SCORE)
        sources = _read_drills(top, path.absolute().parent)
        top.finish()
    return Course(name or "", sources, pass_mark or PASS_MARK, str(path.absolute()))


def _read_drills(top: Fields, folder: Path) -> dict[str, str]:
    """The source of each of the course's drills, by the drill's name. Paths count from `folder`."""
    entries = top.items("drills")
    if top.data.get("drills") == [] or len(entries) > _MOST_DRILLS:
        top.wrong("drills", tr("expected 1 to {most} drills", most=_MOST_DRILLS))
        return {}
    bundled = bundled_scenarios() | bundled_drills()
    sources: dict[str, str] = {}
    for number, entry in enumerate(entries, 1):
        with top.gathering(tr("drill {number}", number=number)):
            if not isinstance(entry, str):
                raise InputError(tr("found {value}; expected a name or a path in quotes", value=quoted(entry)))
            written = entry.replace("\\", "/")  # so that a course made on Windows opens anywhere
            name = Path(written).name
            if name in sources:
                raise InputError(
                    tr("{name} is listed twice; the history tells drills apart by name alone", name=quoted(name))
                )
            if is_generated(entry):
                sources[name] = entry
            else:
                sources[name] = str(locate(written, bundled, NO_SUCH_DRILL, folder))
    return sources
