"""What is said about an input that could be used all the same."""

from typing import Any, Self

from scenarios.text.messages import Message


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


def as_grave_as(note: str, message: Message) -> Message:
    """`message`, which passes `note` on, as a caution if `note` is one."""
    if isinstance(note, Caution):
        return Caution.of(message)
    return message
