"""Noticing a module of the user's that hides one of our top-level packages."""

from importlib.util import find_spec
from pathlib import Path


def check_own_packages(names: tuple[str, ...] = ("scenarios", "sim", "solvers")) -> None:
    """Raise an ImportError that names the file, in place of a puzzling one from deep inside the program."""
    installed_in = Path(__file__).resolve().parent.parent
    for name in names:
        spec = find_spec(name)
        if spec and spec.origin and Path(spec.origin).resolve().parent != installed_in / name:
            raise ImportError(
                f"{spec.origin} hides fuelrun's own package {name!r}; rename it, or run from another folder",
                name=name,
                path=spec.origin,
            )
