"""The files that ship inside the package, and telling their names from paths."""

from pathlib import Path

from scenarios.errors import InputError, quoted, suggestion

DATA = Path(__file__).parent / "data"


def bundled_scenarios() -> dict[str, Path]:
    """By name, the tutorial first."""
    paths = sorted(DATA.glob("*.toml"), key=lambda path: (path.stem != "tutorial", path.stem))
    return {path.stem: path for path in paths}


def bundled_drills() -> dict[str, Path]:
    """By name, in the order of the course, which each file's leading number gives."""
    return {path.stem.partition("-")[2]: path for path in sorted((DATA / "drills").glob("*.toml"))}


def locate(source: str | Path, bundled: dict[str, Path], what: str, folder: Path = Path()) -> Path:
    """A file wins over a bundled name, so that a new bundled file never changes what a script reads."""
    path = folder / source
    try:
        is_file, exists = path.is_file(), path.exists()
    except (OSError, ValueError):
        return path  # reading it says what is wrong
    name = str(source)
    if name in bundled and not is_file:
        return bundled[name]
    if not name or not (exists or path.suffix or name != path.name):
        raise InputError(f"{quoted(name)} is neither a file nor a bundled {what}; {suggestion(name, bundled)}")
    return path
