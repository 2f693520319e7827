"""What the Front tab says about a fleet's schedules: their list, the chosen one step by step, and advice on it."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from fuelrun.accounts.balance_words import money_text
from fuelrun.dispatch.answer import NOT_VERIFIED, headline, plan_warnings
from fuelrun.dispatch.change_words import schedule_change_lines
from fuelrun.dispatch.cost_words import difference_text
from fuelrun.dispatch.directive_words import directive_text
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.obedience import directives_price, why_disobeyed
from fuelrun.dispatch.phrases import hours_text, numbered_trips, stamp
from fuelrun.dispatch.tables import options_table, price_title, trip_name
from fuelrun.wording.numbers import figure, litres, span
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import Remark, short
from scenarios.model.directives import Directive, FixedCall, FixedDeparture
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.text.messages import in_context, joined, layout, plural, tr
from solvers.schedule.front import Option

RowKey = tuple[str, int, str, str]  # a tanker, the number of its trip, a kind of step and any dredger
BY_HAND = "*"
NOT_FOLLOWED = "!"
_WAYS = {"out": tr("▶ out"), "back": tr("◀ back")}


class ScheduleRow(NamedTuple):
    """A departure, a call or a homecoming of a `trip`, which has this `number` among its tanker's."""

    kind: Literal["leaves", "call", "home"]
    trip: ScheduledTrip
    number: int
    call: ScheduledCall | None = None

    @property
    def key(self) -> RowKey:
        """What finds the same row in another schedule."""
        dredger = self.call.dredger if self.call else ""
        return self.trip.tanker, self.number, self.kind, dredger

    def is_set_by(self, directive: Directive) -> bool:
        """Whether `directive` fixes this very departure or call."""
        if isinstance(directive, FixedDeparture):
            return self.key == (directive.tanker, directive.trip, "leaves", "")
        if isinstance(directive, FixedCall):
            return self.key == (directive.tanker, directive.trip, "call", directive.dredger)
        return False


def schedule_rows(option: Option) -> list[ScheduleRow]:
    """Each trip's departure, calls and homecoming, trip by trip."""
    rows = []
    for number, trip in numbered_trips(option.schedule.trips):
        rows.append(ScheduleRow("leaves", trip, number))
        rows += [ScheduleRow("call", trip, number, call) for call in trip.calls]
        rows.append(ScheduleRow("home", trip, number))
    return rows


def steps_table(plan: FleetPlan, option: Option) -> Table:
    """The `schedule_rows` of `option`. A call has what is left in the tank, and for how long that has been dry."""
    headers: Headers = [
        "",
        in_context("column", "Trip"),
        "",
        numeric(tr("Time"), "left"),
        numeric(tr("Litres")),
        numeric(tr("Left, L")),
        numeric(tr("Dry for")),
        tr("Way"),
        numeric(tr("Km")),
    ]
    tanks = {tank.dredger.name: tank for tank in option.outcome.tanks}
    rows = []
    for row in schedule_rows(option):
        trip = row.trip
        mark = _mark(plan, option, row)
        if call := row.call:
            tank = tanks[call.dredger]
            before = next(before for before, after in pairwise(tank.tanks) if after.time == call.completes)
            dry = ""
            if before.dry is not None and before.dry < call.completes:
                dry = span(call.completes - before.dry)
            cells = [short(call.dredger, 14), stamp(call.completes), figure(call.litres)]
            cells += [litres(before.level(call.completes)), dry, _WAYS[call.direction], figure(tank.dredger.km)]
            rows.append([mark, "", *cells])
        elif row.kind == "home":
            rows.append([mark, "", in_context("a trip's step", "home"), stamp(trip.home), *[""] * 5])
        elif trip.departs is None:
            rows.append([mark, trip_name(row.number, trip), tr("under way"), *[""] * 6])
        else:
            loads = layout("+{litres}", litres=figure(trip.loads)) if trip.loads else ""
            leaves = in_context("a trip's step", "leaves")
            rows.append([mark, trip_name(row.number, trip), leaves, stamp(trip.departs), loads, *[""] * 4])
    return Table(headers, rows).without_empty_columns()


def _mark(plan: FleetPlan, option: Option, row: ScheduleRow) -> str:
    if any(map(row.is_set_by, option.disobeyed)):
        return NOT_FOLLOWED
    if any(map(row.is_set_by, plan.front.directives.each)):
        return BY_HAND
    return ""


def schedules_table(plan: FleetPlan) -> Table:
    """A row for each schedule. A narrow pane shows only the first columns, so what it is called comes early."""
    table = options_table(plan, plan.option(), has_all=True).with_columns([0, 1, 2, 6, 3, 4, 5])
    rows = [[str(number), *cells] for number, (_, *cells) in enumerate(table.rows, 1)]
    return replace(table, headers=[numeric(tr("#")), *table.headers[1:]], rows=rows)


def axis_titles(plan: FleetPlan) -> tuple[str, str]:
    """The names of the two things that the schedules trade."""
    if plan.front.is_priced:
        return price_title(plan), tr("Low, h")
    return price_title(plan), tr("Dry, h")


def front_title(plan: FleetPlan) -> str:
    """How many schedules there are, and how far they reach."""
    return plural(
        "{count:,} schedule, to {time}",
        "{count:,} schedules, to {time}",
        len(plan.front.options),
        time=stamp(plan.until),
    )


def schedule_title(plan: FleetPlan, index: int) -> str:
    """The number of the schedule at `index`, what it comes to, and the simulator's verdict."""
    values = plan.front.options[index].values
    if plan.front.is_priced:
        cost = money_text(plan.outset.fleet, values.cost)
        totals = tr("{cost}, {hours} h low", cost=cost, hours=hours_text(values.low))
    else:
        totals = tr("{away} h away, {dry} h dry", away=hours_text(values.hours_away), dry=hours_text(values.hours_dry))
    if plan.mismatches[index]:
        return tr("Schedule {number}: {totals}. NOT VERIFIED", number=index + 1, totals=totals)
    return tr("Schedule {number}: {totals}. Verified", number=index + 1, totals=totals)


def faults(plan: FleetPlan, option: Option) -> list[Remark]:
    """What is wrong with a schedule: the simulator's disagreement, and each directive that it does not follow."""
    lines: list[Remark] = []
    if mismatches := plan.mismatches_of(option):
        lines += [(NOT_VERIFIED, "bad"), (mismatches[0], "bad")]
    for directive in option.disobeyed:
        cause = why_disobeyed(plan, option, directive)
        lines.append(
            (tr("{directive}. NOT FOLLOWED: {cause}", directive=directive_text(directive), cause=cause), "bad")
        )
    return lines


def schedule_advice(plan: FleetPlan, option: Option, *, has_its_price: bool) -> list[Remark]:
    """Sentences about the chosen schedule. The most pressing come first, since a small screen shows only a few.

    The directives' price is among them, unless the screen `has_its_price` for the last change already.
    """
    lines: list[Remark] = []
    best = plan.option()
    if option is not best:
        difference = difference_text(plan, option, best)
        lines.append((tr("Against the recommended one: {difference}.", difference=difference), "warn"))
    if plan.front.undirected and not has_its_price:
        price = directives_price(plan, plan.front.undirected)
        count = len(plan.front.directives.each)
        laid_down = plural("{count:,} directive stands (U).", "{count:,} directives stand (U).", count)
        lines.append((joined(" ", [laid_down, price]), "second"))
    lines += [(sentence, "plain") for sentence in headline(plan, option)]
    lines += [(sentence, "warn") for sentence in plan_warnings(plan)]
    lines += [(sentence, "second") for sentence in schedule_change_lines(plan, option)[:1]]
    return lines
