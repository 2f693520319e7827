"""A fleet's facts as a list for people, with the ids that `--withdraw` and `--correct` take."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from fuelrun.fleet.wording.fact_words import fact_text, when, when_in_full
from fuelrun.wording.table import Headers, Report, Table, numeric
from scenarios.model.fact import Fact
from scenarios.text.messages import in_context, plural, tr

_EARLIER_ROWS = 100  # up to the time asked for
_LATER_ROWS = 20
_UNFOLDED = 3  # so few of a sheet's facts are listed one by one


def fact_list(facts: Sequence[Fact], minute: int) -> Report:
    """The latest of some sorted facts up to a minute, and the first after it.

    A sheet's facts share one row. Only the latest sheet's readings and orders, which may yet need correcting, do not.
    """
    sheets = [fact.minute for fact in facts if fact.from_sheet and not fact.withdrawn and fact.minute <= minute]
    rows = list(fact_rows(facts, max(sheets, default=None)))
    now = sum(row[0].minute <= minute for row in rows)
    first = max(now - _EARLIER_ROWS, 0)
    last = now + _LATER_ROWS
    report: Report = []
    if count := sum(map(len, rows[:first])):
        report.append(plural("{count:,} earlier fact is left out.", "{count:,} earlier facts are left out.", count))
    headers: Headers = [numeric(in_context("column", "Id")), in_context("column", "Time"), in_context("column", "Fact")]
    shown = rows[first:last]
    dated = when
    if len({row[0].time.year for row in shown}) > 1:
        dated = when_in_full
    report.append(Table(headers, [row_cells(row, dated) for row in shown]))
    if count := sum(map(len, rows[last:])):
        report.append(plural("{count:,} later fact is left out.", "{count:,} later facts are left out.", count))
    if len(shown) < len(facts):
        report.append(tr("--time shows another day or sheet, and --json lists every fact."))
    return report


def fact_rows(facts: Sequence[Fact], open_sheet: int | None) -> Iterator[list[Fact]]:
    """The facts of each row. `open_sheet` is the minute of the sheet whose readings have rows of their own."""
    for minute, together in groupby(facts, key=lambda fact: fact.minute):
        folded: dict[bool, list[Fact]] = {True: [], False: []}
        single = []
        for fact in together:
            is_open = minute == open_sheet and not fact.withdrawn and fact.kind != "changed"
            if fact.from_sheet and not (is_open and (fact.kind != "order" or fact.litres)):
                folded[fact.withdrawn].append(fact)
            else:
                single.append([fact])
        for row in folded.values():
            if len(row) > _UNFOLDED:
                yield row
            else:
                yield from ([fact] for fact in row)
        yield from single


def row_cells(row: Sequence[Fact], dated: Callable[[int], str]) -> list[str]:
    """The ids, the time and the words of one of `fact_rows`."""
    fact = row[0]
    numbers = sorted(one.id for one in row)
    label = str(fact.id)
    text = fact_text(fact)
    if len(row) > 1:
        label = f"{numbers[0]}-{numbers[-1]}"
        text = plural("{count:,} fact from a sheet", "{count:,} facts from a sheet", len(row))
    elif fact.corrects:
        text = tr("{text} (corrects {id})", text=text, id=str(fact.corrects))
    if fact.withdrawn:
        text = tr("WITHDRAWN: {text}", text=text)
    return [label, dated(fact.minute), text]
