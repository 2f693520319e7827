"""`fuelrun register` for a fleet."""

from datetime import time
from pathlib import Path

from fuelrun.accounts.balance_words import accounts_report
from fuelrun.accounts.statement import accounts_document, fleet_accounts
from fuelrun.wording.language import Language
from fuelrun.wording.numbers import day_text
from scenarios.tables.options import checked_density
from scenarios.text.messages import tr
from tui.cli.output import notice, show, show_json, wrote
from tui.language import spoken


def print_accounts(
    path: Path,
    start: str | None,
    end: str | None,
    *,
    output: Path | None,
    density: str | None,
    language: Language | None,
    force: bool,
    as_json: bool,
) -> None:
    """Print a fleet's accounts from `start` to `end`, and write them to any `output`."""
    given_density = None
    if density is not None:
        given_density = checked_density(density)
    accounts = fleet_accounts(path, start, end)
    if output:
        from fuelrun.export.accounts import export_accounts

        export_accounts(accounts, output, language or spoken(), density=given_density, force=force)
    if as_json:
        show_json(accounts_document(accounts))
    else:
        show(accounts_report(accounts, spoken()))
    if end and ":" not in end and accounts.end.time() == time():
        notice(
            tr("The period ends as {day} begins. To take that day in, give --to the next.", day=day_text(accounts.end))
        )
    if output:
        wrote(output)
