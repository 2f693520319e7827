"""The half of the Fleet tab that enters facts, and mends them."""

from collections.abc import Callable
from functools import partial

from fuelrun.fleet.books.roster import RIVER, Member, member_of
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.fleet.wording.fact_words import fact_text, member_text
from fuelrun.wording.text import with_capital
from fuelrun.workspace.desk.entry import TriedEntry, facts_phrase, keep, undo_last, undo_question
from fuelrun.workspace.desk.fact_forms import FORM_KINDS, FactForm, kind_for
from fuelrun.workspace.desk.figure_forms import NEW_TITLES, FigureDeed, FigureForm, members_of
from fuelrun.workspace.desk.snapshot import FleetSnapshot
from fuelrun.workspace.desk.vessels import Vessel
from scenarios.model.fact import Fact
from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.menu import Confirm, Menu
from tui.dashboard.tabs.fleet.base import DeskTab
from tui.dashboard.tabs.fleet.board import FleetBoard
from tui.dashboard.tabs.fleet.dialogs import StepsDialog
from tui.dashboard.tabs.fleet.entry_form import EntryForm
from tui.dashboard.tabs.fleet.fact_keys import KEYS


class ReportingTab(DeskTab):
    """A tab whose `FleetBoard` shows the open fleet, with an action for each way to enter or mend a fact."""

    @property
    def snapshot(self) -> FleetSnapshot:
        assert self.fleet.snapshot
        return self.fleet.snapshot

    @property
    def status(self) -> FleetStatus:
        return self.snapshot.status

    @property
    def board(self) -> FleetBoard:
        return self.query_one(FleetBoard)

    def allows(self, action: str) -> bool:
        if action in ("correct", "withdraw"):
            return any(not fact.withdrawn for fact in self.board.facts)
        return True

    def _push(self, form: FactForm | FigureForm) -> None:
        self.app.push_screen(EntryForm(self.workspace.jobs, self.fleet, form))

    def open_form(self, kind: str, vessel: Vessel | None) -> None:
        """Open the form of a `kind` of fact, filled in for `vessel`."""
        self._push(FactForm(self.status, kind, vessel))

    def action_report(self, kind: str) -> None:
        vessel = self.board.vessel
        self.open_form(kind_for(self.status, kind, vessel), vessel)

    def action_choose_report(self) -> None:
        """List every kind of fact, those about the highlighted sort of vessel first."""
        vessel = self.board.vessel
        kinds = sorted(FORM_KINDS, key=lambda kind: not vessel or FORM_KINDS[kind].about != vessel.what)
        options: list[tuple[str, str, Callable[[], None]]] = [
            (KEYS[kind], FORM_KINDS[kind].title, partial(self.open_form, kind, vessel)) for kind in kinds
        ]
        options += [
            ("W", tr("New figures, prices, hours or closures"), self.action_figures),
            ("I", tr("A new dredger, tanker or lock"), self.action_add),
            ("D", tr("A vessel or a lock is retired"), self.action_retire),
        ]
        labelled = [(layout("{key}  {title}", key=key, title=title), action) for key, title, action in options]
        self.ask(Menu(tr("What is reported?"), labelled), lambda action: action())

    def action_add(self) -> None:
        options = [(title, FigureForm(self.status, "add", (what, ""))) for what, title in NEW_TITLES.items()]
        self.ask(Menu(tr("A new dredger, tanker or lock"), options), self._push)

    def action_figures(self) -> None:
        self._ask_member(tr("New figures, prices, hours or closures"), "change", members_of(self.status))

    def action_retire(self) -> None:
        members = [member for member in members_of(self.status) if member != RIVER]
        self._ask_member(tr("A vessel or a lock is retired"), "retire", members)

    def _ask_member(self, title: str, deed: FigureDeed, members: list[Member]) -> None:
        """Ask which of `members` the `deed` is about. The highlighted vessel comes first."""
        members.sort(key=lambda member: member != self.board.vessel)
        options = [(with_capital(member_text(*member)), FigureForm(self.status, deed, member)) for member in members]
        self.ask(Menu(title, options), self._push)

    def action_confirm(self) -> None:
        if self.status.forecast.unconfirmed:
            self.ask_about_steps(tr("Were these done as scheduled?"))
        else:
            self.app.tell(tr("Nothing is unconfirmed."))

    def ask_about_steps(self, title: str, then: Callable[[], None] | None = None) -> None:
        """Ask about every unconfirmed step, enter the answers, and `then` go on."""
        fleet = self.fleet

        def answered(facts: list[Fact]) -> None:
            if facts:
                fleet.write(partial(keep, fleet.path, TriedEntry(tuple(facts)), entry), then)
            elif then:
                then()

        entry = self.snapshot.entry
        self.ask(StepsDialog(title, self.status.forecast.unconfirmed, fleet.minute), answered)

    def action_correct(self) -> None:
        facts = self.board.facts
        if len(facts) == 1:
            self._correct(facts[0])
        else:
            ordered = sorted(facts, key=lambda fact: fact.kind != "reading")
            self.ask(Menu(tr("Which fact of the sheet?"), [(fact_text(fact), fact) for fact in ordered]), self._correct)

    def _correct(self, fact: Fact) -> None:
        if fact.kind in FORM_KINDS:
            self._push(FactForm(self.status, fact.kind, old=fact))
        elif fact.kind == "changed":
            self._push(FigureForm(self.status, "change", member_of(fact), fact))
        else:
            self._push(FigureForm(self.status, "retire", member_of(fact), fact))

    def action_withdraw(self) -> None:
        fleet = self.fleet
        facts = self.board.facts
        question = Confirm(tr("Withdraw {report}?", report=facts_phrase(facts)), tr("Withdraw"))
        self.ask(question, lambda _: fleet.write(partial(keep, fleet.path, TriedEntry(withdrawn=tuple(facts)))))

    def action_undo(self) -> None:
        fleet = self.fleet
        entry = self.snapshot.entry

        def ask(question: str) -> None:
            self.ask(Confirm(question, tr("Yes")), lambda _: fleet.write(partial(undo_last, fleet.path, entry)))

        self.workspace.jobs.start("fleet try", tr("Checking"), lambda _: undo_question(fleet.path), ask)
