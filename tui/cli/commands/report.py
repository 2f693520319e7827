"""fuelrun report"""

import os
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from fuelrun.fleet.reports.report_flags import ReportFlags
from scenarios.model.dredger import Direction
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.options import Json, source
from tui.cli.signatures import groups, under_heading

Text = str | None
_KM = tr("KM")
_NAME = tr("NAME")
_SETTINGS = 'speed_out=11, price=7000, hours=05:00-22:00, closed="14.08 8:00-18:00"'
_ID = tr("ID")
_MEMBER = tr("WHAT:NAME")


def _takes(metavar: str, text: str, *names: str) -> Any:
    """The declaration of a flag with a value."""
    return Option(*names, metavar=metavar, help=text)


def _of_any_report(
    time: Annotated[
        Text,
        _takes(
            "T",
            tr(
                'When: 7:00, "yesterday 23:10" or a date-time. A fleet takes the clock by default, '
                "and a plan takes minutes from departure too."
            ),
        ),
    ] = None,
    left: Annotated[bool, Option("--left", help=tr("The tanker left the base."))] = False,
    km: Annotated[Text, _takes(_KM, tr("It was at this kilometre."), "--km")] = None,
    passed: Annotated[Text, _takes("D", tr("It went past this dredger with no delivery."))] = None,
    arrived: Annotated[Text, _takes("D", tr("It came alongside this dredger."))] = None,
    served: Annotated[Text, _takes("D", tr("It completed a delivery to this dredger."))] = None,
    home: Annotated[bool, Option("--home", help=tr("It came back to the base."))] = False,
    reading: Annotated[Text, _takes("D", tr("This dredger read its tank."))] = None,
    halt: Annotated[Text, _takes(tr("MINUTES"), tr("Fog: nobody sails for so long, or only the --tanker."))] = None,
    litres: Annotated[Text, _takes("L", tr("With --served, if not as planned, or with --order."))] = None,
    fuel: Annotated[Text, _takes("L", tr("With --reading: the litres aboard."))] = None,
    direction: Annotated[
        Direction | None, Option(help=tr("The way that it was heading, where the other reports do not tell."))
    ] = None,
    past_lock: Annotated[
        bool, Option("--past-lock", help=tr("With --km at a lock: it has come through the lock."))
    ] = False,
    tanker: Annotated[Text, _takes(_NAME, tr("Which tanker, if there are several."))] = None,
    undo: Annotated[bool, Option("--undo", help=tr("Withdraw the last report that was entered."))] = False,
) -> dict[str, Any]:
    """The flags that a plan takes too, by name."""
    return dict(locals())


@under_heading(tr("What else happened in a fleet"))
def _of_a_fleet_s_events(
    loaded: Annotated[Text, _takes("L", tr("The tanker took on so much at the base."))] = None,
    aboard: Annotated[Text, _takes("L", tr("Its hold was gauged."))] = None,
    transferred: Annotated[Text, _takes("L", tr("It pumped so much into another tanker."))] = None,
    into: Annotated[Text, _takes(_NAME, tr("With --transferred: that other tanker."))] = None,
    stock: Annotated[Text, _takes("L", tr("The base's store was gauged."))] = None,
    received: Annotated[Text, _takes("L", tr("The base got so much."))] = None,
    broken: Annotated[bool, Option("--broken", help=tr("The tanker is out of service."))] = False,
    until: Annotated[Text, _takes("T", tr("With --broken: when it is expected back."))] = None,
    repaired: Annotated[bool, Option("--repaired", help=tr("It is back in service."))] = False,
    moved: Annotated[Text, _takes("D", tr("This dredger moved."))] = None,
    to: Annotated[Text, _takes(_KM, tr("With --moved: its new kilometre."))] = None,
    stopped: Annotated[Text, _takes("D", tr("This dredger stopped work."))] = None,
    working: Annotated[Text, _takes("D", tr("It works again, or at a new rate."))] = None,
    burn: Annotated[Text, _takes("L", tr("With --working: litres an hour, or DAY/NIGHT."))] = None,
    order: Annotated[Text, _takes("D", tr("It orders --litres; 0 cancels its order."))] = None,
    due: Annotated[Text, _takes("T", tr("With --order: the deadline."))] = None,
    note: Annotated[Text, _takes(tr("TEXT"), tr("A note for the next shift."))] = None,
) -> dict[str, Any]:
    """The flags that say what else happened to a fleet, by name."""
    return dict(locals())


@under_heading(tr("Changing a fleet, and mending its facts"))
def _of_a_fleet_s_upkeep(
    add: Annotated[Text, _takes(_MEMBER, tr("A new tanker:NAME, dredger:NAME or lock:KM."))] = None,
    change: Annotated[Text, _takes(_MEMBER, tr("New figures for one, or for the river."))] = None,
    settings: Annotated[
        list[str] | None,
        _takes(
            tr("KEY=VALUE"),
            tr("With --add or --change, once for each figure, as in {examples}.", examples=_SETTINGS),
            "--set",
        ),
    ] = None,
    retire: Annotated[Text, _takes(_MEMBER, tr("It has left the fleet."))] = None,
    confirm: Annotated[bool, Option("--confirm", help=tr("The unconfirmed calls were made."))] = False,
    correct: Annotated[int | None, _takes(_ID, tr("Replace this fact. What is not given stays."))] = None,
    withdraw: Annotated[list[int] | None, _takes(_ID, tr("Take this fact back. May be repeated."))] = None,
    file: Annotated[Text, _takes(tr("FILE"), tr("Enter these JSON Lines, all or none."), "--file")] = None,
) -> dict[str, Any]:
    """The flags that change a fleet's figures and mend its facts, by name."""
    flags = dict(locals())
    flags["set"] = flags.pop("settings")
    return flags


@groups(usual=_of_any_report, events=_of_a_fleet_s_events, upkeep=_of_a_fleet_s_upkeep)
def command(
    *,
    plan: Annotated[
        Path | None, source(tr("FLEET|PLAN.json"), tr("A fleet file, or a saved plan. Default: the last used fleet."))
    ] = None,
    usual: dict[str, Any],
    events: dict[str, Any],
    upkeep: dict[str, Any],
    as_json: Json = False,
) -> None:
    """Enter a fact in a fleet, or add a report to the journal of a saved plan."""
    path = fleet_or_plan(plan)
    flags = ReportFlags(**usual, **events, **upkeep)
    if is_fleet(path) or (flags.file is not None and not path.exists()):
        from tui.cli.fleet_report import report_on_fleet

        report_on_fleet(path, flags, as_json)
    elif not path.suffix and not os.path.lexists(path):  # as in `--broken Kedr`, or `--reading Alfa 5000`
        problem = tr("there is no such file; a tanker's name goes after --tanker, and litres after --litres")
        raise InputError(problem, source=str(path))
    else:
        from tui.cli.plan_report import report_on_plan

        report_on_plan(path, flags, as_json)
