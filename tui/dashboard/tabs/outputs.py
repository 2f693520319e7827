"""Saving a plan and exporting its order, from whichever tab shows it."""

from collections.abc import Callable
from pathlib import Path

from scenarios.errors import InputError, quoted
from solvers.front import Front
from solvers.stop import Hooks
from tui.dashboard.desk import Passage
from tui.dashboard.dialogs.form import Field
from tui.dashboard.dialogs.saving import ask_save
from tui.dashboard.tabs.base import Tab
from tui.export.words import Language
from tui.workflows.documents import save_plan
from tui.workflows.orders import ORDER_SUFFIXES, export_order
from tui.workflows.sail import Sailing


def ask_plan_file(tab: Tab, sail: Callable[[], Sailing], passage: Passage | None = None) -> None:
    def write(path: Path, _: dict[str, str]) -> None:
        _write(tab, path, passage, lambda _: save_plan(sail(), path))

    ask_save(tab.app, "Save the plan", [Field("file", "File", "plan.json")], (".json",), write)


def ask_order_file(tab: Tab, sail: Callable[[], Sailing], front: Front | None, passage: Passage | None = None) -> None:
    last = tab.state.settings.form("order")

    def write(path: Path, typed: dict[str, str]) -> None:
        tab.state.settings.keep("order", typed)
        _write(tab, path, passage, lambda hooks: export_order(sail(), path, _language(typed), front=front, hooks=hooks))

    fields = [
        Field("file", "File", last.get("file", "order.html")),
        Field("language", "Language", last.get("language", "en"), "en or ru"),
    ]
    ask_save(tab.app, "Export the voyage order", fields, ORDER_SUFFIXES, write, _language)


def _language(typed: dict[str, str]) -> Language:
    if typed["language"].lower() not in ("en", "ru"):
        raise InputError(f"Language: found {quoted(typed['language'])}; expected en or ru")
    return "ru" if typed["language"].lower() == "ru" else "en"


def _write(tab: Tab, path: Path, passage: Passage | None, work: Callable[[Hooks], None]) -> None:
    def done(_: None) -> None:
        tab.app.tell(f"Wrote {path}")
        if passage:
            passage.written = True

    tab.state.jobs.start(f"write {path}", "Writing", work, done)
    tab.state.changed()
