"""The dredgers of a scenario file."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from scenarios.formats.burn import daily_burn_data, read_burn
from scenarios.formats.calendar import CALENDAR_KEYS, calendar_data, read_calendar
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.river import read_leg
from scenarios.formats.terms import penalty_data, read_penalties
from scenarios.model.litres import FILL
from scenarios.model.river import River
from scenarios.model.scenario import DIRECTIONS, Dredger, Scenario
from scenarios.model.sides import sailed_along, sides_of
from scenarios.model.tank import Tank
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, written

TIMES = ("out", "back", "service")
FIGURES = ("km", "fuel", "burn", "order")
FLEET_FIGURES = ("km", "fuel", "burn", "tank")  # a fleet needs these of each dredger
_KEYS = (*TIMES, *FIGURES, "serve", "remarks", "penalty", "tank", "advance", "reserve", *CALENDAR_KEYS)


@dataclass(frozen=True)
class Setting:
    """What the rest of the file has said, which each dredger is read against."""

    criteria: list[str]
    river: River
    start: datetime | None
    fuel_at: int


def dredger_tables(top: Fields) -> Iterator[tuple[str, Fields]]:
    """The name and the table of each of the `dredgers` of `top`. A repeated name or an unknown key is a fault."""
    tables = top.items("dredgers")
    if len(tables) > limits.DREDGERS:
        raise InputError(
            tr("there are {count:,} dredgers; the limit is {limit:,}", count=len(tables), limit=limits.DREDGERS)
        )
    if top.data.get("dredgers") in ([], ()):
        top.fault(tr("dredgers: the list is empty; expected at least one dredger"))
    numbers: dict[str, int] = {}  # of the first dredger with each name
    for number, data in enumerate(tables, 1):
        table = top.inner(data, tr("dredger {number}", number=number))
        if not table.is_table:
            continue
        name = table.text("name", blank=False) or ""
        if name:
            table.place = tr("dredger {number} ({name})", number=number, name=quoted(name))
            if numbers.setdefault(name, number) != number:
                table.fault(
                    tr(
                        "name = {name} repeats that of dredger {first}; names must be unique",
                        name=quoted(name),
                        first=numbers[name],
                    )
                )
        yield name, table.keys(("name",), _KEYS)


def read_dredgers(top: Fields, setting: Setting) -> tuple[Dredger, ...]:
    """The `dredgers` of `top` as written: their litres, and the services that follow, are still to be settled."""
    _refuse_a_fleet(top)
    dredgers: list[Dredger] = []
    near: Exact | None = setting.river.base_km  # where the next leg begins
    for name, table in dredger_tables(top):
        dredgers.append(_read_dredger(table, name, near, setting))
        near = dredgers[-1].km
    for side in sides_of(setting.river, dredgers):
        if side != tuple(range(1, len(side) + 1)):  # the list does not run from the base outward here
            for number, dredger in zip(side, sailed_along(setting.river, dredgers, side), strict=True):
                dredgers[number - 1] = dredger
    return tuple(dredgers)


def _refuse_a_fleet(top: Fields) -> None:
    """Refuse dredgers that all have what a fleet needs, where none has an order or a service."""
    tables = top.data.get("dredgers")
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        return
    if all(table.keys() >= set(FLEET_FIGURES) and not table.keys() & {"order", "service"} for table in tables):
        top.fault(
            tr(
                "no dredger has an `order` or a `service`, so there is no trip to plan; "
                "to see who runs dry when, give this file to `fuelrun fleet`"
            )
        )
        top.finish()


def read_order(table: Fields) -> Exact | Literal["fill"] | None:
    """The litres that a dredger's `table` asks for, or "fill"."""
    if table.data.get("order") == FILL:
        return FILL
    return table.number("order")


def _read_dredger(table: Fields, name: str, near: Exact | None, setting: Setting) -> Dredger:
    """The dredger in `table`, whose legs lead from the kilometre `near` and back to it."""
    km = table.number("km", signed=True)
    fuel = table.number("fuel")
    burn, daily_burn = read_burn(table, setting.start)
    asked = read_order(table)
    fills = asked == FILL
    order = None if isinstance(asked, str) else asked
    dry = None
    if fuel is not None and burn is not None:
        dry = Tank(int(setting.fuel_at), fuel, burn, daily_burn=daily_burn).dry
    leg_out = read_leg(table, "out", setting.river, near, km)
    leg_back = read_leg(table, "back", setting.river, near, km)
    service = _read_service(table, setting.river, has_order=fills or order is not None)
    penalties = read_penalties(table, setting.criteria, setting.start, dry)
    return Dredger(
        name=name,
        leg_out=leg_out,
        leg_back=leg_back,
        service=service,
        penalties=tuple(penalties.get(key, ()) for key in setting.criteria),
        serve=table.choice("serve", DIRECTIONS),
        km=km,
        fuel=fuel,
        burn=burn,
        order=order,
        dry=dry,
        derived=frozenset(key for key in TIMES if key not in table),
        remarks=table.text("remarks") or "",
        asked=asked,
        tank=read_tank(table, fuel, fills),
        advance=table.number("advance"),
        calendar=read_calendar(table, setting.start),
        daily_burn=daily_burn,
        reserve=table.number("reserve"),
    )


def _read_service(table: Fields, river: River, has_order: bool) -> int:
    """The minutes of a dredger's `service`, or 0 if they are to be derived from its order."""
    if "service" in table:
        return table.whole("service") or 0
    if "order" not in table:
        table.fault(tr('the key "service" is missing; give it in minutes, or give `order`'))
    elif has_order and not river.tanker.pump_rate:
        table.fault(tr('"service" cannot be derived from `order` without `pump_rate` in [tanker]'))
    return 0


def read_tank(table: Fields, fuel: Exact | None, fills: bool) -> Exact | None:
    """The litres that a dredger with so much `fuel` can hold. One whose order `fills` it must say."""
    tank = table.number("tank", positive=True)
    if fills and "tank" not in table:
        table.fault(tr('order = "fill" needs `tank`, the litres that the dredger can hold'))
    if "tank" in table and "fuel" not in table:
        table.fault(tr("`tank` needs `fuel`, to tell how much room there is"))
    if tank is not None and fuel is not None and fuel > tank:
        table.wrong("fuel", tr("expected no more than its tank = {tank}", tank=written(tank)))
    return tank


def dredger_data(dredger: Dredger, scenario: Scenario) -> dict[str, Any]:
    """The table that gives `dredger` in a file: its order as it was asked for, and no time that was derived."""
    data: dict[str, Any] = {"name": dredger.name}
    figures = {
        "km": dredger.km,
        "fuel": dredger.fuel,
        "burn": dredger.burn,
        "order": dredger.asked,
        "tank": dredger.tank,
        "advance": dredger.advance,
        "reserve": dredger.reserve,
    }
    for key, figure in figures.items():
        if key == "burn" and dredger.daily_burn:
            data[key] = daily_burn_data(dredger.daily_burn)
        elif isinstance(figure, str):
            data[key] = figure
        elif figure is not None:
            data[key] = written(figure)
    for key in TIMES:
        if key not in dredger.derived:
            data[key] = getattr(dredger, key)
    penalties = {
        criterion.key: penalty_data(penalty, scenario.start)
        for criterion, penalty in zip(scenario.criteria, dredger.penalties, strict=True)
        if penalty and not criterion.parts
    }
    optional = {
        "serve": dredger.serve,
        "remarks": dredger.remarks,
        **calendar_data(dredger.calendar, scenario.start),
        "penalty": penalties,
    }
    return data | without_empty(optional)
