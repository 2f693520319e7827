"""Writing a fleet's accounts: tables for the accountant, or a page for the manager."""

from pathlib import Path

from fuelrun.accounts.statement import FleetAccounts
from fuelrun.export.accounts_page import accounts_page, accounts_text
from fuelrun.export.accounts_sheets import accounts_sheets
from fuelrun.export.files import check_suffix
from fuelrun.export.sheets import sheets_csv, sheets_workbook
from fuelrun.wording.language import Language
from scenarios.formats.files import write_file
from scenarios.text.numbers import Exact

SUFFIXES = (".xlsx", ".csv", ".html", ".txt")


def export_accounts(
    accounts: FleetAccounts, path: Path, language: Language, *, density: Exact | None = None, force: bool = False
) -> None:
    """Write the file that the suffix of `path` asks for, whole or not at all. The default `density` is the fleet's."""
    suffix = check_suffix(path, SUFFIXES)
    density = density or accounts.books.fleet.density
    content: str | bytes
    if suffix == ".html":
        content = accounts_page(accounts, language)
    elif suffix == ".txt":
        content = accounts_text(accounts, language)
    elif suffix == ".csv":
        content = sheets_csv(accounts_sheets(accounts, density), language)
    else:
        content = sheets_workbook(accounts_sheets(accounts, density), language)
    write_file(path, content, force=force)
