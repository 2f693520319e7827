"""What is said about an input that could be used all the same."""

from typing import Any, Self

from scenarios.text.messages import Message


class Caution(Message):
    """A notice that is a warning: something that its reader should check before relying on the result."""

    @classmethod
    def of(cls, message: Message) -> Self:
        return cls(message.template, message.fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return Caution, (self.template, self.fields)
