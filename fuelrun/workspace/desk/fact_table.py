"""The desk's list of facts."""

from typing import NamedTuple

from fuelrun.dispatch.phrases import near_time
from fuelrun.fleet.wording.fact_list import fact_rows, row_cells
from fuelrun.fleet.wording.fact_words import when
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.workspace.desk.snapshot import FleetSnapshot
from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact
from scenarios.text.messages import in_context, layout

NEW_MARK = "●"
_LONGEST_TEXT = 200


class FactTable(NamedTuple):
    """A `table`, with the facts and the tone of each row, and the indexes of the rows that are `new`."""

    table: Table
    facts: list[list[Fact]]
    tones: list[Tone]
    new: list[int]


def fact_table(snapshot: FleetSnapshot) -> FactTable:
    """The latest facts, in order of time. A sheet takes one row. What is news has its mark, and a doubt has a "?"."""
    rows = list(fact_rows(snapshot.facts, None))
    news = snapshot.new_ids
    doubted = {doubt.fact.id for doubt in snapshot.status.recent_doubts}
    new = [index for index, row in enumerate(rows) if any(fact.id in news for fact in row)]
    is_doubted = [any(fact.id in doubted for fact in row) for row in rows]

    def dated(minute: int) -> str:
        """A fact's time. An older one keeps its time of day, by which it is found to be corrected."""
        if snapshot.minute - 2 * DAY <= minute <= snapshot.minute + DAY:
            return near_time(minute, snapshot.minute)
        return when(minute)

    def cells(index: int) -> list[str]:
        row = rows[index]
        _, time, text = row_cells(row, dated)
        marks = NEW_MARK * (index in new) + "?" * is_doubted[index]
        if index in new:
            text = layout("{text} ({user})", text=text, user=short(row[0].by, 16))
        return [layout("{marks}{id}", marks=marks, id=str(row[0].id)), time, text]

    headers: Headers = [numeric(in_context("column", "Id")), in_context("column", "Time"), in_context("column", "Fact")]
    last_id = max((fact.id for fact in snapshot.facts), default=0)
    one_of_each_day = {row[0].minute // DAY: row[0].minute for row in reversed(rows)}
    times = ["Mon 00:00", *map(dated, one_of_each_day.values())]
    widest = [[f"??{last_id}", time, " " * _LONGEST_TEXT] for time in times]
    tones = [_tone(row[0], is_doubted=doubt) for row, doubt in zip(rows, is_doubted, strict=True)]
    return FactTable(Table(headers, LazyRows(len(rows), cells), widest), rows, tones, new)


def _tone(fact: Fact, *, is_doubted: bool) -> Tone:
    if fact.withdrawn:
        return "muted"
    if is_doubted:
        return "warn"
    if fact.kind == "note":
        return "second"
    return "plain"
