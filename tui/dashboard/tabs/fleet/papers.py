"""What the desk writes to files: the masters' orders, and the accounts."""

from pathlib import Path

from fuelrun.accounts.balance_words import accounts_report
from fuelrun.accounts.statement import FleetAccounts, fleet_accounts
from fuelrun.export.accounts import SUFFIXES, export_accounts
from fuelrun.export.files import ORDER_SUFFIXES
from fuelrun.export.fleet_orders import WrittenOrders, default_orders_path, write_orders
from fuelrun.wording.language import Language
from fuelrun.wording.text import with_capital
from fuelrun.workspace.form_field import Field
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.dialogs.text_page import page_blocks, report_page
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.fleet.dialogs import Proposal
from tui.dashboard.tabs.outputs import language_field, typed_language
from tui.dashboard.tabs.save_dialog import Destination, ask_save, typed_path
from tui.language import spoken

_UNWRAPPED = 10_000  # columns, since a page wraps its own sentences


def ask_orders(tab: Tab, fleet: OpenFleet) -> None:
    """Ask for a file and a language, and write the orders of the schedule in force.

    The file is the one of last time, whose older orders are replaced with no question.
    """
    if fleet.snapshot and not fleet.snapshot.status.forecast.schedule:
        tab.app.complain(InputError(tr("no schedule is in force; press n, and adopt one")))
        return
    usual = Path(fleet.recalled("orders") or default_orders_path(fleet.path))
    last = tab.workspace.settings.form("order")

    def read(typed: dict[str, str]) -> tuple[Path, Language]:
        return usual.parent / typed_path(typed["file"], ORDER_SUFFIXES), typed_language(typed)

    def write(path: Path, language: Language) -> None:
        time = time_of(fleet.minute)

        def done(orders: WrittenOrders) -> None:
            fleet.remember("orders", str(path))
            tab.workspace.settings.keep("order", {**last, "language": language, "spoken": spoken()})
            fleet.owes_orders = False
            fleet.notices = [tr("Wrote {path}", path=written.name) for written in orders.paths]
            fleet.notices += [
                layout("{text}.", text=with_capital(text)) for text in (*orders.notices, *orders.warnings)
            ]

        def refused(error: InputError) -> None:
            fleet.owes_orders = False
            tab.app.complain(error)

        tab.workspace.jobs.write(
            path, lambda _: write_orders(fleet.path, path, language, time=time, own_names=True), done, refused
        )

    def named(answer: tuple[Path, Language]) -> None:
        path, _ = answer
        if path != usual and path.exists():
            tab.ask(Confirm(tr("{path} exists. Replace it?", path=path), tr("Replace")), lambda _: write(*answer))
        else:
            write(*answer)

    fields = [Field("file", tr("File"), usual.name), language_field(last)]
    note = tr(
        "Each tanker gets a file, in {folder}. The name ends in {suffixes}.",
        folder=str(usual.parent),
        suffixes=", ".join(ORDER_SUFFIXES),
    )
    tab.ask(Form(tr("Write the orders of the schedule in force"), fields, read, note), named)


def show_accounts(tab: Tab, fleet: OpenFleet) -> None:
    """Show the accounts of the whole fleet file. Enter then asks for a period, and a file to write them to."""
    page = Proposal(tr("The accounts"), tr("Reading…"))

    def found(accounts: FleetAccounts) -> None:
        keys = tr("enter writes them for any period, esc closes")
        page.show(page_blocks(accounts_report(accounts, spoken(), _UNWRAPPED)), keys, lambda: _ask_accounts(tab, fleet))

    def refused(error: InputError) -> None:
        page.close()
        tab.app.complain(error)

    tab.app.push_screen(page)
    tab.workspace.jobs.start(
        "fleet accounts", tr("Reading"), lambda _: fleet_accounts(fleet.path), found, failed=refused
    )


def _ask_accounts(tab: Tab, fleet: OpenFleet) -> None:
    def write(to: Destination) -> None:
        language = spoken()

        def export(_: object) -> FleetAccounts:
            accounts = fleet_accounts(fleet.path, to.typed["from"] or None, to.typed["to"] or None)
            export_accounts(accounts, to.path, language, force=to.force)
            return accounts

        def done(accounts: FleetAccounts) -> None:
            report = accounts_report(accounts, language, _UNWRAPPED)
            tab.app.push_screen(report_page(tr("Wrote {path}", path=str(to.path)), report))

        tab.workspace.jobs.write(to.path, export, done)

    fields = [
        Field("from", tr("From"), hint=tr("the first fact, or a day such as 01.06")),
        Field("to", tr("To"), hint=tr("the last fact; a bare date is 00:00")),
        Field("file", tr("File"), f"{fleet.path.stem}-accounts.xlsx"),
    ]
    ask_save(tab, tr("Write the accounts"), fields, SUFFIXES, write)
