"""What has been typed into a form, read and checked."""

from collections.abc import Mapping
from decimal import Decimal

from fuelrun.training.practice import SIZES
from scenarios.formats.fields import Fields
from scenarios.model.scenario import Direction
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.limits import TRIP_MINUTES
from scenarios.text.messages import tr
from scenarios.text.quantities import typed_number

_YES = ("yes", "y", "да", "д")
_NO = ("no", "n", "нет", "н")


def is_yes(label: str, text: str) -> bool:
    """Whether `text` says yes, in English or in Russian. Anything but a yes or a no is refused under `label`."""
    if text.casefold() not in (*_YES, *_NO):
        raise InputError(at_place(label, tr("found {text}; expected yes or no", text=quoted(text))))
    return text.casefold() in _YES


def one_cap(typed: Mapping[str, str]) -> dict[str, Decimal]:
    """The one cap that was typed, under its criterion's key.

    `typed` has a text for each criterion's key, of which just one is to be filled in.
    """
    caps = {key: typed_number(key, text) for key, text in typed.items() if text}
    if len(caps) != 1:
        raise InputError(tr("Fill in one of the two."))
    return caps


def event_minutes(label: str, text: str) -> int:
    """How long an event lasts, from the `text` typed into the field `label`."""
    fields = Fields({"minutes": typed_number(label, text)})
    minutes = fields.whole("minutes", 1, TRIP_MINUTES)
    fields.finish()
    assert minutes is not None
    return minutes


def practice_source(level: Decimal, seed: Decimal) -> str:
    """The name by which `load_drill` generates a drill."""
    if level not in SIZES or seed != int(seed) or not 0 <= seed < 10**9:
        raise InputError(
            tr("Expected a level from 1 to {most}, and a whole seed of up to nine digits.", most=max(SIZES))
        )
    return f"practice-{int(level)}-{int(seed)}"


def typed_direction(text: str) -> Direction:
    """The direction that `text` names, in English or in Russian. The first letters will do."""
    words: dict[str, Direction] = {"out": "out", "back": "back", "туда": "out", "обратно": "back"}
    for word, direction in words.items():
        if text and word.startswith(text.lower()):
            return direction
    raise InputError(tr("the direction is {direction}; expected out or back", direction=quoted(text)))
