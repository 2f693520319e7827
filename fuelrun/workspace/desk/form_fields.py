"""What the desk's forms share."""

from collections.abc import Sequence

from fuelrun.fleet.wording.typed_time import is_near_the_clock
from fuelrun.workspace.form_field import Field
from scenarios.model.fleet import time_of
from scenarios.text.messages import Message


def fleet_time_to_type(minute: int, now: int) -> str:
    """A minute as one would type it at the minute `now`."""
    moment = time_of(minute)
    if moment.date() == time_of(now).date():
        return f"{moment:%H:%M}"
    if is_near_the_clock(minute, now) or is_near_the_clock(now, minute):
        return f"{moment:%d.%m %H:%M}"
    return f"{moment:%d.%m.%Y %H:%M}"


def with_labels(text: str, fields: Sequence[Field]) -> str:
    """A refusal in which each of a form's `fields` is called by its label."""
    for field in fields:
        if text == field.place:
            return field.label
    if not isinstance(text, Message):
        return text
    inner = {name: with_labels(value, fields) for name, value in text.fields.items() if isinstance(value, str)}
    return Message(text.template, {**text.fields, **inner})
