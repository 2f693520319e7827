"""A trip's status for a screen that stays open: a few lines, two narrow tables, and the alerts."""

from typing import Literal

from fuelrun.journal.replanning import JournalReplanning
from fuelrun.journal.report_words import report_text
from fuelrun.journal.status import Source, Status, TankerStatus
from fuelrun.journal.status_words import (
    SOURCE_WORDS,
    dry_sentences,
    lateness,
    new_plan_sentence,
    tanker_sentences,
    warnings,
)
from fuelrun.wording.numbers import amount, figure, money, short_clock, totals
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.wording.voyages import event_sentence, verdict, way_word
from scenarios.model.events import Halt
from scenarios.model.journal import Journal
from scenarios.text.messages import in_context, joined, layout, tr
from solvers.pareto.totals import has_total, total

Remark = tuple[str, Tone | Literal["bad", "strong"]]
SOURCE_MARKS: dict[Source, str] = {"reported": "✓", "assumed": "≈", "expected": ""}
_MEASURED_ROWS = 40
_MOST_ALERTS = 60


def tanker_lines(status: Status, detailed: int | None = None) -> list[Remark]:
    """Where each should be, and what comes next. With `detailed`, the other tankers get one line each."""
    lines: list[Remark] = []
    for tanker in status.tankers:
        where, *coming = tanker_sentences(status, tanker)
        if coming and detailed not in (None, tanker.afloat.tanker):
            late = layout("{where} ({late})", where=where, late=lateness(tanker.late))
            lines.append((late, _tone(tanker)))
        else:
            lines += [(where, "strong"), *((sentence, _tone(tanker)) for sentence in coming)]
    return lines


def _tone(tanker: TankerStatus) -> Tone:
    return "warn" if (tanker.late or 0) > 0 else "plain"


def cost_line(status: Status) -> str:
    scenario, amounts = status.past.scenario, (status.so_far, status.values, status.planned)
    if not has_total(scenario):
        so_far, whole, planned = (totals(scenario, values, brief=True) for values in amounts)
    else:
        so_far, planned = amount(total(scenario, status.so_far)), amount(total(scenario, status.planned))
        whole = money(scenario, total(scenario, status.values))
    return tr("Whole trip: {whole}. Planned: {planned}. So far: {so_far}.", whole=whole, planned=planned, so_far=so_far)


def stops_table(status: Status) -> Table:
    """What matters most comes first, since a narrow pane shows only the first columns."""
    plan, scenario = status.voyage.plan, status.past.scenario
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
        name = short(stop.name, 12)
        if len(plan.tankers) > 1:
            name = layout("{name} ({tanker})", name=name, tanker=stop.tanker)
        later = 0 if planned is None else stop.completes - planned
        rows.append(
            [
                SOURCE_MARKS[source] or " ",
                name,
                "" if planned is None else short_clock(scenario, planned),
                short_clock(scenario, stop.completes),
                layout("{minutes:+,}", minutes=later) if later else " ",
                way_word(plan, stop),
                figure(stop.litres),
                SOURCE_WORDS[source],
                *map(amount, stop.penalties),
            ]
        )
    return Table(headers, rows).without_empty_columns()


def reports_table(journal: Journal) -> Table:
    """In the order of entry, so that the last one that stands is the one to be withdrawn."""
    scenario, reports = journal.scenario, journal.reports

    def row(index: int) -> list[str]:
        text = report_text(scenario, reports[index])
        if reports[index].withdrawn:
            text = tr("withdrawn: {report}", report=text)
        return [short_clock(scenario, reports[index].time), text]

    widest = [row(index) for index in range(len(reports))[-_MEASURED_ROWS:]]
    return Table([numeric(tr("Time")), tr("Report")], LazyRows(len(reports), row), widest)


def alerts(status: Status, replanning: JournalReplanning | None) -> list[Remark]:
    """What calls for action comes first, and what is over comes last."""
    scenario, sailing = status.past.scenario, status.sailing
    lines: list[Remark] = []
    if not sailing.verified:
        lines.append((verdict(sailing.plan, sailing.mismatches), "bad"))
    if status.past.is_over:
        lines.append((tr("The trip is over. Press g for its register, and x to prepare the next one."), "good"))
    if replanning and replanning.better is not None:
        lines.append((joined(" ", [new_plan_sentence(replanning), tr("Press n to see it.")]), "accent"))
    lines += [(tr("Warning: {warning}.", warning=warning), "bad") for warning in warnings(status)]
    halts = (event for event in status.past.events if isinstance(event, Halt))
    lines += [(event_sentence(scenario, halt), "warn") for halt in halts if halt.start + halt.minutes > status.time]
    coming, over = _dry_lines(status)
    lines += coming
    if replanning and replanning.better is None:
        lines.append((new_plan_sentence(replanning), "muted"))
    return [*lines, *over][:_MOST_ALERTS] or [(tr("Nothing calls for action."), "muted")]


def _dry_lines(status: Status) -> tuple[list[Remark], list[Remark]]:
    """Those that still matter, and those that are over."""
    sentences = dry_sentences(status)
    if not status.dry:
        return [(sentence, "good") for sentence in sentences], []
    coming: list[Remark] = []
    over: list[Remark] = []
    for (spell, is_new), sentence in zip(sorted(status.dry, key=lambda pair: not pair[1]), sentences, strict=True):
        if (spell.end or 0) <= status.time:
            over.append((sentence, "muted"))
        elif is_new:
            coming.append((sentence, "bad"))
        else:
            coming.append((sentence, "warn" if spell.start <= status.time else "plain"))
    return coming, over
