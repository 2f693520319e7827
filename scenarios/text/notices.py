"""What is said about an input that could be used all the same."""

from typing import Any, Self

from scenarios.text.messages import Message, layout


class _Graded(Message):
    """A notice that matters more, or less, than a plain one."""

    @classmethod
    def of(cls, message: Message) -> Self:
        """The same `message`, with this grade."""
        return cls(message.template, message.fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.template, self.fields)


class Caution(_Graded):
    """A notice that is a warning: something that its reader should check before relying on the result."""


class Routine(_Graded):
    """A notice of how a sheet is laid out, which is the same every day and asks for nothing."""


def note_at(place: str, note: str) -> Message:
    """`note` with its `place` in front of it, and with the grade that it has."""
    placed = layout("{place}: {note}", place=place, note=note)
    if isinstance(note, _Graded):
        return note.of(placed)
    return placed
