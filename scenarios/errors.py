"""The one error that bad input raises, and the wording that its messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time
from difflib import get_close_matches

_LONGEST_QUOTE = 60
_MOST_LISTED = 50


class InputError(ValueError):
    """Input that cannot be used. `problems` has one sentence for each fault, and `source` names the file."""

    def __init__(self, *problems: str, source: str = "") -> None:
        super().__init__(*problems)
        self.problems = problems
        self.source = source

    def lines(self) -> list[str]:
        """The message, line by line. A line break inside a line is the user's text, and not layout."""
        prefix = f"{self.source}: " if self.source else ""
        if len(self.problems) == 1:
            return [prefix + self.problems[0]]
        lines = [f"{prefix}{len(self.problems)} problems", *(f"  - {p}" for p in self.problems[:_MOST_LISTED])]
        if len(self.problems) > _MOST_LISTED:
            lines.append(f"  and {len(self.problems) - _MOST_LISTED} more")
        return lines

    def __str__(self) -> str:
        return "\n".join(self.lines())


@contextmanager
def located(source: object) -> Iterator[None]:
    """Name `source` in any InputError that does not name its own."""
    try:
        yield
    except InputError as error:
        error.source = error.source or str(source)
        raise


def quoted(value: object) -> str:
    """A value much as its user typed it, cut short if it is long."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, int) and value.bit_length() > 3 * _LONGEST_QUOTE:
        return "a huge number"
    text = "null" if value is None else str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else some to choose from."""
    choices = list(known)
    lowered = {choice.lower(): choice for choice in choices}
    if nearest := get_close_matches(word.lower()[:_LONGEST_QUOTE], lowered, n=1):
        return f"did you mean {quoted(lowered[nearest[0]])}?"
    if not choices:
        return "none is defined"
    return "expected one of " + ", ".join(choices[:16]) + (", ..." if len(choices) > 16 else "")
