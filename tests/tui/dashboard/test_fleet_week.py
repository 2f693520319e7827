"""A week at the desk, in Russian and at 80x24. The river keeps its own tanks, and the accounts must agree with them."""

from collections import Counter
from datetime import datetime
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import DAY
from scenarios.model.fleet import minute_of, time_of
from tests.tui.dashboard.desk import Desk
from tests.tui.dashboard.driver import synchronous
from tui.language import choose

MONDAY = minute_of(datetime(2025, 8, 11, 6))
# Each one's kilometre, tank, first reading, and litres a minute.
DREDGERS = {
    "ЗС-101": (130, 9000, 2600, 2),
    "ЗС-102": (160, 8000, 3200, 2),
    "ПЧС-203": (190, 12000, 6000, 3),
    "ЗС-104": (215, 9000, 4400, 2),
    "ПК-305": (240, 6000, 2500, 1),
}


class River:
    """The tanks as they really are, minute by minute."""

    def __init__(self):
        self.minute = MONDAY
        self.km = {name: km for name, (km, *_) in DREDGERS.items()}
        self.fuel = {name: fuel for name, (_, _, fuel, _) in DREDGERS.items()}
        self.delivered = Counter()
        self.minutes_dry = Counter()

    def run_to(self, minute):
        assert minute >= self.minute
        for name, (*_, burn) in DREDGERS.items():
            wanted = burn * (minute - self.minute)
            self.minutes_dry[name] += max(wanted - self.fuel[name], 0) / burn
            self.fuel[name] = max(self.fuel[name] - wanted, 0)
        self.minute = minute

    def deliver(self, visit):
        self.run_to(visit.minute)
        step = visit.step
        self.fuel[step.dredger] += step.litres
        assert self.fuel[step.dredger] <= DREDGERS[step.dredger][1]
        self.delivered.update({step.dredger: step.litres, step.tanker: step.litres})

    def write_sheet(self):
        moment = time_of(self.minute)
        lines = [
            f"Сводка на {moment:%d.%m.%Y %H:%M}",
            "Земснаряд;Км;Ёмкость, л;Остаток, л;Расход, л/ч;Цена простоя, руб/ч",
        ]
        lines += [
            f"{name};{self.km[name]};{tank};{self.fuel[name]};{60 * burn};20000"
            for name, (_, tank, _, burn) in DREDGERS.items()
        ]
        path = Path("сводки") / f"{moment:%d.%m}.csv"
        path.parent.mkdir(exist_ok=True)
        path.write_text("\n".join(lines), encoding="utf-8")
        return path


class Week:
    """A dispatcher at a `desk`. Tankers do as the forecast says, but for the mishaps."""

    def __init__(self, desk):
        self.desk = desk
        self.river = River()
        self.mornings = []  # the keys that each took
        self.sheets_with_a_tanker_out = 0

    @property
    def status(self):
        return self.desk.fleet.snapshot.status

    def next_step(self, kind, tanker=None):
        steps = (visit for visit in self.status.forecast.ahead if visit.step.kind == kind)
        return next(visit for visit in steps if tanker in (None, visit.step.tanker))

    async def go_to(self, minute):
        """Live until `minute`, through any mornings."""
        while (morning := MONDAY + DAY * len(self.mornings)) + 20 <= minute:
            await self._morning(morning)
        await self._sail_to(max(minute, self.desk.minute))

    async def _sail_to(self, minute):
        for visit in self.status.forecast.ahead:
            if visit.step.kind == "served" and visit.minute <= minute:
                self.river.deliver(visit)
        self.river.run_to(minute)
        await self.desk.wait_until(minute)

    async def _morning(self, minute):
        """Space does whatever the top line says."""
        desk = self.desk
        await self._sail_to(minute)
        sheet = self.river.write_sheet()
        await self._sail_to(minute + 20)
        assert desk.top_line == f"i Пришла новая сводка: {sheet.name}"
        before = desk.keys
        await desk.press("space")
        if "Прежде чем внести сводку" in desk.words:
            await desk.press("enter")
        assert "5 замеров" in desk.words
        assert "Проверьте" not in desk.words
        await desk.press("enter")
        self.sheets_with_a_tanker_out += any(tanker.away for tanker in self.status.tankers)
        await self.replan()
        self.mornings.append(desk.keys - before)

    async def replan(self):
        desk = self.desk
        await desk.press("n enter")
        assert self.status.forecast.schedule.time == desk.minute
        for path in Path("сводки").glob("*.html"):
            path.unlink()
        await desk.press("e enter")
        orders = {path.name: path.read_text(encoding="utf-8") for path in Path("сводки").glob("*.html")}
        assert orders.keys() <= {"fleet-order-1-Кама.html", "fleet-order-2-Вятка.html"}  # even if only one sails
        assert any('lang="ru"' in order for order in orders.values())

    async def confirm(self):
        if self.status.forecast.unconfirmed:
            await self.desk.press("c enter")
        assert not self.status.forecast.unconfirmed

    async def first_morning(self):
        desk = self.desk
        await desk.press("6 i")
        await desk.choose_file(self.river.write_sheet())
        await desk.fill(
            base_km="100", speed_out="9", speed_back="14", pump_rate="15000", mooring="15", capacity="24000",
            reload="120", running_cost="4000", tanker_name="Кама", second_tanker="name=Вятка,capacity=20000",
        )  # fmt: skip
        assert "Новый флот: 5 земснарядов" in desk.words
        await desk.press("enter")
        for tanker, litres in (("Вятка", "20000"), ("Кама", "24000")):
            await desk.press("up r")
            assert desk.typed["tanker"] == tanker
            await desk.type(litres)
            await desk.press("enter")
        assert desk.top_line == "n Действующего графика нет; новый готов."
        await self.replan()
        self.mornings.append(desk.keys)

    async def fog(self):
        desk = self.desk
        leaves = self.next_step("left")
        await self.go_to(leaves.minute)
        assert desk.top_line.startswith(f"l {leaves.step.tanker}")
        await desk.press("space enter")
        await self.go_to(desk.minute + 30)
        await self.confirm()
        due = self.next_step("served").minute
        await desk.press("f")
        await desk.type("3 ч")
        await desk.press("enter")
        assert self.next_step("served").minute == due + 180
        assert "░" in desk.row(leaves.step.tanker)

    async def delivery(self):
        desk = self.desk
        await self.go_to(self.next_step("served").minute - 1)
        await self.confirm()
        call = self.next_step("served")
        await self.go_to(call.minute)
        assert desk.top_line.startswith(f"c {call.step.tanker}: бункеровка {call.step.dredger} была?")
        await desk.press("s")
        assert (desk.typed["served"], desk.typed["litres"]) == (call.step.dredger, str(call.step.litres))
        await desk.press("enter")
        assert not self.status.forecast.unconfirmed

    async def slip(self):
        """A reading is heard as 300 L more than it is. Return its minute, and the right litres."""
        desk = self.desk
        await self.go_to(desk.minute + 10)
        await desk.highlight("ПЧС-203")
        await desk.press("r")
        await desk.type(str(self.river.fuel["ПЧС-203"] + 300))
        await desk.press("enter")
        return desk.minute, self.river.fuel["ПЧС-203"]

    async def correct(self, minute, litres):
        desk = self.desk
        await desk.press("w home")
        while [(fact.kind, fact.minute) for fact in desk.app.query_one("FleetBoard").facts] != [("reading", minute)]:
            await desk.press("down")
        await desk.press("enter")
        await desk.fill(fuel=str(litres))
        assert "ОТОЗВАНО: ПЧС-203" in desk.words
        await desk.press("escape")

    async def breakdown(self):
        """A tanker breaks down on its way out, and the other takes its first call over."""
        desk = self.desk
        while not any(
            tanker.away and tanker.next and tanker.next["kind"] == "served" for tanker in self.status.tankers
        ):
            await self.go_to(self.next_step("left").minute + 20)
            await self.confirm()
        call = self.next_step("served")
        await desk.highlight(call.step.tanker)
        await desk.press("b enter")
        assert f"{call.step.tanker} в ремонте" in desk.words
        assert desk.top_line.startswith("n ")
        await self.replan()
        calls = [visit.step for visit in self.status.forecast.ahead if visit.step.kind == "served"]
        assert call.step.dredger in {step.dredger for step in calls}
        assert call.step.tanker not in {step.tanker for step in calls}
        return call.step.tanker

    async def urgent_call(self):
        desk = self.desk
        await desk.highlight("ЗС-101")
        await desk.press("O")
        await desk.type("1500")
        await desk.fill(due="завтра 21:00")
        [order] = self.status.orders
        assert order.litres == 1500
        assert (order.dredger, minute_of(order.due)) == ("ЗС-101", (desk.minute // DAY + 1) * DAY + 21 * 60)
        await self.replan()

    async def move(self):
        await self.desk.highlight("ПК-305")
        await self.desk.press("m")
        await self.desk.type("228")
        await self.desk.press("enter")
        self.river.km["ПК-305"] = 228
        assert self.desk.row("ПК-305").startswith("ПК-305 228")

    async def repair(self, tanker):
        await self.desk.highlight(tanker)
        await self.desk.press("b")
        assert "Танкер снова в строю" in self.desk.words
        await self.desk.press("enter")
        await self.replan()


@pytest.mark.thorough
@synchronous
async def test_a_week_of_mishaps_ends_with_accounts_that_balance():
    choose("ru")
    async with Desk(minute=MONDAY + 20) as desk:
        week = Week(desk)
        await week.first_morning()
        await week.fog()
        await week.delivery()
        slip = await week.slip()
        await week.go_to(MONDAY + 2 * DAY + 240)
        await week.confirm()
        await week.correct(*slip)
        broken = await week.breakdown()
        await week.go_to(desk.minute + DAY // 2)
        await week.confirm()
        await week.urgent_call()
        await week.go_to(desk.minute + DAY // 2)
        await week.confirm()
        await week.move()
        await week.repair(broken)
        await week.go_to(MONDAY + 7 * DAY + 20)
        await week.confirm()
        assert not week.status.orders
        assert all(name in desk.text for name in (*DREDGERS, "Кама", "Вятка"))
        await desk.press("g enter")
        await desk.fill(file="баланс.csv")
        path = desk.fleet.path
    assert len(week.mornings) == 8
    assert max(week.mornings[1:]) <= 8
    assert week.sheets_with_a_tanker_out
    assert "ПК-305" in Path("баланс.csv").read_text(encoding="utf-8-sig")

    river = week.river
    accounts = fuelrun.fleet_accounts(path, end=time_of(river.minute))
    for one in accounts.dredgers:
        assert one.opening + one.delivered - one.burnt + one.difference == one.closing == river.fuel[one.name]
        assert (one.delivered, one.difference) == (river.delivered[one.name], 0)
        assert abs(float(one.hours_dry) - river.minutes_dry[one.name] / 60) < 0.001
    for one in accounts.tankers:
        assert one.opening + one.loaded + one.transferred - one.delivered + one.difference == one.closing
        assert (one.delivered, one.difference) == (river.delivered[one.name], 0)
        assert one.delivered
    with FleetFile(path) as file:
        assert {"halt", "broken", "repaired", "order", "moved"} <= {fact.kind for fact in file.facts()}
