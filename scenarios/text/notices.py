"""What is said about an input that could be used all the same."""

from typing import Any, Self

from scenarios.text.messages import Message


class Caution(Message):
    """A notice that is a warning: something that its reader should check before relying on the result."""

    @classmethod
    def of(cls, message: Message) -> Self:
        """The same `message`, as a caution."""
        return cls(message.template, message.fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return Caution, (self.template, self.fields)


def as_grave_as(note: str, message: Message) -> Message:
    """`message`, which passes `note` on, as a caution if `note` is one."""
    if isinstance(note, Caution):
        return Caution.of(message)
    return message
