"""The kinds of mistake. Their keys are stored in histories, so none is ever renamed."""

from collections.abc import Callable
from typing import NamedTuple

from fuelrun.wording.text import safe
from scenarios.text.messages import Message, tr, unfilled


class MistakeKind(NamedTuple):
    """One kind of mistake: what it is called, and the hint that warns of it."""

    title: str
    look_at: Callable[..., Message]  # a first hint, given the dredger's `name`; it does not say which way is right


# In the order in which `diagnosis.py` tries them.
KINDS = {
    "ignored-news": MistakeKind(
        tr("ignored news"), unfilled("The news has moved the times. Weigh {name} afresh, whatever you had planned.")
    ),
    "locking": MistakeKind(
        tr("misjudged a locking"),
        unfilled("Under each choice at {name}, which locking is caught, and after what wait?"),
    ),
    "dredger-hours": MistakeKind(
        tr("overlooked a dredger's hours"),
        unfilled("Does the choice at {name} bring the tanker to a dredger outside its hours?"),
    ),
    "nightfall": MistakeKind(
        tr("was caught by nightfall"), unfilled("Under each choice at {name}, who is still unserved at nightfall?")
    ),
    "lost-deadline": MistakeKind(
        tr("served for a deadline already lost"), unfilled("Can {name} still meet its deadline, even if served now?")
    ),
    "over-cap": MistakeKind(
        tr("went over the cap"), unfilled("Set what each choice at {name} adds against the room left under the cap.")
    ),
    "cap-room": MistakeKind(
        tr("misused the room under the cap"),
        unfilled("Does the room under the cap buy most at {name}, or at a dredger beyond it?"),
    ),
    "long-service": MistakeKind(
        tr("stopped for a long service"),
        unfilled("How long is the service at {name}, and who beyond it pays for those minutes?"),
    ),
    "needless-stop": MistakeKind(
        tr("stopped for too small a gain"),
        unfilled("What does waiting cost {name}, and what does the stop cost those beyond it?"),
    ),
    "missed-deadline": MistakeKind(
        tr("let a deadline pass"), unfilled("Whose deadline hangs on the choice at {name}, and at what price?")
    ),
    "left-waiting": MistakeKind(
        tr("left a costly dredger waiting"),
        unfilled("What does waiting cost {name}, and what does the stop cost those beyond it?"),
    ),
}


def kind_title(key: str) -> str:
    """The title of the kind `key`. A history merged from a later release may hold one that this release lacks."""
    if key in KINDS:
        return KINDS[key].title
    return safe(key)
