"""After the trip: the register of deliveries, and the next trip's scenario."""

from collections.abc import Sequence
from pathlib import Path

from fuelrun.export.register import export_register
from fuelrun.journal.next_trip import NextTrip, next_trip
from fuelrun.journal.next_trip_words import departure_sentences
from fuelrun.journal.register import Register
from fuelrun.journal.register_words import register_report
from fuelrun.journal.status import Status
from fuelrun.journal.typed_report import read_report_time
from fuelrun.wording.table import Report
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.report_form import likely_next_start
from scenarios.formats.scenario import save_scenario
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.dashboard.dialogs.text_page import report_page
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.save_dialog import Destination, ask_save
from tui.drawing.words import capitalised
from tui.language import spoken


def ask_register(tab: Tab, path: Path) -> None:
    """Ask for a file, write the register of the journal at `path` to it, and show what was written."""

    def write(to: Destination) -> None:
        def done(register: Register) -> None:
            report = [*register_report(register), *_warning_lines(register.warnings)]
            tab.app.push_screen(report_page(tr("Wrote {path}", path=str(to.path)), report))

        language = spoken()
        tab.workspace.jobs.write(to.path, lambda _: export_register(path, to.path, language, force=to.force), done)

    fields = [Field("file", tr("File"), f"{path.stem}-register.xlsx")]
    ask_save(tab, tr("Write the register of deliveries"), fields, (".xlsx", ".csv"), write)


def ask_next_trip(tab: Tab, path: Path, status: Status) -> None:
    """Ask for a departure and a file, write the scenario of the trip after `status` to it, and open that."""
    journal = status.journal

    def check(typed: dict[str, str]) -> None:
        read_report_time(journal, typed["start"], flag="--start")

    def write(to: Destination) -> None:
        def prepare(hooks: Hooks) -> NextTrip:
            trip = next_trip(journal, to.typed["start"], hooks=hooks)
            save_scenario(trip.scenario, to.path, force=to.force)
            return trip

        def done(trip: NextTrip) -> None:
            report: Report = [
                *departure_sentences(trip),
                *_warning_lines(trip.warnings),
                *map(capitalised, trip.notices),
            ]
            tab.app.open_file(str(to.path))
            tab.app.go("scenarios")
            tab.app.push_screen(report_page(tr("Wrote {path}", path=str(to.path)), report))

        tab.workspace.jobs.write(to.path, prepare, done)

    fields = [
        Field("start", tr("Departure"), likely_next_start(status)),
        Field("file", tr("File"), f"{path.stem}-next.toml"),
    ]
    ask_save(tab, tr("Prepare the next trip"), fields, (".toml",), write, check=check)


def _warning_lines(warnings: Sequence[str]) -> list[str]:
    return [tr("Warning: {message}", message=warning) for warning in warnings]
