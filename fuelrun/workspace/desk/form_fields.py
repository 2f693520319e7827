"""What the desk's forms share."""

from collections.abc import Sequence
from typing import NamedTuple

from fuelrun.fleet.wording.typed_time import is_near_the_clock
from scenarios.model.fleet import time_of
from scenarios.text.messages import Message


class FormField(NamedTuple):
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
    value: str
    hint: str
    is_needed: bool
    place: str


def time_to_type(minute: int, now: int) -> str:
    """A minute as one would type it at the minute `now`."""
    moment = time_of(minute)
    if moment.date() == time_of(now).date():
        return f"{moment:%H:%M}"
    if is_near_the_clock(minute, now) or is_near_the_clock(now, minute):
        return f"{moment:%d.%m %H:%M}"
    return f"{moment:%d.%m.%Y %H:%M}"


def with_labels(text: str, fields: Sequence[FormField]) -> str:
    """A refusal in which each of a form's `fields` is called by its label."""
    for field in fields:
        if text == field.place:
            return field.label
    if not isinstance(text, Message):
        return text
    inner = {name: with_labels(value, fields) for name, value in text.fields.items() if isinstance(value, str)}
    return Message(text.template, {**text.fields, **inner})
