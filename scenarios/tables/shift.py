"""The tankers, the river and the rules of delivery, gathered from flags, a sheet of tankers and an earlier scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.river import read_river
from scenarios.formats.tanker import LISTED_KEYS
from scenarios.model.names import Warn
from scenarios.model.river import River
from scenarios.tables.carry_over import Carrier
from scenarios.tables.hours import hours_note, typed_hours
from scenarios.tables.options import Day, ImportOptions
from scenarios.tables.tanker_figures import (
    BY_CURRENT,
    BY_HEADING,
    Figures,
    flag_of,
    flagged_figures,
    listed_figures,
    not_negative,
    overlaid,
)
from scenarios.text import limits
from scenarios.text.errors import InputError, at_place, errors_at, quoted
from scenarios.text.messages import tr
from scenarios.text.notices import Caution, note_at
from scenarios.text.quantities import read_kilometre, read_minutes, read_volume

RUNNING = "running"  # the criterion of a running cost
_UPSTREAM = {"rising": "rising", "falling": "falling", "растут": "rising", "убывают": "falling"}
FUEL_COUNTS_WORDS = {"completion": None, "pumping": "pumping", "окончание": None, "перекачка": "pumping"}


class FiguresMissing(InputError):
    """One of the listed tankers lacks a figure that it cannot sail without."""


@dataclass(frozen=True)
class Shift:
    """What a scenario needs besides its fleet: the tankers, the river and the rules of delivery."""

    keys: dict[str, Any]  # a scenario file's top-level keys, but for the tankers
    tankers: list[Figures]
    listed: bool  # whether to write [[tankers]] even if no key needs it
    carries_speeds: bool  # whether a speed out or back is the earlier scenario's
    places: Sequence[str] = ()  # of the tankers, where `--tanker` or a sheet lists them

    def data(self, trips: Sequence[int] = ()) -> dict[str, Any]:
        """The shift as a scenario file's top-level keys, with each tanker's `trips` if they have been worked out."""
        tables = [tanker_data(tanker) for tanker in self.tankers]
        for table, count in zip(tables, trips, strict=False):
            if count > 1:
                table["trips"] = count
        if self.listed or len(tables) > 1 or tables[0].keys() & LISTED_KEYS:
            return {**self.keys, "tankers": tables}
        return {**self.keys, "tanker": tables[0]}

    @property
    def priced_criteria(self) -> list[str]:
        """The keys of the criteria on which some tanker has a penalty."""
        keys = []
        for tanker in self.tankers:
            keys += tanker_data(tanker).get("penalty", ())
        return list(dict.fromkeys(keys))

    def river(self, day: Day) -> River:
        """The river and tankers that a scenario of `day` would have. What is wrong with them is an InputError."""
        top = Fields(self.data())
        river = read_river(top, day.start)
        top.finish()
        return river


def tanker_data(tanker: Figures) -> dict[str, Any]:
    """A tanker's table in a scenario file, with its running cost as a penalty."""
    table = dict(tanker)
    if cost := table.pop("running_cost", None):
        penalties = {**table.get("penalty", {}), RUNNING: {"per_hour": cost.per_hour}}
        if not cost.per_hour:
            del penalties[RUNNING]
        table["penalty"] = penalties
    if table.get("trips") == 1:
        del table["trips"]
    if "aboard" in table:  # 0 says something
        return without_empty(table) | {"aboard": table["aboard"]}
    return without_empty(table)


def read_shift(options: ImportOptions, day: Day, in_sheet: Mapping[str, Figures], notice: Warn) -> Shift:
    """The `stated_shift`, which is refused unless its tankers can sail."""
    shift = stated_shift(options, day, in_sheet, notice)
    check_figures(shift.tankers, shift.places)
    check_needs(shift.keys, shift.tankers, day)
    shift.river(day)  # for its faults, which are the options' and not the table's
    return shift


def stated_shift(options: ImportOptions, day: Day, in_sheet: Mapping[str, Figures], notice: Warn) -> Shift:
    """The shift that `options` give. `in_sheet` has the tankers of the workbook's own sheet, by the place of each.

    The tankers are those of `--tanker`, or else of the sheet, or else of `--like`, or else one made of the flags.
    """
    carrier = None
    if options.like:
        carrier = Carrier(options.like, day.start, notice)
    keys = _top_keys(options, day, carrier, notice)
    flagged = flagged_figures(options, day, notice)
    own: Mapping[str, Figures] = {
        tr("tanker {number}", number=number): listed_figures(text, number, day, notice)
        for number, text in enumerate(options.tankers, 1)
    }
    own = own or in_sheet
    if len(own) > limits.TANKERS:
        raise InputError(tr("there are {count:,} tankers; the limit is {limit}", count=len(own), limit=limits.TANKERS))
    if own:
        tankers = _completed(own, flagged, notice)
    elif carrier:
        tankers = _overridden(carrier.tankers(), flagged, options.ration)
    else:
        tankers = _overridden([{}], flagged, options.ration)
    listed = False
    carries_speeds = False
    if options.like and not own:
        listed = options.like.river.tanker.listed
        carries_speeds = any(key not in flagged for key in BY_HEADING)
    return Shift(keys, tankers, listed, carries_speeds, tuple(own))


def _flags_for(flagged: Figures, index: int) -> Figures:
    """The `flagged` figures that apply to the tanker at `index`: all of them, but a name is the first one's."""
    return {key: value for key, value in flagged.items() if key != "name" or index == 0}


def _completed(own: Mapping[str, Figures], flagged: Figures, notice: Warn) -> list[Figures]:
    """Each tanker's `own` figures, with the `flagged` ones for those that it leaves out."""
    tankers = [overlaid(_flags_for(flagged, index), figures) for index, figures in enumerate(own.values())]
    unused = [key for key, value in flagged.items() if all(tanker.get(key) != value for tanker in tankers)]
    if unused:
        flags = ", ".join(map(flag_of, unused))
        notice(Caution.of(tr("the tankers' own figures are used in place of {flags}", flags=flags)))
    return tankers


def _overridden(carried: list[Figures], flagged: Figures, ration: bool | None) -> list[Figures]:
    """Each tanker's `carried` figures, with the `flagged` ones in their place."""
    if ration:  # asked for today, it sets aside the earlier day's trips
        carried = [{**figures, "trips": None} for figures in carried]
    return [overlaid(figures, _flags_for(flagged, index)) for index, figures in enumerate(carried)]


def check_figures(tankers: Sequence[Figures], places: Sequence[str]) -> None:
    """Refuse a tanker that lacks a speed or a pump rate, or repeats a name. `places` name any that are listed."""
    for index, tanker in enumerate(tankers):
        speeds = BY_CURRENT if tanker.keys() & BY_CURRENT else BY_HEADING
        missing = [key for key in (*speeds, "pump_rate") if key not in tanker]
        flags = ", ".join(map(flag_of, missing))
        if missing and places:
            problem = tr("figures are missing: give the tanker its own, or give {flags} for all", flags=flags)
            raise FiguresMissing(at_place(places[index], problem))
        if missing:
            raise InputError(
                tr("the tanker's figures are missing: give {flags}, or --like an earlier scenario", flags=flags)
            )
        name = tanker.get("name")
        if name and places and any(other.get("name") == name for other in tankers[:index]):
            raise InputError(at_place(places[index], tr("another tanker is also named {name}", name=quoted(name))))


def check_needs(keys: dict[str, Any], tankers: Sequence[Figures], day: Day) -> None:
    """Refuse speeds by the current with no `--upstream`, and hours with no `--start`."""
    if "upstream" not in keys and any("speed_up" in tanker for tanker in tankers):
        raise InputError(
            tr(
                "speeds up and down need {upstream}: rising or falling, as the kilometres do when one sails upstream",
                upstream="--upstream",
            )
        )
    if day.start is None and any(table.get("hours") for table in (*tankers, *keys.get("locks", ()))):
        raise InputError(tr("hours need the time of departure; give {start}", start="--start"))


def _top_keys(options: ImportOptions, day: Day, carrier: Carrier | None, notice: Warn) -> dict[str, Any]:
    """The base, the locks and the rules of delivery, from `options` or else from the earlier scenario.

    A key that is switched off is left out, so that a plain day stays a plain scenario.
    """
    keys = {}
    if carrier:
        keys = carrier.top_keys()
    if options.base_km is not None:
        keys["base_km"] = read_kilometre("--base-km", options.base_km)
    if options.upstream is not None:
        keys["upstream"] = _read_choice("--upstream", options.upstream, _UPSTREAM)
    if options.advance is not None:
        keys["advance"] = not_negative("--advance", read_volume("--advance", options.advance, day.density))
    if options.ration is not None:
        keys["ration"] = options.ration
    if options.fuel_counts is not None:
        keys["fuel_counts"] = _read_choice("--fuel-counts", options.fuel_counts, FUEL_COUNTS_WORDS)
    if options.locks:
        keys["locks"] = [_read_lock(text, notice) for text in options.locks]
    elif carrier:
        keys["locks"] = carrier.locks()
    return without_empty(keys)


def _read_choice(flag: str, text: str, choices: Mapping[str, str | None]) -> str | None:
    """What the `text` of `flag` stands for among `choices`. A refusal offers the first two."""
    word = text.strip().casefold()
    if word not in choices:
        one, other, *_ = choices
        raise InputError(
            at_place(flag, tr("found {text}; expected {one} or {other}", text=quoted(text), one=one, other=other))
        )
    return choices[word]


def _read_lock(text: str, notice: Warn) -> dict[str, Any]:
    """A lock's table in a scenario file, from the `text` of `--lock`, such as "42.5:45@05:00-22:00"."""
    passage, _, typed = text.partition("@")
    km, colon, minutes = passage.partition(":")
    if not colon:
        raise InputError(tr("--lock {text}: expected its kilometre and minutes, such as 42.5:45", text=quoted(text)))
    lock: dict[str, Any] = {"km": read_kilometre("--lock", km), "minutes": read_minutes("--lock", minutes)}
    with errors_at("--lock"):
        hours = typed_hours(typed)
    if note := hours_note(typed):
        notice(note_at("--lock", note))
    if hours:
        lock["hours"] = hours
    return lock
