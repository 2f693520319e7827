"""The side of `fuelrun report` that serves a fleet."""

from pathlib import Path

from fuelrun.fleet.reports.report import Reported, report
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.reports.report_words import report_document, report_lines, report_warnings
from fuelrun.fleet.wording.fact_words import when_in_full
from scenarios.text.messages import tr
from tui.cli.fleet_argument import remember
from tui.cli.output import notice, show, show_json, warn


def report_on_fleet(path: Path, flags: ReportFlags, as_json: bool) -> None:
    """Make the entry that the `flags` ask for, and print what came of it."""
    reported = report(path, flags)
    if flags.file is not None:  # which may have begun the fleet
        remember(path)
    if as_json:
        show_json(report_document(reported, with_facts=flags.file is None))
    else:
        show([*_if_no_fact_changed(reported, flags), *report_lines(reported)])
    for sentence in reported.notices:
        notice(sentence)
    for warning in report_warnings(reported):
        warn(warning)


def _if_no_fact_changed(reported: Reported, flags: ReportFlags) -> list[str]:
    entered = reported.entered
    if entered.unadopted:
        return [tr("The schedule that you adopted last is no longer in force.")]
    if entered.facts or entered.withdrawn or entered.restored or reported.known:
        return []
    if flags.confirm:
        return [tr("Nothing is unconfirmed at {time}.", time=when_in_full(reported.forecast.time))]
    if flags.undo:
        return [tr("Your last entry is undone. It changed no fact.")]
    return [tr("The file has no facts, so nothing is entered.")]
