"""What the dashboard remembers between runs: recent files, the theme, and what was last typed into forms."""

from contextlib import suppress
from typing import Any

from fuelrun.store.home import home
from scenarios.formats.exact_json import dump_json, parse_json
from scenarios.formats.fields import FORMAT, Fields
from scenarios.formats.files import read_text, write_file
from scenarios.text.errors import InputError, located

_MOST_RECENT = 10


class Settings:
    """The settings file in the user's data folder.

    A file that cannot be read is reported in `problem` and never written over. Settings then last for this run.
    """

    def __init__(self) -> None:
        self._path = home() / "settings.json"
        self._data: dict[str, Any] = {"format": FORMAT}
        self.problem: InputError | None = None
        self._load()

    def _load(self) -> None:
        try:
            with located(self._path), suppress(PermissionError):
                if self._path.exists():
                    top = Fields(parse_json(read_text(self._path)))
                    top.format()
                    top.finish()
                    self._data = top.data
        except InputError as error:
            self.problem = error

    def text(self, key: str) -> str:
        """The text kept under `key`, or "" if there is none."""
        value = self._data.get(key)
        return value if isinstance(value, str) else ""

    def form(self, key: str) -> dict[str, str]:
        """The texts of the form kept under `key`, by field."""
        value = self._data.get(key)
        if not isinstance(value, dict):
            return {}
        return {name: text for name, text in value.items() if isinstance(text, str)}

    @property
    def recent(self) -> list[str]:
        """The files that were opened last, the latest first."""
        value = self._data.get("recent")
        if not isinstance(value, list):
            return []
        return [path for path in value if isinstance(path, str)]

    def opened(self, path: str) -> None:
        """Puts `path` first among the recent files."""
        self.keep("recent", [path, *(other for other in self.recent if other != path)][:_MOST_RECENT])

    def keep(self, key: str, value: str | list[str] | dict[str, str]) -> None:
        """Stores `value` under `key`, and writes the file if it can."""
        self._load()  # another running copy may have kept something since
        self._data[key] = value
        if not self.problem:
            with suppress(InputError, OSError):  # remembering is a convenience, and its failure stops no work
                self._path.parent.mkdir(parents=True, exist_ok=True)
                write_file(self._path, dump_json(self._data))
