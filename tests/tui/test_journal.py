"""The journal's commands, on trips that are small enough to work out by hand."""

import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from fuelrun.journal.status import present_minute
from tests.samples import DATA, FOUR

WORKED = DATA / "rivers" / "worked.toml"


@pytest.fixture
def report(run):
    def reported(*lines, status=0):
        for line in lines:
            before = Path("plan.json").read_bytes()
            time, *flags = line.split()
            done = run("report", "plan.json", "--time", time, *flags)
            assert done.status == status, done.err
            assert (Path("plan.json").read_bytes() == before) == bool(status)
        return done

    return reported


@pytest.fixture
def four(run):
    """A from 30 to 70, C from 130 to 180, D from 210 to 230, B from 280 to 310, and home at 345."""
    run("simulate", FOUR, "--outbound", "1,3", "--save", "plan.json")


@pytest.fixture
def worked(run):
    """D1 until 125, the lock from 165 to 210, D2's advance from 260 to 285, D3 until 424, D2 from 484 to 529."""
    run("simulate", WORKED, "--outbound", "1", "--split", "2", "--save", "plan.json")


def status(run, *flags):
    done = run("status", "plan.json", "--json", *flags)
    assert done.status == 0, done.err
    return done.json


def column(document, *keys):
    return [tuple(stop[key] for key in keys) for stop in document["stops"]]


def test_with_no_reports_the_status_is_the_plan(run, worked):
    planned, now = run("simulate", WORKED, "--outbound", "1", "--split", "2", "--json").json, status(run)
    assert [stop | own for stop, own in zip(now["stops"], planned["stops"], strict=True)] == now.pop("stops")
    assert {key: now[key] for key in planned if key != "stops"} == {k: v for k, v in planned.items() if k != "stops"}
    assert now["planned"] == planned["values"]


def test_a_late_report_moves_the_rest_and_assumes_what_went_before(run, four, report):
    done = report("200 --served c")
    assert "Assumed: the planned stop at A was made" in done.err
    now = status(run, "--time", 240)
    assert column(now, "name", "completes", "actual", "assumed") == [
        ("A", 70, False, True),
        ("C", 200, True, False),
        ("D", 250, False, False),
        ("B", 330, False, False),
    ]
    # Idle: 3 * 10 + 8 * 30 + 5 * 100 + 2 * 130. Late: 6 * 50 + 400 + 200.
    assert (now["values"], now["planned"], now["returns_at"]) == ([1030, 900], [730, 760], 365)
    assert now["so_far"] == [30 + 240 + 5 * 90 + 2 * 40, 6 * 40 + 400 + 110]
    assert [(one["serving"], one["late"]) for one in now["whereabouts"]] == [(4, 20)]
    assert run("verify", "plan.json").status == 0


def test_an_early_report_shortens_the_steps_before_it_alike(run, four, report):
    report("115 --served C")  # alongside at 65, which is half of 130
    assert column(status(run), "arrives", "completes")[:3] == [(15, 35), (65, 115), (145, 165)]


def test_replanning_starts_from_the_reports_and_an_adopted_plan_is_kept(run, four, report):
    report("150 --arrived C", "75 --served A")
    found = run("replan", "plan.json", "--json").json
    released = run("replan", FOUR, "--at", 3, "--time", 150, "--served", 1, "--json").json
    assert found | {"seconds": 0} == released | {"seconds": 0, "paid": [45, 0], "time": 150}
    assert "1,355" in run("replan", "plan.json").out
    assert run("replan", "plan.json", "--at-most", "late=600", "--adopt").status == 0
    assert (status(run)["values"], status(run)["outbound"]) == ([1355, 600], [1, 4])
    [kept] = json.loads(Path("plan.json").read_text(encoding="utf-8"))["adopted"]
    assert (kept["time"], kept["replaced"][0]["outbound"], kept["trips"][0]["outbound"]) == (150, [1, 3, 4], [1, 4])
    assert run("verify", "plan.json").status == 0
    run("export", "plan.json", "-o", "order.txt")
    calls = [line.split()[2] for line in Path("order.txt").read_text(encoding="utf-8").splitlines() if line[1:2] == "."]
    assert calls == ["D", "C", "B"]


def test_a_later_time_settles_the_dredgers_that_have_been_reached(run, four, report):
    report("70 --served A")
    assert len(run("replan", "plan.json", "--json").json["front"]) == 3
    assert [p["outbound"] for p in run("replan", "plan.json", "--time", 95, "--json").json["front"]] == [
        [1, 3, 4],
        [1, 4],
    ]


def test_events_are_adopted_once_however_often_they_are_given(run, four, report):
    Path("slow.toml").write_text('format = 1\n[[events]]\nkind = "delay"\nleg = 4\ndirection = "out"\nminutes = 25\n')
    report("70 --served A", "100 --halt 60")
    for _ in range(2):
        run("replan", "plan.json", "--events", "slow.toml", "--outbound", "3", "--adopt")
    assert [stop["completes"] for stop in status(run)["stops"]] == [70, 240, 315, 395]


@pytest.mark.parametrize(
    ("lines", "order"),
    [
        (["70 --served A", "125 --served B"], "ABCD"),
        (["300 --served B"], "ACDB"),
        (["30 --passed A"], "CDBA"),
        (["180 --served C", "380 --served A"], "CDBA"),
        (["700 --served A"], "ACDB"),
        (["350 --served A --direction back"], "CDBA"),
        (["290 --served C --direction back", "150 --passed C"], "ADCB"),
    ],
)
def test_the_sequence_may_differ_from_the_plan(run, four, report, lines, order):
    report(*lines)
    assert "".join(stop["name"] for stop in status(run)["stops"]) == order


def test_a_dredger_that_is_passed_twice_is_priced_until_then(run, four, report):
    assert "B was passed for good" in report("230 --served D", "280 --passed B").err
    now = status(run)
    assert (now["missed"], now["values"]) == ([{"dredger": 2, "at": 280, "penalties": [160, 550]}], [670, 730])


def test_a_dredger_that_is_passed_for_good_is_said_to_run_dry(run, worked, report):
    """D3 has 1,200 L at 06:00, and burns 150 an hour."""
    assert "D3 is dry from 13 Jun 14:00" in report("12:20 --passed D3").err
    done = run("status", "plan.json")
    assert "D3 is dry from 13 Jun 14:00" in done.err
    assert "Nobody runs dry" not in done.out


def test_before_departure_the_tanker_is_at_the_base(run, worked, report):
    assert "Should be at the base." in run("status", "plan.json", "--time", "05:50").out
    report("05:30 --left")
    assert "on the way out" in run("status", "plan.json", "--time", "05:50").out
    assert status(run, "--time", "05:20")["whereabouts"][0]["stage"] == "not ready"


@pytest.mark.parametrize("news", ["--left", "--arrived D1", "--passed D1"])
def test_the_same_news_at_another_time_is_called_a_repeat(worked, report, news):
    report(f"07:00 {news}")
    assert "that repeats" in report(f"07:05 {news}", status=2).err


def test_a_kilometre_beyond_the_fleet_is_refused_on_either_way(worked, report):
    for way in ("", "--direction out", "--direction back"):
        assert "no trip of the tanker goes there" in report(f"13:00 --km 1060 {way}", status=2).err


@pytest.mark.parametrize("command", ["status", "report --undo", "next --start 2000", "register -o fuel.csv"])
def test_a_scenario_is_no_journal(run, command):
    done = run(*command.split(), shutil.copy(WORKED, "today.toml"))
    assert (done.status, "expected a saved plan, not a scenario" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("200 --served A", "a delivery is final"),
        ("70 --served A", "in the journal already"),
        ("72 --served A", "that repeats “minute 70, served A”"),
        ("100 --left", "the tanker was past there"),
        ("72 --served D", "takes 1 h 30 min without a stop"),
        ("60 --home", "cannot follow"),
        ("-20 --served B", "report that first, with --left"),
        ("90 --served E", "there is no dredger"),
        ("90 --km 5", "every dredger has `km`"),
        ("90 --served B --litres -1", "0 or more"),
        ("90 --served B --litres 0", "--passed"),
        ("90 --served B --home", "says one thing"),
        ("90 --reading B", "needs --fuel"),
        ("90 --home --fuel 5", "--fuel with --reading"),
        ("90 --halt 1.5", "whole minutes"),
        ("90 --left --tanker Kedr", "expected one of"),
        ("23:10 --left", "whole minutes"),
        ("99999999999 --home", "within 10,000,000 minutes"),
    ],
)
def test_an_impossible_report_leaves_the_file_untouched(four, report, line, cause):
    report("70 --served A")
    assert cause in report(line, status=2).err


@pytest.mark.parametrize(
    ("line", "doubt"),
    [
        ("13:00 --served d1", "4 h 55 min later than expected"),
        ("07:00 --arrived d2", "sooner than expected"),
        ("08:05 --served d1 --litres 18", "was to get 18,000 L"),
        ("07:00 --reading d3 --fuel 9000", "should have about 1,050 L"),
    ],
)
def test_a_doubtful_report_is_kept_and_questioned(worked, report, line, doubt):
    assert doubt in (said := report(line).err)
    assert "Is that right?" in said


def test_an_ordinary_report_is_not_questioned(worked, report):
    assert report("06:10 --left").err == report("08:25 --served d1 --litres 17500").err == ""


def test_undo_withdraws_the_last_one_entered_and_keeps_it(run, four, report):
    report("200 --served C", "75 --served A")
    assert "served A" in run("report", "plan.json", "--undo").out
    assert column(status(run), "completes", "actual")[:2] == [(70, False), (200, True)]
    assert [one.withdrawn for one in fuelrun.load_journal("plan.json").reports] == [False, True]
    assert [run("report", "plan.json", "--undo").status for _ in range(2)] == [0, 2]


def test_a_time_of_day_is_the_nearest_to_the_latest_report(worked, report):
    report("05:40 --left", "14:49 --served D2 --direction back", "01:10 --home", "23:10 --reading D1 --fuel 16000")
    assert [one.time for one in fuelrun.load_journal("plan.json").reports] == [-20, 529, 1150, 1030]


def test_a_number_is_a_position_and_minutes_and_says_so(run, report):
    fleet = [{"name": name, "out": 200, "back": 9, "service": 9} for name in ("ЗС-2", "ПДК-601", "ПДК-602")]
    data = {
        "format": 1,
        "name": "",
        "start": datetime(2026, 6, 13, 6),
        "criteria": {"a": {}, "b": {}},
        "dredgers": fleet,
    }
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), "1,2"), "plan.json")
    said = report("0430 --served 2").err
    assert 'position 2 (ПДК-601); for "ЗС-2"' in said
    assert "minutes from departure, which is 13 Jun 13:10; for a time of day write 04:30" in said
    assert "part of several names" in report("16:00 --arrived пдк", status=2).err
    assert "alongside ПДК-602" in report("16:30 --arrived 602").out
    assert "served ПДК-602" in report("16:40 --served пдк602").out


@pytest.mark.parametrize(
    ("line", "arrives"),
    [("185 --km 1020", 300 + 30 + 50), ("185 --km 1020 --past-lock", 185 + 50), ("185 --km 1021", 185 + 45)],
)
def test_a_tanker_at_a_lock_has_not_passed_it(run, worked, report, line, arrives):
    assert ("not yet through it" in report(line).err) == (arrives == 380)
    assert status(run)["stops"][1]["arrives"] == arrives
    time, *flags = line.split()
    done = run("replan", WORKED, "--time", time, *flags, "--served", 1, "--outbound", 2, "--json")
    assert (done.json["plan"]["stops"][0]["arrives"], "not yet through it" in done.err) == (arrives, arrives == 380)


@pytest.mark.parametrize(("flags", "home"), [([], 660 + 30 + 67), (["--past-lock"], 600 + 67)])
def test_nor_has_it_on_the_way_home(run, worked, report, flags, home):
    report(" ".join(["600 --km 1020 --direction back", *flags]))
    assert status(run)["returns_at"] == home


def test_a_bridge_at_the_reported_kilometre_is_still_ahead(run, report):
    Path("bridge.toml").write_text(WORKED.read_text(encoding="utf-8").replace("minutes = 30", "minutes = 0"))
    run("replan", "bridge.toml", "--km", 1020, "--time", 185, "--served", 1, "--outbound", 2, "--save", "plan.json")
    assert fuelrun.load_plan("plan.json").stops[0].arrives == 300 + 50
    assert run("verify", "plan.json").status == 0


def test_the_rest_follows_an_advance_of_other_litres(run, worked, report):
    report("285 --served D2 --litres 300")
    now = status(run)
    # 1,200 L last until 400. The other 11,700 L take 20 + 30 minutes from 484, so D2 is dry for 134 minutes.
    assert column(now, "litres", "completes")[1::2] == [(300, 285), (11700, 534)]
    assert now["values"] == [134 * 500, 30000 + 114 * 100]
    assert "D2 will now run dry at 13 Jun 12:40, for 2 h 14 min" in run("status", "plan.json").out


def test_the_whole_order_is_no_advance_and_a_short_delivery_is_final(run, worked, report):
    report("100 --served D1 --litres 9000", "310 --served D2 --litres 12000")
    assert column(status(run), "dredger", "litres") == [(1, 9000), (2, 12000), (3, 11475)]


@pytest.mark.parametrize(("litres", "dry_minutes"), [(90, 529 - 330), (0, 529 - 300), (3000, 0)])
def test_a_reading_after_an_advance(run, worked, report, litres, dry_minutes):
    report(f"300 --reading D2 --fuel {litres}")
    assert status(run)["values"][0] == dry_minutes * 500
    assert run("replan", "plan.json", "--json").json["front"][0]["values"][0] == dry_minutes * 500


def test_a_tank_that_would_now_overflow_is_a_warning(run, worked, report):
    # 1,500 L at 240 are 1,040 L at 424, and 11,475 L come on top.
    assert "the tank of D3 would overflow by 515 L" in report("240 --reading D3 --fuel 1500").err
    assert status(run)["verified"]


def test_the_status_says_what_a_new_plan_would_save(run, worked, report):
    assert status(run)["new_plan"]["saving"] == 40900 - 5000
    run("replan", "plan.json", "--adopt")
    assert (status(run)["new_plan"], status(run)["values"], status(run)["planned"]) == (None, [5000, 0], [0, 40900])


def test_a_plan_with_reports_is_replaced_only_by_force(run, four, report):
    report("70 --served A")
    kept = Path("plan.json").read_bytes()
    for command in (["simulate", FOUR, "--save"], ["solve", FOUR, "-o"], ["generate", "--dredgers", 3, "-o"]):
        done = run(*command, "plan.json")
        assert (done.status, "has reports" in done.err, Path("plan.json").read_bytes()) == (2, True, kept)
    with pytest.raises(fuelrun.InputError):
        fuelrun.save_plan(fuelrun.simulate(fuelrun.load_scenario(FOUR), "1"), "plan.json")
    assert run("simulate", FOUR, "--save", "plan.json", "--force").status == 0
    assert not fuelrun.load_journal("plan.json").reports


def test_writers_at_once_lose_nothing(worked):
    program = (
        "import fuelrun\nfor time in range(100, 108): fuelrun.add_report('plan.json', 'reading', time, 1, litres=9)"
    )
    other = subprocess.Popen([sys.executable, "-c", program], env=with_project_on_path())
    added = 0
    with ThreadPoolExecutor(2) as pool:
        while other.poll() is None or not added:
            times = range(200 + added, 202 + added)
            list(pool.map(lambda time: fuelrun.add_report("plan.json", "reading", time, 3, litres=9), times))
            added += 2
    assert other.returncode == 0
    assert len(fuelrun.load_journal("plan.json").reports) == 8 + added
    assert [path.name for path in Path().iterdir() if path.is_file()] == ["plan.json"]


def with_project_on_path():
    return os.environ | {"PYTHONPATH": str(Path(fuelrun.__file__).parent.parent)}


def test_an_order_for_the_way_home_never_says_out(run):
    run("replan", FOUR, "--at", 4, "--direction", "back", "--time", 200, "--served", 1, "--save", "plan.json")
    for name in ("order.csv", "order.xlsx"):
        run("export", "plan.json", "-o", name)
    cells = [
        str(cell).lower() for sheet in openpyxl.load_workbook("order.xlsx") for row in sheet.values for cell in row
    ]
    assert [cell for cell in cells if cell == "out" or "outbound" in cell] == []
    assert [row.split(",")[2] for row in Path("order.csv").read_text(encoding="utf-8").splitlines()[1:4]] == [
        "back"
    ] * 3


def test_a_plan_for_the_rest_of_a_trip_is_a_journal_too(run, report):
    run("replan", FOUR, "--at", 3, "--time", 150, "--served", 1, "--pick", "first", "--save", "plan.json")
    assert status(run)["values"] == status(run)["planned"] == [1030, 900]
    report("210 --served C")
    assert [stop["completes"] for stop in status(run)["stops"]] == [70, 210, 260, 340]


class TestShift:
    """Tanker 1 serves dredger 3, and then 1 and 2. Tanker 2 serves 4 and 5."""

    @pytest.fixture(autouse=True)
    def planned(self):
        shutil.copyfile(DATA / "formats" / "plan-1-shift.json", "plan.json")
        return {stop.dredger: stop for stop in fuelrun.load_plan("plan.json").stops}

    def test_a_dredger_tells_which_tanker_it_was(self, run, report, planned):
        assert "say which tanker" in report("0 --left", status=2).err
        report(f"{planned[4].completes + 7} --served 4")
        later = {
            stop["dredger"]: stop["completes"] - planned[stop["dredger"]].completes for stop in status(run)["stops"]
        }
        assert [later[number] for number in (1, 2, 3, 4)] == [0, 0, 0, 7]

    def test_the_order_for_the_rest_leaves_out_what_is_done(self, run, report, planned):
        first = min(planned[1], planned[2], key=lambda stop: stop.completes)
        report(f"{first.completes} --served {first.dredger}")
        for suffix in ("html", "xlsx", "csv", "txt"):
            assert run("export", "plan.json", "-o", f"order.{suffix}").status == 0
        text = next(Path().glob("order-1*.txt")).read_text(encoding="utf-8")
        assert [number for number in (1, 2, 3) if planned[number].name in text] == [3 - first.dredger]
        assert "leave the base" not in text

    def test_an_order_between_two_trips_is_for_the_rest(self, run, report, planned):
        report(f"{planned[3].completes + 45} --home --tanker 1")
        run("export", "plan.json", "-o", "order.txt")
        text = next(Path().glob("order-1*.txt")).read_text(encoding="utf-8")
        assert text.startswith("Voyage order for the rest of the trip")
        assert "Departure:" not in text
        assert "Trips:" not in text

    def test_replanning_keeps_each_dredger_with_its_trip(self, run, report):
        report("200 --left --tanker 1")
        for point in run("replan", "plan.json", "--json").json["front"]:
            trips = [(t["tanker"], sorted(t["outbound"] + t["back"] + t["split"])) for t in point["trips"]]
            assert trips == [(1, [3]), (1, [1, 2]), (2, [4, 5])]


def test_now_is_the_computer_s_clock_only_during_the_trip(worked, report):
    report("125 --served D1")
    journal = fuelrun.load_journal("plan.json")
    moments = [datetime(2026, 6, 13, 9), datetime(2026, 6, 13, 7), datetime(2026, 7, 1), datetime(2025, 1, 1)]
    assert [present_minute(journal, now) for now in moments] == [180, 125, 125, 125]


def test_the_stored_journal_opens_whole(run):
    shutil.copyfile(DATA / "formats" / "plan-1-journal.json", "plan.json")
    journal = fuelrun.load_journal("plan.json")
    assert (len(journal.reports), len(journal.facts), len(journal.adopted), len(journal.events)) == (9, 8, 1, 2)
    now = status(run)
    assert column(now, "dredger", "completes", "litres", "actual") == [
        (1, 130, 17500, True),
        (2, 315, 12000, True),
        (3, 345 + 60 + 60 + 49 + 10, 11475, False),
    ]


def test_a_stop_made_before_a_new_plan_keeps_its_lateness(run):
    run("simulate", "tutorial", "--outbound", "A,B,C", "--save", "trip.json")  # A is served by 70, and B by 120
    run("report", "trip.json", "--time", 200, "--served", "A")
    assert run("replan", "trip.json", "--outbound", "B", "--adopt").status == 0
    stops = run("status", "trip.json", "--json").json["stops"]
    assert [(stop["planned_completes"], stop["completes"]) for stop in stops[:2]] == [(70, 200), (250, 250)]
