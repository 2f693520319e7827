"""The one error that bad input raises, and the wording that its messages share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, time
from difflib import get_close_matches

from scenarios.text.messages import Message, joined, layout, plural, tr

_LONGEST_QUOTE = 60
_MOST_LISTED = 50
_MOST_CHOICES = 16


class InputError(ValueError):
    """Input that cannot be used.

    Attributes:
        problems: One English sentence for each fault, with its place and its cause.
        source: The file that holds the faults, or "" if there is none.
    """

    def __init__(self, *problems: str, source: str = "") -> None:
        super().__init__(*problems)
        self.problems = problems
        self.source = source

    def lines(self) -> list[str]:
        """The message, line by line. A line break inside a line is the user's text, and not layout."""
        count = len(self.problems)
        if count == 1:
            return [at_place(self.source, self.problems[0])]
        lines = [at_place(self.source, plural("{count} problem", "{count} problems", count))]
        lines += [layout("  - {problem}", problem=problem) for problem in self.problems[:_MOST_LISTED]]
        if count > _MOST_LISTED:
            lines.append(layout("  {rest}", rest=tr("and {count} more", count=count - _MOST_LISTED)))
        return lines

    def __str__(self) -> str:
        return "\n".join(self.lines())


def at_place(place: str, problem: str) -> str:
    """`problem` with `place` in front of it, unless that is empty."""
    if not place:
        return problem
    return layout("{place}: {problem}", place=place, problem=problem)


@contextmanager
def errors_at(place: str) -> Iterator[None]:
    """Put `place`, such as a flag, in front of the problem of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(at_place(place, error.problems[0])) from None


@contextmanager
def located(source: object) -> Iterator[None]:
    """Name `source` in any InputError that does not name its own."""
    try:
        yield
    except InputError as error:
        if not error.source:
            error.source = source if isinstance(source, Message) else str(source)
        raise


def quoted(value: object) -> str:
    """A value much as its user typed it, cut short if it is long."""
    if isinstance(value, Message):
        return layout('"{value}"', value=value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return tr("a table")
    if isinstance(value, list | tuple):
        return tr("a list of {count}", count=len(value))
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, int) and value.bit_length() > 3 * _LONGEST_QUOTE:
        return tr("a huge number")
    text = "null" if value is None else str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    if isinstance(value, str):
        return f'"{text}"'
    return text


def suggestion(word: str, known: Iterable[str]) -> Message:
    """What to try in place of an unknown word: the nearest known one, or else some to choose from."""
    choices = list(known)
    lowered = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word.lower()[:_LONGEST_QUOTE], lowered, n=1)
    if nearest:
        return tr("did you mean {word}?", word=quoted(lowered[nearest[0]]))
    if not choices:
        return tr("none is defined")
    return tr("expected one of {choices}", choices=first_few(choices, _MOST_CHOICES))


def first_few(items: Sequence[object], most: int) -> Message:
    """`items` with commas between, trailing off after the first `most`."""
    if len(items) > most:
        items = [*items[:most], "..."]
    return joined(", ", items)
