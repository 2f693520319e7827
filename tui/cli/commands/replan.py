"""fuelrun replan"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, NamedTuple

from typer import Exit, Option

from fuelrun.export.documents import check_plan_name, front_document, save_plan
from fuelrun.export.journal_documents import replanning_document
from fuelrun.export.long_fronts import left_out_sentence, within_limits
from fuelrun.journal.journal_file import adopt_plan, save_adopted_copy
from fuelrun.journal.new_plan import replan_journal, with_glance_at_redividing
from fuelrun.journal.status_words import journal_replanning_report
from fuelrun.planning.plan_document import plan_document
from fuelrun.planning.replanner import Replanning, replan_from
from fuelrun.planning.reports import replanning_report, too_early_sentence
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.typed_position import read_position
from fuelrun.wording.clock_changes import clock_warnings
from scenarios.model.position import state_at
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.methods import Tuning
from tui.cli.choice import Choice, read_choice, tell_of_cheaper
from tui.cli.journal import SEE_REDIVIDED, JournalFile, read_scenario_or_journal
from tui.cli.options import (
    EventsFile,
    Json,
    Method,
    Save,
    Seed,
    read_events,
    read_limits,
    read_tuning,
)
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups


class _PositionFlags(NamedTuple):
    """The flags that say where the tanker is, as they were typed."""

    time: str | None = None
    at: str | None = None
    km: str | None = None
    direction: Direction = "out"
    served: str = ""
    past_lock: bool = False


def _read_position_flags(
    time: Annotated[
        str | None,
        Option(metavar="T", help=tr("Now: minutes from departure, or a date-time. A saved plan needs none.")),
    ] = None,
    at: Annotated[str | None, Option(metavar="K", help=tr("The dredger just reached, and not yet served."))] = None,
    km: Annotated[
        str | None, Option("--km", metavar=tr("KM"), help=tr("The tanker's kilometre, in place of --at."))
    ] = None,
    past_lock: Annotated[
        bool, Option("--past-lock", help=tr("With --km at a lock: it has come through the lock."))
    ] = False,
    direction: Annotated[Direction, Option(help=tr("The way that the tanker is heading."))] = "out",
    served: Annotated[str, Option(metavar="1,3", help=tr("The dredgers already refuelled."), show_default=False)] = "",
) -> _PositionFlags:
    return _PositionFlags(time or None, at, km, direction, served, past_lock)


@groups(
    source=read_scenario_or_journal,
    where=_read_position_flags,
    choice=read_choice,
    limits=read_limits,
    tuning=read_tuning,
    overwriting=read_overwriting,
)
def command(
    source: Scenario | JournalFile,
    where: _PositionFlags,
    choice: Choice,
    limits: Hooks,
    tuning: Tuning,
    overwriting: Overwriting,
    events: EventsFile = None,
    method: Method = "exact",
    seed: Seed = 0,
    adopt: Annotated[
        bool, Option("--adopt", help=tr("Put the chosen plan in force in the journal. Default: the cheapest."))
    ] = False,
    save: Save = None,
    redivide: Annotated[
        bool, Option("--redivide", help=tr("With several trips: let waiting dredgers move to other trips."))
    ] = False,
    as_json: Json = False,
) -> None:
    overwriting.check(save)
    outcome = _Outcome(choice, adopt, save, overwriting.force, as_json)
    if isinstance(source, JournalFile):
        if where != _PositionFlags(where.time):
            raise InputError(
                tr("a saved plan is replanned from its reports; say where the tanker is with `fuelrun report`")
            )
        journal = source.journal
        time = source.minute(where.time)
        known = read_events(events, journal.scenario) or ()
        with working(tr("Replanning"), limits.sparing()) as hooks, located(source.path):
            found = replan_journal(
                journal, time, known, method, seed=seed, tuning=tuning, hooks=hooks, redivide=redivide
            )
            if not redivide:
                found = with_glance_at_redividing(found, hooks, seed)
        _settle_journal(source, found, outcome)
        return
    if adopt:
        raise InputError(tr("--adopt changes a saved plan, and this is a scenario; --save writes a new plan"))
    if where.time is None:
        raise InputError(tr("say what time it is, with --time"))
    state = state_at(source, read_position(source, **where._asdict(), warn=warn))
    known = read_events(events, source) or ()
    replanning = None
    try:
        with working(tr("Replanning"), limits.sparing()) as hooks:
            replanning = replan_from(source, state, known, method, seed=seed, tuning=tuning, hooks=hooks)
    except KeyboardInterrupt:
        if replanning:
            _print(replanning, None, as_json, limits)
        raise
    _settle(replanning, outcome, limits)


class _Outcome(NamedTuple):
    """What is to be done with the front."""

    choice: Choice
    adopt: bool
    save: Path | None
    force: bool
    as_json: bool


def _settle_journal(file: JournalFile, replanning: Replanning, outcome: _Outcome) -> None:
    """A cap or a rule is for the whole trip's values, which are those on the screen."""
    choice = outcome.choice
    point = None
    if choice.outbound is not None:
        point = replanning.named(choice.outbound, choice.split, warn)
    elif choice.given:
        point = replanning.front[choice.index(replanning.whole_front)]
    elif outcome.adopt or outcome.save or len(replanning.front) == 1:
        point = replanning.recommended
    sailing = replanning.sail(point) if point else None
    verified = not sailing or sailing.verified
    if point and outcome.save:
        check_plan_name(outcome.save)
        save_adopted_copy(file.path, outcome.save, replanning, point, force=outcome.force)
        wrote(outcome.save)
    if point and outcome.adopt and verified:
        adopt_plan(file.path, replanning, point)
    if outcome.as_json:
        show_json(replanning_document(replanning, (point, sailing) if point and sailing else None))
    else:
        show(journal_replanning_report(replanning, sailing))
    _warn_of_clocks(replanning, sailing)
    if sailing:
        tell_of_cheaper(replanning.whole_front, sailing.values)
    if replanning.redivided and not outcome.as_json:
        notice(SEE_REDIVIDED)
    if not verified:
        raise Exit(1)
    if outcome.adopt:
        notice(tr("Adopted. `fuelrun export` now writes the order for the rest of the trip."))


def _settle(replanning: Replanning, outcome: _Outcome, limits: Hooks) -> None:
    choice = outcome.choice
    save = outcome.save
    sailing = None
    if choice.outbound is not None:
        sailing = replanning.sail_named(choice.outbound, warn, choice.split)
    elif choice.given or save or len(replanning.front) == 1:
        sailing = replanning.sail(choice.point(replanning.front))
    if save and sailing:
        save_plan(sailing, save, force=outcome.force)
        wrote(save)
    _print(replanning, sailing, outcome.as_json, limits)
    if sailing:
        tell_of_cheaper(replanning.front, sailing.values)
    if sailing and not sailing.verified:
        if cause := too_early_sentence(sailing):
            warn(cause)
        raise Exit(1)


def _print(replanning: Replanning, sailing: Sailing | None, as_json: bool, limits: Hooks) -> None:
    listing = within_limits(replanning.front, None, [".json" if as_json else "text"], limits)
    if listing.left_out:
        warn(left_out_sentence(listing))
        replanning = replace(replanning, front=listing.front)
    if as_json:
        document = front_document(replanning.front, position=replanning.position, in_order=replanning.in_order)
        if sailing:
            document["plan"] = plan_document(sailing)
        show_json(document)
    else:
        show(replanning_report(replanning, sailing))
    _warn_of_clocks(replanning, sailing)


def _warn_of_clocks(replanning: Replanning, sailing: Sailing | None) -> None:
    """Where no plan has been chosen, serving in order stands for them all."""
    plan = sailing.plan if sailing else replanning.in_order
    for message in clock_warnings(replanning.scenario.start, replanning.time, plan.returns_at):
        warn(message)
