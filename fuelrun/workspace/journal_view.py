"""A trip's status for a screen that stays open: a few lines, two narrow tables, and the alerts."""

from typing import Literal

from fuelrun.journal.facts import Source
from fuelrun.journal.report_words import report_text
from fuelrun.journal.status import Status
from fuelrun.journal.status_words import (
    SOURCE_WORDS,
    dry_sentences,
    lateness,
    new_plan_sentence,
    tanker_sentences,
    warnings,
)
from fuelrun.planning.load_words import shortfall_verdict
from fuelrun.planning.replanner import Replanning
from fuelrun.wording.numbers import amount, figure, money, short_clock, signed_span, totals
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.wording.voyages import event_sentence, verdict, way_word
from fuelrun.workspace.check import stop_name
from scenarios.model.events import Halt
from scenarios.model.journal import Journal
from scenarios.text.messages import in_context, joined, layout, tr
from solvers.pareto.totals import has_total, total

Remark = tuple[str, Tone | Literal["bad", "strong"]]
SOURCE_MARKS: dict[Source, str] = {"reported": "✓", "assumed": "≈", "expected": ""}
_MEASURED_ROWS = 40
_MOST_ALERTS = 60


def tanker_lines(status: Status, detailed: int | None = None) -> list[Remark]:
    """Where each tanker should be, and what comes next for it.

    If `detailed` is a tanker's number, the other tankers get one line each.
    """
    lines: list[Remark] = []
    for tanker in status.tankers:
        where, *coming = tanker_sentences(status, tanker)
        is_late = tanker.late is not None and tanker.late > 0
        tone: Tone = "warn" if is_late else "plain"
        in_full = detailed is None or detailed == tanker.afloat.tanker
        if in_full or not coming:
            lines.append((where, "strong"))
            lines += [(sentence, tone) for sentence in coming]
        else:
            lines.append((layout("{where} ({late})", where=where, late=lateness(tanker.late)), tone))
    return lines


def cost_line(status: Status) -> str:
    """What the whole trip is expected to cost, what was planned, and what it has cost so far."""
    scenario = status.scenario
    if has_total(scenario):
        whole = money(scenario, total(scenario, status.values))
        planned = amount(total(scenario, status.planned))
        so_far = amount(total(scenario, status.so_far))
    else:
        whole = totals(scenario, status.values, brief=True)
        planned = totals(scenario, status.planned, brief=True)
        so_far = totals(scenario, status.so_far, brief=True)
    return tr("Whole trip: {whole}. Planned: {planned}. So far: {so_far}.", whole=whole, planned=planned, so_far=so_far)


def stops_table(status: Status) -> Table:
    """The stops of the trip, with the planned times beside those reported or expected.

    What matters most comes first, since a narrow pane shows only the first columns.
    """
    plan = status.outcome.plan
    scenario = status.scenario
    headers: Headers = [
        "",
        tr("Dredger"),
        numeric(tr("Planned")),
        numeric(tr("Time")),
        numeric(in_context("minutes behind the plan", "Later")),
        tr("Way"),
        numeric(tr("Litres")),
        numeric("", align="left"),  # shown whole or not at all, since the mark says the same
        *(numeric(short(criterion.key, 8)) for criterion in scenario.pair),
    ]
    rows = []
    for stop, source, planned, _ in status.stops:
        planned_time = ""
        later = " "  # a space keeps a column in view while it has nothing to show
        if planned is not None:
            planned_time = short_clock(scenario, planned)
            if stop.completes != planned:
                later = signed_span(stop.completes - planned)
        rows.append(
            [
                SOURCE_MARKS[source] or " ",
                stop_name(plan, stop, 12),
                planned_time,
                short_clock(scenario, stop.completes),
                later,
                way_word(plan, stop),
                figure(stop.litres),
                SOURCE_WORDS[source],
                *map(amount, stop.penalties),
            ]
        )
    return Table(headers, rows).without_empty_columns()


def reports_table(journal: Journal) -> Table:
    """The reports of `journal` in the order of entry, so that the last that stands is the one to be withdrawn."""
    scenario = journal.scenario
    reports = journal.reports

    def row(index: int) -> list[str]:
        text = report_text(scenario, reports[index])
        if reports[index].withdrawn:
            text = tr("withdrawn: {report}", report=text)
        return [short_clock(scenario, reports[index].time), text]

    widest = [row(index) for index in range(len(reports))[-_MEASURED_ROWS:]]
    return Table([numeric(tr("Time")), tr("Report")], LazyRows(len(reports), row), widest)


def alerts(status: Status, replanning: Replanning | None) -> list[Remark]:
    """What the dispatcher should know of the trip, and of any better plan that `replanning` has found.

    What calls for action comes first, and what is over comes last.
    """
    sailing = status.sailing
    lines: list[Remark] = []
    if sailing.shortfalls:
        lines.append((shortfall_verdict(status.scenario, sailing.shortfalls), "bad"))
    if sailing.mismatches:
        lines.append((verdict(sailing.plan, sailing.mismatches), "bad"))
    if status.is_over:
        lines.append((tr("The trip is over. Press g for its register, and x to prepare the next one."), "good"))
    if replanning and replanning.is_worth_adopting:
        lines.append((joined(" ", [new_plan_sentence(replanning), tr("Press n to see it.")]), "accent"))
    lines += [(tr("Warning: {warning}.", warning=warning), "bad") for warning in warnings(status)]
    for event in status.events:
        if isinstance(event, Halt) and event.start + event.minutes > status.time:
            lines.append((event_sentence(status.scenario, event), "warn"))
    coming, over = _dry_lines(status)
    lines += coming
    if replanning and not replanning.is_worth_adopting:
        lines.append((new_plan_sentence(replanning), "muted"))
    lines += over
    if not lines:
        return [(tr("Nothing calls for action."), "muted")]
    return lines[:_MOST_ALERTS]


def _dry_lines(status: Status) -> tuple[list[Remark], list[Remark]]:
    """Two lists of remarks on dry spells: those that still matter, and those that are over."""
    sentences = dry_sentences(status)
    if not status.dry:
        return [(sentence, "good") for sentence in sentences], []
    coming: list[Remark] = []
    over: list[Remark] = []
    new_first = sorted(status.dry, key=lambda pair: not pair[1])  # the order of the sentences
    for (spell, is_new), sentence in zip(new_first, sentences, strict=True):
        if (spell.end or 0) <= status.time:
            over.append((sentence, "muted"))
        elif is_new:
            coming.append((sentence, "bad"))
        elif spell.start <= status.time:
            coming.append((sentence, "warn"))
        else:
            coming.append((sentence, "plain"))
    return coming, over
