"""The same scenario, with its minutes counted from an earlier moment."""

from dataclasses import replace

from scenarios.model.calendar import DAY, Calendar
from scenarios.model.events import Events, Halt
from scenarios.model.penalty import Penalty, Steps, Term
from scenarios.model.scenario import Scenario


def days_before(scenario: Scenario, days: int) -> Scenario:
    """Minute 0 is so many days sooner. Whole days leave the daily hours as they are; `start` keeps only its time."""
    if not days:
        return scenario
    minutes, river = days * DAY, scenario.river
    tankers = tuple(
        replace(
            tanker,
            ready=tanker.ready + minutes,
            calendar=_later_calendar(tanker.calendar, minutes),
            penalties=tuple((key, later_penalty(penalty, minutes)) for key, penalty in tanker.penalties),
        )
        for tanker in river.tankers
    )
    locks = {lock: replace(lock, calendar=_later_calendar(lock.calendar, minutes)) for lock in river.locks}
    fleet = tuple(
        replace(
            dredger,
            leg_out=dredger.leg_out.with_locks(locks),
            leg_back=dredger.leg_back.with_locks(locks),
            dry=None if dredger.dry is None else dredger.dry + minutes,
            calendar=_later_calendar(dredger.calendar, minutes),
            penalties=tuple(later_penalty(penalty, minutes) for penalty in dredger.penalties),
        )
        for dredger in scenario.dredgers
    )
    river = replace(river, tankers=tankers, locks=tuple(locks[lock] for lock in river.locks))
    return replace(scenario, river=river, dredgers=fleet, fuel_at=scenario.fuel_at + minutes)


def later_events(events: Events, minutes: int) -> Events:
    return tuple(replace(event, start=event.start + minutes) if isinstance(event, Halt) else event for event in events)


def later_penalty(penalty: Penalty, minutes: int) -> Penalty:
    return tuple(later_term(term, minutes) for term in penalty)


def later_term(term: Term | Steps, minutes: int) -> Term | Steps:
    if isinstance(term, Steps):
        return Steps(tuple((time + minutes, value) for time, value in term.pairs))
    after, until = (None if time is None else time + minutes for time in (term.after, term.until))
    return replace(term, after=after, until=until)


def _later_calendar(calendar: Calendar, minutes: int) -> Calendar:
    return replace(calendar, closed=tuple((start + minutes, end + minutes) for start, end in calendar.closed))
