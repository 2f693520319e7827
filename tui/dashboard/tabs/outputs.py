"""Saving a plan and exporting its order, from whichever tab shows it."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from fuelrun.export.documents import save_plan
from fuelrun.export.files import ORDER_SUFFIXES
from fuelrun.export.orders import BRIEF_SUFFIXES, export_order, export_paths, stale_orders
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.language import Language
from fuelrun.wording.text import listing
from fuelrun.workspace.draft import journal_name
from fuelrun.workspace.form_field import Field
from scenarios.model.plan import TimedPlan
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.pareto.front import Front
from tui.dashboard.keys import bind
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.save_dialog import Destination, ask_save
from tui.language import spoken

JOURNAL_KEY = bind("j", "journal", tr("journal"), tr("Save this plan, and start its journal"))


def ask_plan_file(tab: Tab, sail: Callable[[], Sailing], shown: ShownVoyage | None = None) -> None:
    """Ask for a file, and save to it the plan that `sail` sails. The voyage `shown`, if any, then counts as saved."""

    def write(to: Destination) -> None:
        _write(tab, [to.path], shown, lambda _: save_plan(sail(), to.path, force=to.force))

    fields = [Field("file", tr("File"), "plan.json")]
    ask_save(tab, tr("Save the plan"), fields, (".json",), write, replaces=".json")


def ask_journal_file(tab: Tab, sail: Callable[[], Sailing], shown: ShownVoyage | None = None) -> None:
    """Ask for a file, save to it the plan that `sail` sails, and open it on the Fleet tab."""

    def write(to: Destination) -> None:
        opened = partial(tab.app.open_journal, to.path)
        _write(tab, [to.path], shown, lambda _: save_plan(sail(), to.path, force=to.force), then=opened)

    fields = [Field("file", tr("File"), journal_name(tab.file.draft))]
    title = tr("Save the plan, and start its journal")
    ask_save(tab, title, fields, (".json",), write, replaces=".json")


def ask_order_file(
    tab: Tab,
    plan: TimedPlan,
    sail: Callable[[], Sailing],
    front: Front | None,
    shown: ShownVoyage | None = None,
) -> None:
    """Ask for a file and a language, and export the voyage order of `plan`, in a file for each tanker.

    `plan` is what `sail` will sail. It is needed sooner, with any `past`, to know the names of the files.
    """
    last = tab.workspace.settings.form("order")
    targets = partial(export_paths, plan)

    def write(to: Destination) -> None:
        def export(hooks: Hooks) -> None:
            language = typed_language(to.typed)
            prices = _wants_prices(to.typed)
            export_order(sail(), to.path, language, front=front, hooks=hooks, force=to.force, prices=prices)

        tab.workspace.settings.keep("order", {**to.typed, "spoken": spoken()})
        _write(tab, targets(to.path), shown, export, stale_orders(plan, to.path))

    fields = [
        Field("file", tr("File"), last.get("file", "order.html")),
        language_field(last),
        Field("prices", tr("Prices in a text order"), last.get("prices", ""), tr("+ to put them in")),
    ]
    title = tr("Export the voyage order")
    ask_save(tab, title, fields, ORDER_SUFFIXES, write, check=_check_order, targets=targets)


def ask_brief_file(tab: Tab, sail: Callable[[], Sailing], front: Front | None) -> None:
    """Ask for a file and a language, and write the manager's brief on the plan that `sail` sails."""
    last = tab.workspace.settings.form("brief")

    def write(to: Destination) -> None:
        def export(hooks: Hooks) -> None:
            export_order(
                sail(), to.path, typed_language(to.typed), front=front, hooks=hooks, force=to.force, brief=True
            )

        tab.workspace.settings.keep("brief", {**to.typed, "spoken": spoken()})
        _write(tab, [to.path], None, export)

    fields = [Field("file", tr("File"), last.get("file", "brief.html")), language_field(last)]
    title = tr("Write a brief for the manager")
    ask_save(tab, title, fields, BRIEF_SUFFIXES, write, check=typed_language)


def language_field(last: dict[str, str]) -> Field:
    """The field for an export's language, given what was typed the `last` time.

    It offers the dashboard's language, unless the last export from a dashboard in this language was in the other.
    """
    language: str = spoken()
    if last.get("spoken", "en") == spoken():
        language = last.get("language", language)
    return Field("language", tr("Language"), language, tr("{one} or {other}", one="en", other="ru"))


def _check_order(typed: dict[str, str]) -> None:
    typed_language(typed)
    _wants_prices(typed)


def _wants_prices(typed: dict[str, str]) -> bool:
    if typed["prices"] not in ("", "+"):
        raise InputError(tr("Prices: found {found}; expected + or nothing", found=quoted(typed["prices"])))
    return typed["prices"] == "+"


def typed_language(typed: dict[str, str]) -> Language:
    """The language that a form's `language_field` names."""
    code = typed["language"].lower()
    if code == "en":
        return "en"
    if code == "ru":
        return "ru"
    raise InputError(tr("Language: found {found}; expected en or ru", found=quoted(typed["language"])))


def _write(
    tab: Tab,
    paths: list[Path],
    shown: ShownVoyage | None,
    work: Callable[[Hooks], None],
    stale: Sequence[Path] = (),
    then: Callable[[], None] = lambda: None,
) -> None:
    """Run `work`, which writes `paths`, as a job. Then say so, point out any `stale` files, and call `then`."""

    def done(_: None) -> None:
        tab.app.tell(tr("Wrote {path}", path=listing([str(path) for path in paths])))
        for path in stale:
            tab.app.tell(tr("{path} was there before, and is no part of this plan", path=str(path)))
        if shown:
            shown.written = True
        then()

    tab.workspace.jobs.write(paths[0], work, done)
