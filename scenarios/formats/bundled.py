"""The files that ship inside the package, and telling their names from paths."""

from collections.abc import Callable
from pathlib import Path

from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import unfilled

DATA = Path(__file__).parent.parent / "data"
BUNDLED_FLEET = "midweek"
NO_SUCH_SCENARIO = unfilled("{name} is neither a file nor a bundled scenario; {hint}")
NO_SUCH_DRILL = unfilled("{name} is neither a file nor a bundled drill or scenario; {hint}")


def bundled_scenarios() -> dict[str, Path]:
    """The path of each bundled scenario by its name, the tutorial first."""
    paths = sorted(DATA.glob("*.toml"), key=lambda path: (path.stem != "tutorial", path.stem))
    return {path.stem: path for path in paths}


def bundled_drills() -> dict[str, Path]:
    """The path of each bundled drill by its name, in the course's order, which the files' leading numbers give."""
    return {path.stem.partition("-")[2]: path for path in sorted((DATA / "drills").glob("*.toml"))}


def is_bundled_fleet(source: str | Path) -> bool:
    """Whether `source` is the bundled fleet's name. A file of that name wins."""
    return str(source) == BUNDLED_FLEET and not Path(source).is_file()


def locate(source: str | Path, bundled: dict[str, Path], refusal: Callable[..., str], folder: Path = Path()) -> Path:
    """The path that `source` means: a file, looked for in `folder`, or else one of the `bundled` names.

    A file wins over a bundled name, so that a new bundled file never changes what a script reads. `refusal` words the
    error for a `source` that is neither, from its `name` and a `hint`.
    """
    path = folder / source
    try:
        is_file = path.is_file()
        exists = path.exists()
    except (OSError, ValueError):
        return path  # reading it says what is wrong
    name = str(source)
    if name in bundled and not is_file:
        return bundled[name]
    looks_like_a_path = path.suffix or name != path.name
    if not name or not (exists or looks_like_a_path):
        raise InputError(refusal(name=quoted(name), hint=suggestion(name, bundled)))
    return path
