"""The figures that a sheet states of each member, under the names that the fleet knows them by."""

from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import chain, count
from typing import Any

from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.sheets.figure_history import TITLE, WORKING, Figures, figures_in, stated_by
from fuelrun.fleet.sheets.sheet_record import SheetRecord
from scenarios.model.survey import Survey, SurveyedTanker
from scenarios.tables.tanker_figures import BY_CURRENT, BY_HEADING
from scenarios.text.numbers import exact, written
from scenarios.text.spellings import as_known

ABOARD = "aboard"  # among a tanker's figures here, though only its founding fact has it as a key
_NAMELESS = "Tanker"
_NEEDED = ("km", "tank", "burn")


def in_the_fleet_s_names(survey: Survey, record: SheetRecord) -> Survey:
    """`survey`, with each vessel named as the fleet has it, and with every tanker that its flags speak of listed."""
    names = as_known([dredger.name for dredger in survey.dredgers], record.names("dredger"))
    dredgers = [replace(dredger, name=name) for dredger, name in zip(survey.dredgers, names, strict=True)]
    in_service = [name for name in record.names("tanker") if ("tanker", name) not in record.before.retired]
    tankers = list(_named(survey.tankers, in_service, record.names("tanker")))
    if survey.every_tanker:
        is_first = record.is_new(RIVER)
        joined = [name for name in in_service if is_first or not record.later_founding(("tanker", name))]
        tankers = [replace(survey.every_tanker, name=name) for name in joined]
    left_out = as_known(survey.left_out, record.names("dredger"))
    return replace(survey, dredgers=dredgers, tankers=tankers, left_out=left_out)


def _named(tankers: list[SurveyedTanker], in_service: list[str], known: list[str]) -> Iterator[SurveyedTanker]:
    """`tankers` with names. One that has none is the fleet's tanker in the same position, or else a new one."""
    names = as_known([tanker.name for tanker in tankers], known)
    taken = set(names)
    for index, (tanker, name) in enumerate(zip(tankers, names, strict=True)):
        choices = in_service[index : index + 1]
        if len(tankers) == 1:
            choices.append(_NAMELESS)
        choices += [f"{_NAMELESS} {number}" for number in range(index + 1, index + 2 + len(tankers))]
        name = name or next(choice for choice in choices if choice not in taken)
        taken.add(name)
        yield replace(tanker, name=name)


def stated_figures(survey: Survey, record: SheetRecord) -> dict[Member, Figures]:
    """All that a sheet says of each member, in the order in which they would join.

    What flags gave to an earlier sheet of the same minute holds for this one too. A member that is new only because
    the sheet is older than its own first fact takes the rest of its figures from that fact.
    """
    stated: dict[Member, Figures] = {RIVER: figures_in(survey.river)}
    if survey.title:
        stated[RIVER][TITLE] = survey.title
    for keys in survey.locks:
        stated["lock", _lock_name(keys, record, stated)] = figures_in(keys)
    for tanker in survey.tankers:
        stated["tanker", tanker.name] = _tanker_figures(tanker)
    if not survey.locks and not survey.is_scenario:
        for name in record.names("lock"):
            is_older_than_the_fleet = record.later_founding(RIVER) and record.later_founding(("lock", name))
            if record.own_figures(("lock", name)) or is_older_than_the_fleet:
                stated["lock", name] = {}
    for member, figures in stated.items():
        if not survey.is_scenario:
            stated[member] = _from_later(member, record) | _from_own(member, record) | figures
        elif member[0] == "tanker" and record.is_new(member) and "capacity" in figures:
            figures.setdefault(ABOARD, figures["capacity"])
    for dredger in survey.dredgers:
        member = ("dredger", dredger.name)
        stated[member] = _dredger_figures(member, figures_in(dredger.keys), dredger.working, record)
    return stated


def _lock_name(keys: dict[str, Any], record: SheetRecord, taken: Container[Member]) -> str:
    """The name of a lock of the fleet at that kilometre, or else the kilometre. Those of a flight are numbered."""
    km = written(exact(keys["km"]))
    for name in record.names("lock"):
        member: Member = ("lock", name)
        if member not in taken and km in (record.before.value(member, "km"), record.founding[member].keys.get("km")):
            return name
    names = chain([str(km)], (f"{km}/{number}" for number in count(2)))
    return next(name for name in names if ("lock", name) not in taken)


def _tanker_figures(tanker: SurveyedTanker) -> Figures:
    """A tanker's figures. A whole pair of speeds puts the other pair aside."""
    figures = figures_in(tanker.keys)
    for pair, other in ((BY_HEADING, BY_CURRENT), (BY_CURRENT, BY_HEADING)):
        if all(figures.get(key) for key in pair):
            figures |= dict.fromkeys(other)
    if tanker.aboard is not None:
        figures[ABOARD] = written(tanker.aboard)
    return figures


def _from_own(member: Member, record: SheetRecord) -> Figures:
    figures = record.own_figures(member)
    for fact in record.own:
        if fact.kind == "aboard" and member == ("tanker", fact.tanker):
            figures[ABOARD] = written(fact.litres)
    return figures


def _from_later(member: Member, record: SheetRecord) -> Figures:
    """The figures of a member's later founding, but for those that belong to that day."""
    founding = record.later_founding(member)
    if founding is None:
        return {}
    return {figure: value for figure, value in stated_by(founding)[1].items() if figure not in (ABOARD, "ready")}


def _dredger_figures(member: Member, figures: Figures, working: bool | None, record: SheetRecord) -> Figures:
    """A dredger's figures. One that stands still keeps its burn, for when it works again."""
    if working is not None:
        figures[WORKING] = working
    if record.is_new(member):
        known = _from_later(member, record) | record.own_figures(member)
        return {figure: known[figure] for figure in _NEEDED if figure in known} | figures
    if working is False:
        del figures["burn"]
    return figures
