"""One line of any of the dashboard's forms."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Field:
    """One line of a form.

    Attributes:
        key: What its text is handed back under.
        label: What it is called.
        value: The text that it starts with.
        hint: What is shown while it is empty.
        is_needed: Whether it has to be filled in.
        place: What a refusal of its text calls it.
    """

    key: str
    label: str
    value: str = ""
    hint: str = ""
    is_needed: bool = False
    place: str = ""
