"""What the Fleet tab shows and what its forms mean, on the fleet of `samples` and the trips of `test_forecast`."""

import os
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from fuelrun.fleet.bundled import open_copy
from fuelrun.fleet.entries.entered import enter, undo
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.workspace.desk.alerts import fleet_alerts
from fuelrun.workspace.desk.answers import Answers
from fuelrun.workspace.desk.entry import TriedEntry, keep, try_report, try_with, undo_last
from fuelrun.workspace.desk.fact_forms import FORM_KINDS, FactForm, kind_for
from fuelrun.workspace.desk.figure_forms import FigureForm, members_of
from fuelrun.workspace.desk.form_fields import with_labels
from fuelrun.workspace.desk.next_step import plan_offer, things_to_do
from fuelrun.workspace.desk.sheets import Tray, look_in
from fuelrun.workspace.desk.snapshot import Looked, read_fleet
from fuelrun.workspace.desk.vessels import Vessel, dredger_table
from scenarios.model.fact import FACT_KINDS
from scenarios.model.schedule import Schedule, ScheduleValues
from scenarios.text.errors import InputError
from solvers.schedule.front import Option
from tests.fuelrun.fleet.samples import at, every_kind, fact, fleet_file, put_in_force
from tests.fuelrun.fleet.test_forecast import FIRST, LEFT, SECOND
from tui.drawing.strips import AT_BASE, ENOUGH, Scale, day_labels, strip

PATH = Path("test.fleet")
BRAVO = Vessel("dredger", "Bravo")
SOSNA = Vessel("tanker", "Sosna")


def scheduled(*facts):
    fleet_file(fact(0.5, "reading", dredger="Charlie", litres=4000), *facts)
    with FleetFile(PATH) as file:
        put_in_force(file, Schedule(at(0), (FIRST, SECOND), at(72)))


def read(hours, looked=None):
    return read_fleet(PATH, at(hours), None, looked or Looked())


def tried(form, **typed):
    offered = {field.key: field.value for field in form.fields()}
    assert typed.keys() <= offered.keys()
    return try_report(PATH, form.entry(offered | typed), form.status.minute)


def drawn(lane, hours, cells, otherwise=ENOUGH):
    """An hour to a cell."""
    return "".join(glyph for glyph, _ in strip(lane, Scale(at(hours), cells, 60), otherwise))


def test_a_strip_reads_without_colour():
    scheduled(
        LEFT, fact(1, "halt", minutes=600), fact(16, "stopped", dredger="Bravo"), fact(1, "broken", tanker="Sosna")
    )
    ahead = read(4).ahead
    # Alfa is at its reserve of 200 L at hour 8, and dry at 10. The fog holds its call from 2.5 until 12.5.
    assert drawn(ahead.dredgers["Alfa"], 4, 11) == "────░░××!──"
    assert drawn(ahead.dredgers["Bravo"], 14, 5) == "── ▲ "
    assert drawn(ahead.tankers["Kedr"], 4, 17, AT_BASE) == "░░░░░░░━▲━━━▲▲━··"
    assert drawn(ahead.tankers["Sosna"], 4, 3, AT_BASE) == "×××"
    assert "".join(text for text, _ in day_labels(Scale(at(4), 12, 240))) == "Sat ▏Sun  ▏ "


@pytest.mark.parametrize("hours", [3, 9, 15, 21])
def test_a_lane_is_first_dry_when_the_forecast_says(hours):
    path = open_copy(at(hours))
    with FleetFile(path) as file:
        enter(file, [fact(hours, "halt", minutes=2400)])
    reading = read_fleet(path, at(hours), at(hours + 5), Looked())
    forecast = reading.status.forecast
    assert any(forecast.dry_at.values())
    for name, lane in reading.ahead.dredgers.items():
        starts = [one.start for one in lane.stretches if one.condition == "dry" and one.start <= forecast.end]
        dry_at = forecast.dry_at[name]
        assert starts[:1] == ([] if dry_at is None else [max(dry_at, reading.minute)])


def test_rows_go_by_kilometre_or_by_urgency_and_mark_what_is_unsure():
    scheduled(LEFT, fact(2, "reading", dredger="Charlie", litres=50))
    status = read(3).status
    assert dredger_table(status, "km", is_wide=False).table.rows == [
        ["Alfa", "110", "?700", "16:00"],
        ["Bravo", "120", "1,700", "Sun 02:00"],
        ["Charlie", "140", "0", "DRY"],
    ]
    assert dredger_table(status, "urgency", is_wide=False).names == ["Charlie", "Alfa", "Bravo"]


@pytest.mark.parametrize(
    ("hours", "facts", "expected"),
    [
        (0.5, [], "Kedr leaves at 07:00, in 30 min."),
        (1.5, [], "Has Kedr left? Due: 07:00."),
        (1.5, [LEFT], "Nothing until 08:30, when Kedr is to serve Alfa."),
        (7, [LEFT], "Has Kedr served Alfa? Due: 08:30. And 1 more."),
    ],
)
def test_the_next_thing_to_do(hours, facts, expected):
    scheduled(*facts)
    assert things_to_do(read(hours).status, None, "", owes_orders=False)[0].text == expected


def test_alerts_say_who_is_dry_and_what_the_last_shift_noted():
    order = fact(1, "order", dredger="Bravo", litres=4000, due=fact(5, "note", text="x").time.isoformat())
    scheduled(LEFT, order, fact(1, "halt", minutes=600), fact(2, "note", text="[b]Mind the buoy"))
    assert [text for text, _ in fleet_alerts(read(10.5))][:5] == [
        "Dry now: Alfa (16:00).",
        "Will run dry under the schedule: Bravo (Mon 18:00).",
        "No sailing until 13 Jun 17:00.",
        "Bravo needs 4,000 L by 11:00; its call: 23:30.",
        "Note, 08:00: [b]Mind the buoy",
    ]


@pytest.mark.parametrize(
    ("kind", "vessel", "typed", "keys"),
    [
        ("served", BRAVO, {}, {"dredger": "Bravo", "tanker": "Kedr", "litres": 4000}),
        (
            "served",
            Vessel("tanker", "Kedr"),
            {"litres": "3.8 m3"},
            {"dredger": "Alfa", "tanker": "Kedr", "litres": 3800},
        ),
        ("arrived", BRAVO, {}, {"dredger": "Bravo", "tanker": "Kedr"}),
        ("passed", BRAVO, {"passed": "alf"}, {"dredger": "Alfa", "tanker": "Kedr"}),
        ("reading", BRAVO, {"fuel": "0"}, {"dredger": "Bravo", "litres": 0}),
        ("order", BRAVO, {"due": "tomorrow 7:00"}, {"dredger": "Bravo", "litres": 6200, "due": "2026-06-14T07:00"}),
        ("moved", BRAVO, {"to": "125,5"}, {"dredger": "Bravo", "km": 125.5}),
        ("stopped", BRAVO, {}, {"dredger": "Bravo"}),
        ("working", BRAVO, {"burn": "90"}, {"dredger": "Bravo", "burn": 90}),
        ("left", SOSNA, {}, {"tanker": "Sosna"}),
        ("home", BRAVO, {}, {"tanker": "Kedr"}),
        ("km", BRAVO, {"km": "108", "direction": "туда"}, {"tanker": "Kedr", "km": 108, "direction": "out"}),
        ("loaded", Vessel("tanker", "Kedr"), {}, {"tanker": "Kedr", "litres": 12000}),
        ("aboard", SOSNA, {"aboard": "9000"}, {"tanker": "Sosna", "litres": 9000}),
        ("transferred", SOSNA, {"transferred": "500"}, {"tanker": "Sosna", "into": "Kedr", "litres": 500}),
        ("broken", SOSNA, {"until": "15.06 7:00"}, {"tanker": "Sosna", "until": "2026-06-15T07:00"}),
        ("repaired", SOSNA, {}, {"tanker": "Sosna"}),
        ("halt", SOSNA, {"halt": "3 h"}, {"minutes": 180}),
        ("note", None, {"note": "Low water"}, {"text": "Low water"}),
        ("received", None, {"received": "20000"}, {"litres": 20000}),
        ("stock", None, {"stock": "90000"}, {"litres": 90000}),
    ],
)
def test_a_form_is_filled_in_for_the_highlighted_row(kind, vessel, typed, keys):
    scheduled(LEFT)
    assert tried(FactForm(read(2).status, kind, vessel), **typed).facts == (fact(2, kind, **keys),)


def test_every_kind_of_fact_has_a_form_that_corrects_it_and_changes_nothing_else():
    assert {*FORM_KINDS, "changed", "retired"} == set(FACT_KINDS)
    fleet_file(*every_kind())
    reading = read(30)
    for old in reading.facts:
        if old.kind in FORM_KINDS:
            form = FactForm(reading.status, old.kind, old=old)
        else:
            member = (old.what, "" if old.what == "river" else old.name)
            form = FigureForm(reading.status, "change" if old.kind == "changed" else "retire", member, old)
        trial = tried(form, time=f"{old.time:%d.%m %H}:01")
        expected = replace(old, minute=old.minute + 1, from_sheet=False, estimated=False)
        assert (trial.facts[0], trial.facts[0].corrects, trial.withdrawn[0].id) == (expected, old.id, old.id)


def test_a_correction_may_clear_a_field_and_a_key_suits_its_row():
    fleet_file(fact(1, "broken", tanker="Sosna", until="2026-06-15T07:00"), fact(1, "stopped", dredger="Bravo"))
    reading = read(2)
    broken = next(one for one in reading.facts if one.kind == "broken")
    assert tried(FactForm(reading.status, "broken", old=broken), until="").facts == (replace(broken, until=None),)
    pairs = (("broken", SOSNA), ("stopped", BRAVO), ("reading", SOSNA), ("reading", BRAVO))
    assert [kind_for(reading.status, *pair) for pair in pairs] == ["repaired", "working", "aboard", "reading"]


@pytest.mark.parametrize(("typed", "hours"), [("7:00", 1), ("tomorrow 7:00", 25), ("14.06 7:00", 25), ("23:00", -7)])
def test_times_as_they_are_typed(typed, hours):
    fleet_file()
    assert tried(FactForm(read(2).status, "left", SOSNA), time=typed).facts[0].minute == at(hours)


def test_figures_are_added_changed_and_retired_and_a_refusal_names_its_field():
    fleet_file(*every_kind()[:2])
    status = read(2).status
    for member in members_of(status):
        with pytest.raises(InputError, match="Change a figure"):
            tried(FigureForm(status, "change", member))
    form = FigureForm(status, "change", ("tanker", "Kedr"))
    assert tried(form, speed_out="11", capacity="").facts[0].keys == {"speed_out": 11, "capacity": None}
    with pytest.raises(InputError) as refusal:
        tried(form, speed_out="fast")
    assert with_labels(refusal.value.problems[0], form.fields()).startswith("Speed out, km/h")
    new = tried(FigureForm(status, "add", ("dredger", "")), name="Delta", km="150", tank="9000", burn="90", fuel="800")
    assert new.facts == (
        fact(2, "changed", what="dredger", name="Delta", km=150, tank=9000, burn=90),
        fact(2, "reading", dredger="Delta", litres=800),
    )
    assert tried(FigureForm(status, "add", ("lock", "")), km="130", minutes="25").facts[0].name == "130"
    assert tried(FigureForm(status, "retire", ("lock", "115"))).facts == (fact(2, "retired", what="lock", name="115"),)


def test_a_report_asks_about_the_calls_that_it_leaves_behind_and_is_one_entry_with_the_answers():
    scheduled(LEFT)
    trial = tried(FactForm(read(9).status, "home", Vessel("tanker", "Kedr")))
    assert [one.visit.step.dredger for one in trial.unconfirmed] == ["Alfa", "Charlie", "Bravo"]
    answers = Answers(trial.unconfirmed, at(9))
    for row in (1, 2, 2):
        answers.switch(row)
    before = read(9)
    keep(PATH, try_with(PATH, trial, answers.facts()))
    after = read(9)
    added = [(one.kind, one.dredger, one.estimated) for one in after.facts if one not in before.facts]
    assert added == [("served", "Alfa", True), ("passed", "Bravo", True), ("home", "", False)]
    assert [one.visit.step.dredger for one in after.status.forecast.unconfirmed] == ["Charlie"]
    assert not tried(FactForm(after.status, "note"), note="Asked once").unconfirmed
    for stale in (lambda: undo_last(PATH, before.entry), lambda: keep(PATH, TriedEntry((LEFT,)), before.entry)):
        with pytest.raises(InputError, match="just changed"):
            stale()
    undo_last(PATH, after.entry)
    assert [one for one in read(9).facts if not one.withdrawn] == list(before.facts)


def test_news_is_what_others_have_added_withdrawn_or_undone():
    fleet_file(LEFT, fact(2, "note", text="old"))
    seen = read(3).entry
    with FleetFile(PATH) as file:
        undo(file)
        enter(file, [fact(2, "note", text="mine")])
        own = file.last_entry()
        enter(file, [fact(-400, "note", text="long ago")], withdraw=[file.facts(kinds=["left"])[0]])
    reading = read(3, Looked(seen, frozenset({own})))
    news = [(one.text or one.kind, one.withdrawn) for one in reading.news.facts]
    assert news == [("long ago", False), ("left", True), ("old", True)]
    assert reading.facts[0].text == "long ago"
    assert not read(3, Looked(reading.entry)).news.facts


@pytest.mark.parametrize(
    ("clock", "ahead", "shown", "is_stopped"),
    [(5, 6, 6, False), (5, 29, 5, False), (900, 6, 6, True), (-50, 6, 6, True)],
)
def test_the_desk_keeps_to_the_clock_but_in_another_season(clock, ahead, shown, is_stopped):
    fleet_file(fact(ahead, "reading", dredger="Alfa", litres=400))
    reading = read(clock)
    assert (reading.minute, reading.is_stopped) == (at(shown), is_stopped)


def test_the_new_sheet_is_the_fleets_latest_that_is_due():
    fleet_file(fact(24, "reading", dredger="Alfa", litres=0, from_sheet=True))
    sheets = {
        "old": (14, "Alfa"),
        "missed": (15, "Alfa"),
        "today": (16, "Alfa"),
        "ahead": (17, "Alfa"),
        "alien": (16, "X"),
    }
    for written, (name, (day, dredger)) in enumerate(sheets.items()):
        text = f"Fuel on {day}.06.2026 06:00\nname,km,tank,burn,fuel\n{dredger},110,8000,100,500\n"
        Path(f"{name}.csv").write_text(text)
        os.utime(f"{name}.csv", (written, written))
    Path("accounts.csv").write_text("Id,Time\n")
    tray = look_in(Path(), PATH, read(73), Tray(), any_day=False)
    assert tray.new == Path("today.csv")
    assert [path.stem for path, _ in tray.times] == ["accounts", "alien", "ahead", "today", "missed", "old"]
    assert look_in(Path(), PATH, read(73), tray, any_day=True).new == Path("missed.csv")
    assert look_in(Path(), PATH, read(30), tray, any_day=False).new is None


@pytest.mark.parametrize(
    ("running", "allowance", "low", "offer"),
    [
        (20000, 10000, 10, "save 80,000"),
        (20000, 60000, 10, "save 30,000"),  # the other 50,000 is only put off
        (99700, 10000, 2, "spare 8 h below the reserve"),
    ],
)
def test_an_offer_names_the_chief_gain_and_no_saving_that_is_only_put_off(running, allowance, low, offer):
    def option(running, allowance, low):
        schedule = Schedule(at(0), (), values=ScheduleValues(0, 0, running, low, 0, 0))
        return Option(schedule, None, allowance, running + allowance + 1000 * low)

    scheduled()
    with FleetFile(PATH) as file:
        outset = outset_at(file, at(1))
    front = SimpleNamespace(in_force=option(100000, 10000, 10))
    plan = SimpleNamespace(outset=outset, front=front, option=lambda: option(running, allowance, low))
    assert plan_offer(plan).startswith(f"A new plan would {offer}")


def test_a_breakdown_is_drawn_where_the_tanker_is_said_to_lie():
    scheduled(LEFT, fact(2, "broken", tanker="Kedr"), fact(3, "km", tanker="Kedr", km=107))
    assert [mark for mark in read(4).diagram.marks if mark[0] == "broken"] == [("broken", (at(2), 107))]
