"""The flags of `fuelrun report` for a fleet, as they were typed, and which of them go together."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields

from scenarios.formats.facts import KEYS
from scenarios.model.dredger import Direction
from scenarios.model.fact import FactKind
from scenarios.text.errors import InputError
from scenarios.text.lists import either
from scenarios.text.messages import tr

# Each flag that says what happened, with its fact's kind and the key that its own value gives.
SAYS: dict[str, tuple[FactKind, str]] = {
    "reading": ("reading", "dredger"),
    "served": ("served", "dredger"),
    "left": ("left", ""),
    "home": ("home", ""),
    "km": ("km", "km"),
    "arrived": ("arrived", "dredger"),
    "passed": ("passed", "dredger"),
    "loaded": ("loaded", "litres"),
    "aboard": ("aboard", "litres"),
    "transferred": ("transferred", "litres"),
    "stock": ("stock", "litres"),
    "received": ("received", "litres"),
    "halt": ("halt", "minutes"),
    "broken": ("broken", ""),
    "repaired": ("repaired", ""),
    "moved": ("moved", "dredger"),
    "stopped": ("stopped", "dredger"),
    "working": ("working", "dredger"),
    "order": ("order", "dredger"),
    "add": ("changed", ""),
    "change": ("changed", ""),
    "retire": ("retired", ""),
    "note": ("note", "text"),
}
# Each flag that adds a detail, with the key that it gives.
DETAILS = {
    "litres": "litres",
    "fuel": "litres",
    "tanker": "tanker",
    "into": "into",
    "to": "km",
    "direction": "direction",
    "past_lock": "past_lock",
    "until": "until",
    "due": "due",
    "burn": "burn",
}
# The details that go with fewer flags than have their key. A correction may give `--litres` to any fact with litres.
_GOES_ONLY_WITH = {
    "litres": ("served", "order", "reading"),
    "fuel": ("reading", "add"),
    "to": ("moved",),
    "set": ("add", "change"),
}
_ALONE = ("undo", "withdraw", "file", "confirm")


@dataclass(frozen=True)
class ReportFlags:
    """Each attribute is the flag of that name. docs/fleet.md says what they mean."""

    time: str | None = None
    reading: str | None = None
    served: str | None = None
    left: bool = False
    home: bool = False
    km: str | None = None
    arrived: str | None = None
    passed: str | None = None
    loaded: str | None = None
    aboard: str | None = None
    transferred: str | None = None
    stock: str | None = None
    received: str | None = None
    halt: str | None = None
    broken: bool = False
    repaired: bool = False
    moved: str | None = None
    stopped: str | None = None
    working: str | None = None
    order: str | None = None
    add: str | None = None
    change: str | None = None
    retire: str | None = None
    note: str | None = None
    litres: str | None = None
    fuel: str | None = None
    tanker: str | None = None
    into: str | None = None
    to: str | None = None
    direction: Direction | None = None
    past_lock: bool = False
    until: str | None = None
    due: str | None = None
    burn: str | None = None
    set: Sequence[str] | None = field(default=None, hash=False)
    correct: int | None = None
    withdraw: Sequence[int] | None = field(default=None, hash=False)
    undo: bool = False
    confirm: bool = False
    file: str | None = None

    def given(self) -> list[str]:
        """The names of the flags that were given."""
        values = {one.name: getattr(self, one.name) for one in fields(self)}
        return [
            name for name, value in values.items() if value is not None and value is not False and value not in ([], ())
        ]

    def says(self) -> str | None:
        """The one flag that says what happened, if there is any."""
        return next((name for name in self.given() if name in SAYS), None)

    def check(self) -> None:
        """Refuse flags that do not make one entry."""
        given = self.given()
        for name in given:
            allowed = {name, "time", "tanker"} if name == "confirm" else {name}
            others = [other for other in given if other not in allowed]
            if name in _ALONE and others:
                raise InputError(tr("{flag} does not go with {other}", flag=spelt(name), other=spelt(others[0])))
        said = [name for name in given if name in SAYS]
        if len(said) > 1 or not (said or self.correct is not None or any(name in _ALONE for name in given)):
            flags = ", ".join(map(spelt, said or SAYS))
            raise InputError(tr("a report says one thing; give one of {flags}", flags=flags))
        if "litres" in given and "fuel" in given:
            raise InputError(tr("{flag} does not go with {other}", flag="--litres", other="--fuel"))
        if given == ["correct"]:
            raise InputError(tr("--correct needs what is to change, such as --litres or --time"))

    def check_details(self, says: str) -> None:
        """Refuse a detail that does not go with the flag that `says` what happened."""
        for name in self.given():
            if name not in DETAILS and name != "set":
                continue
            if self.correct is not None and DETAILS.get(name) == "litres" and has_key(SAYS[says][0], "litres"):
                continue
            partners = _GOES_ONLY_WITH.get(name) or [flag for flag in SAYS if has_key(SAYS[flag][0], DETAILS[name])]
            if says in partners:
                continue
            if name == "tanker":
                raise InputError(tr("{flag} does not go with {other}", flag=spelt(name), other=spelt(says)))
            *most, last = map(spelt, partners)
            others = either([", ".join(most), last]) if most else last
            raise InputError(tr("{flag} goes with {others}", flag=spelt(name), others=others))


def key_of(name: str) -> str:
    """The key of a fact that the value of the flag with this `name` gives, or "" if none."""
    if name in SAYS:
        return SAYS[name][1]
    return DETAILS.get(name, "")


def has_key(kind: FactKind, key: str) -> bool:
    """Whether a fact of this kind may have this key."""
    required, optional = KEYS[kind]
    return key in required or key in optional


def spelt(name: str) -> str:
    """A flag as it is typed."""
    return "--" + name.replace("_", "-")
