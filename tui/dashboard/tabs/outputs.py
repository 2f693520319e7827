"""Saving a plan and exporting its order, from whichever tab shows it."""

from collections.abc import Callable
from pathlib import Path

from fuelrun.export.documents import save_plan
from fuelrun.export.orders import ORDER_SUFFIXES, export_order
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.language import Language
from scenarios.errors import InputError, quoted
from scenarios.messages import tr
from solvers.control import Hooks
from solvers.pareto.front import Front
from tui.dashboard.dialogs.form import Field
from tui.dashboard.dialogs.saving import Destination, ask_save
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.tabs.base import Tab


def ask_plan_file(tab: Tab, sail: Callable[[], Sailing], shown: ShownVoyage | None = None) -> None:
    def write(to: Destination) -> None:
        _write(tab, to.path, shown, lambda _: save_plan(sail(), to.path, force=to.force))

    fields = [Field("file", tr("File"), "plan.json")]
    ask_save(tab.app, tr("Save the plan"), fields, (".json",), write, inputs=tab.workspace.inputs(but_suffix=".json"))


def ask_order_file(
    tab: Tab, sail: Callable[[], Sailing], front: Front | None, shown: ShownVoyage | None = None
) -> None:
    last = tab.workspace.settings.form("order")

    def write(to: Destination) -> None:
        def export(hooks: Hooks) -> None:
            export_order(sail(), to.path, _language(to.typed), front=front, hooks=hooks, force=to.force)

        tab.workspace.settings.keep("order", to.typed)
        _write(tab, to.path, shown, export)

    fields = [
        Field("file", tr("File"), last.get("file", "order.html")),
        Field("language", tr("Language"), last.get("language", "en"), tr("{one} or {other}", one="en", other="ru")),
    ]
    title = tr("Export the voyage order")
    ask_save(tab.app, title, fields, ORDER_SUFFIXES, write, inputs=tab.workspace.inputs(), check=_language)


def _language(typed: dict[str, str]) -> Language:
    if typed["language"].lower() not in ("en", "ru"):
        raise InputError(tr("Language: found {found}; expected en or ru", found=quoted(typed["language"])))
    return "ru" if typed["language"].lower() == "ru" else "en"


def _write(tab: Tab, path: Path, shown: ShownVoyage | None, work: Callable[[Hooks], None]) -> None:
    def done(_: None) -> None:
        tab.app.tell(tr("Wrote {path}", path=path))
        if shown:
            shown.written = True

    tab.workspace.jobs.start(f"write {path}", tr("Writing"), work, done)
    tab.workspace.changed()
