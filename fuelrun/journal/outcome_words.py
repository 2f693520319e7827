"""How a trip has gone, beside the plan as it was saved. These sentences go on the papers that a journal gives."""

from collections.abc import Iterable

from fuelrun.journal.status import Status, StopStatus, delivery_key
from fuelrun.journal.status_words import SOURCE_WORDS, dry_sentences, lateness
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import costs, duration, figure, when
from fuelrun.wording.voyages import by_tanker
from scenarios.model.plan import Stop
from scenarios.text.messages import joined, plural, tr, unfilled
from scenarios.text.numbers import Exact

_AGAINST_THE_PLAN = ChangeSentences(
    trades=unfilled("Against the plan, that saves {saved} for {added}."),
    saves=unfilled("That is {saved} less than planned."),
    costs=unfilled("Against the plan, that adds {added}."),
    same=unfilled("That is as planned."),
)


def outcome_sentences(status: Status) -> list[str]:
    """What the whole trip cost, or is expected to, and what was planned."""
    scenario = status.scenario
    whole = costs(scenario, status.values)
    if status.is_over:
        first = tr("The trip is over. By its journal, it cost {costs}.", costs=whole)
    else:
        time = when(scenario, status.journal.latest)
        first = tr("By the journal at {time}, the whole trip is expected to cost {costs}.", time=time, costs=whole)
    sentences: list[str] = [
        first,
        _AGAINST_THE_PLAN.say_in_all(scenario, status.planned, status.values),
        tr("Planned: {totals}.", totals=costs(scenario, status.planned)),
    ]
    if status.outcome.missed or _litres(status.outcome.plan.stops) < _litres(status.outcome.as_saved.plan.stops):
        sentences.append(tr("Not all the planned fuel is delivered, and these costs put no price on that."))
    return sentences


def _litres(stops: Iterable[Stop]) -> Exact:
    return sum(stop.litres or 0 for stop in stops)


def homecoming_sentence(status: Status, tanker: int) -> str:
    """When a tanker came home, or is expected, against the saved plan."""
    scenario = status.scenario
    home = status.home(tanker)
    planned = status.journal.planned.tankers[tanker - 1].returns_at
    if home is None:
        return by_tanker(scenario, tanker, tr("It makes no trip after all."))
    fields = {"time": when(scenario, home), "late": lateness(None)}
    if planned is not None:
        fields["late"] = lateness(home - planned)
    if status.plan.is_home(tanker, status.state):
        return by_tanker(scenario, tanker, tr("Home since {time}, {late}.", **fields))
    return by_tanker(scenario, tanker, tr("Home at {time}, {late}.", **fields))


def fuel_sentences(status: Status) -> list[str]:
    """The litres that have been delivered against those planned, and how many stops nobody reported."""
    planned = [stop.litres for stop in status.outcome.as_saved.plan.stops]
    sentences: list[str] = []
    if None not in planned:
        made = sum(one.stop.litres or 0 for one in status.stops if one.source != "expected")
        to_come = sum(one.stop.litres or 0 for one in status.stops if one.source == "expected")
        in_all = sum(litres or 0 for litres in planned)
        sentences.append(
            tr("Delivered: {made} L, against {planned} L planned.", made=figure(made), planned=figure(in_all))
        )
        if to_come:
            sentences.append(tr("Still to come, and not counted as delivered: {litres} L.", litres=figure(to_come)))
    assumed = sum(one.source == "assumed" for one in status.stops)
    if assumed:
        sentences.append(
            plural(
                "{count} stop is assumed: nobody reported it.",
                "{count} stops are assumed: nobody reported them.",
                assumed,
            )
        )
    return sentences


def stop_sentences(status: Status, dredgers: frozenset[int] | None = None) -> list[str]:
    """Each stop as it was or is expected, and as it was planned. The default is those at all `dredgers`."""
    if dredgers is None:
        dredgers = frozenset(range(1, status.scenario.size + 1))
    sentences = [_stop_sentence(status, one) for one in status.stops if one.stop.dredger in dredgers]
    for missed in status.outcome.missed:
        if missed.dredger in dredgers:
            name = dredger_name(status.scenario, missed.dredger)
            sentences.append(tr("{name} gets no more fuel on this trip.", name=name))
    return sentences


def _stop_sentence(status: Status, one: StopStatus) -> str:
    scenario = status.scenario
    saved = status.outcome.as_saved.plan
    key = delivery_key(status.outcome.plan, one.stop)
    planned = next((stop for stop in saved.stops if delivery_key(saved, stop) == key), None)
    fields = {
        "name": dredger_name(scenario, one.stop.dredger),
        "delivery": _delivery_phrase(status, one.stop),
        "source": SOURCE_WORDS[one.source],
    }
    if planned is None:
        return tr("{name}: {delivery} ({source}); not in the plan.", **fields)
    return tr("{name}: {delivery} ({source}); planned {planned}.", planned=_delivery_phrase(status, planned), **fields)


def _delivery_phrase(status: Status, stop: Stop) -> str:
    time = when(status.scenario, stop.completes)
    if stop.litres is None:
        return time
    return tr("{litres} L by {time}", litres=figure(stop.litres), time=time)


def dryness_sentences(status: Status) -> list[str]:
    """Who stood dry, or will, and whom the saved plan had dry."""
    scenario = status.scenario
    sentences = dry_sentences(status)
    levels = status.final_levels
    for missed in status.outcome.missed:
        if missed.dredger in levels and (dry := levels[missed.dredger].tank.dry) is not None:
            fields = {"name": dredger_name(scenario, missed.dredger), "time": when(scenario, dry)}
            sentences.append(tr("{name} is dry from {time}, unless another trip serves it.", **fields))
    planned = [
        tr(
            "{name} for {duration}",
            name=dredger_name(scenario, spell.dredger),
            duration=duration((spell.end or 0) - spell.start),
        )
        for spell in status.outcome.as_saved.dry
    ]
    if planned:
        sentences.append(tr("Dry in the plan: {spells}.", spells=joined("; ", planned)))
    elif status.dry:
        sentences.append(tr("The plan had nobody dry."))
    return sentences
