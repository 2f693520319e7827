"""The tankers, the locks and the base that a fleet's sheet and its flags state. They need not state everything."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from scenarios.formats.deliveries import DELIVERY_KEYS
from scenarios.formats.fields import Fields
from scenarios.formats.river import read_lock
from scenarios.formats.tanker import TANKER_FIGURES, read_listed_tanker
from scenarios.model.names import Warn
from scenarios.model.survey import Survey, SurveyedTanker
from scenarios.tables.options import Day, ImportOptions
from scenarios.tables.plausibility import tanker_doubts
from scenarios.tables.shift import RUNNING, Shift, check_figures, check_needs, tanker_data
from scenarios.tables.tanker_figures import Figures
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import joined, layout, tr
from scenarios.text.notices import Caution
from scenarios.text.numbers import exact
from scenarios.text.spellings import as_known, spelling_key

# Each is a message's own words, and no field, so that the dashboard can put the name of its form's field in its place.
_NAMED = {
    "advance": layout("`advance`"),
    "ration": layout("`ration`"),
    "fuel_counts": layout("`fuel_counts`"),
    "trips": layout("`trips`"),
}


def add_shift(
    survey: Survey, shift: Shift, options: ImportOptions, day: Day, known: Sequence[str], river: Mapping[str, Any]
) -> None:
    """Put a `shift` in `survey`, for a fleet that has the tankers `known` and these keys of its `river`."""
    notice = survey.notices.append
    survey.river |= {key: shift.keys[key] for key in ("base_km", "upstream") if key in shift.keys}
    if options.base_km is not None:
        survey.river.setdefault("base_km", 0)
    for keys in shift.keys.get("locks", ()):
        table = Fields(keys, "--lock")
        read_lock(table, day.start)
        table.finish()
        survey.locks.append({"hours": None, **keys})
    check_needs({**river, **shift.keys}, shift.tankers, day)
    _note_ignored(shift, notice)
    places = shift.places or [tr("tanker {number}", number=number) for number in range(1, len(shift.tankers) + 1)]
    tankers = [_surveyed(figures, place, day) for figures, place in zip(shift.tankers, places, strict=True)]
    if known and not shift.places and not options.like and not tankers[0].name:
        survey.every_tanker = tankers[0]
        return
    _check_names(tankers)
    names = as_known([tanker.name for tanker in tankers], known)
    for index, (name, figures) in enumerate(zip(names, shift.tankers, strict=True)):
        if name not in known and (name or index >= len(known)):
            check_figures([figures], shift.places[index : index + 1])
            table = Fields({key: figures[key] for key in TANKER_FIGURES if key in figures})
            survey.notices += map(Caution.of, tanker_doubts(read_listed_tanker(table, day.start, ())))
    survey.tankers = tankers


def _surveyed(figures: Figures, place: str, day: Day) -> SurveyedTanker:
    """A tanker with these `figures`. Among them, a 0 or "always" says something, where a scenario leaves it out."""
    assert day.start
    keys = {key: figures[key] for key in (*TANKER_FIGURES, "reload", "closed") if key in figures}
    if "hours" in figures:
        keys["hours"] = figures["hours"] or None
    if ready := figures.get("ready"):
        if isinstance(ready, int):
            ready = day.start + timedelta(minutes=min(ready, 10**7))
        keys["ready"] = ready
    running = tanker_data(figures).get("penalty", {}).get(RUNNING)
    if running or "running_cost" in figures:
        keys["penalty"] = {RUNNING: running}
    tanker = SurveyedTanker(figures.get("name", ""), place, keys)
    if "aboard" in figures:
        tanker.aboard = exact(figures["aboard"])
    return tanker


def _check_names(tankers: Sequence[SurveyedTanker]) -> None:
    first: dict[str, SurveyedTanker] = {}
    for tanker in tankers:
        if tanker.name and first.setdefault(spelling_key(tanker.name), tanker) is not tanker:
            raise InputError(
                at_place(tanker.place, tr("another tanker is also named {name}", name=quoted(tanker.name)))
            )


def _note_ignored(shift: Shift, notice: Warn) -> None:
    keys = [key for key in DELIVERY_KEYS if key in shift.keys]
    if any(figures.get("trips") for figures in shift.tankers):
        keys.append("trips")
    if keys:
        notice(tr("ignored {keys}, which a fleet does without", keys=joined(", ", [_NAMED[key] for key in keys])))
