"""The flags of `fuelrun report` on a fleet."""

import subprocess
import sys
from datetime import datetime, timedelta

import pytest

from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from tests.fuelrun.fleet.reporter import PATH, Reporter
from tests.fuelrun.fleet.samples import at, fact, iso, put_in_force

LEFT = fact(1, "left", tanker="Kedr")
KEDR = {"tanker": "Kedr"}


@pytest.fixture
def report(run):
    """Kedr is away, and Sosna at the base."""
    return Reporter(run, LEFT)


FLAGS = {
    "--reading alf --fuel 500": ("reading", {"dredger": "Alfa", "litres": 500}),
    "--served Bravo --litres 3.8m3": ("served", {**KEDR, "dredger": "Bravo", "litres": 3800}),
    "--left": ("left", {"tanker": "Sosna"}),
    "--home": ("home", KEDR),
    "--km 118,5 --direction back --past-lock": ("km", {**KEDR, "km": 118.5, "direction": "back", "past_lock": True}),
    "--arrived char": ("arrived", {**KEDR, "dredger": "Charlie"}),
    "--passed Alfa --tanker sos": ("passed", {"tanker": "Sosna", "dredger": "Alfa"}),
    "--loaded 1.7t": ("loaded", {"tanker": "Sosna", "litres": 2000}),
    "--aboard 19900": ("aboard", {**KEDR, "litres": 19900}),
    "--transferred 700 --into Kedr": ("transferred", {"tanker": "Sosna", "into": "Kedr", "litres": 700}),
    "--stock 90000": ("stock", {"litres": 90000}),
    "--received 5000": ("received", {"litres": 5000}),
    "--halt 90": ("halt", {"minutes": 90}),
    "--halt 2h --tanker Kedr": ("halt", {**KEDR, "minutes": 120}),
    "--broken --until 9:00": ("broken", {**KEDR, "until": "2026-06-14T09:00"}),
    "--repaired --tanker Kedr": ("repaired", KEDR),
    "--moved Alfa --to 112": ("moved", {"dredger": "Alfa", "km": 112}),
    "--stopped Alfa": ("stopped", {"dredger": "Alfa"}),
    "--working Alfa --burn 120": ("working", {"dredger": "Alfa", "burn": 120}),
    "--working Alfa --burn 130/70": ("working", {"dredger": "Alfa", "burn": {"06:00-18:00": 130, "18:00-06:00": 70}}),
    "--order Alfa --litres 0": ("order", {"dredger": "Alfa", "litres": 0}),
    "--order Alfa --litres 900 --due 18:00": ("order", {"dredger": "Alfa", "litres": 900, "due": "2026-06-13T18:00"}),
    "--note '[/] low water'": ("note", {"text": "[/] low water"}),
}


@pytest.mark.parametrize("line", FLAGS)
def test_each_flag_makes_its_fact(report, line):
    kind, keys = FLAGS[line]
    assert report.stored(line, 5) == {"kind": kind, "time": iso(5), **keys}


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("--reading Zulu --fuel 5", 'no dredger "Zulu"'),
        ("--reading a --fuel 5", "part of several names"),
        ("--reading 1 --fuel 5", 'no dredger "1"'),
        ("--reading Alfa --fuel=-5", "0 or more"),
        ("--reading Alfa --fuel 5km", "unit"),
        ("--reading Alfa", "--reading needs --fuel"),
        ("--served Alfa", "--litres"),
        ("--moved Alfa", "--moved needs --to"),
        ("--transferred 5 --into Kedr --tanker Kedr", "another tanker"),
        ("--halt 0", "whole minutes"),
        ("--left --home", "one thing"),
        ("--left --litres 5", "--litres goes with --served, --order or --reading"),
        ("--reading Alfa --fuel 5 --litres 6", "does not go with"),
        ("--stock 5 --tanker Kedr", "does not go with"),
        ("--undo --left", "does not go with"),
        ("--left --time never", "--time: "),
        ("--withdraw 10 --withdraw 99", "no fact 99"),
        ("--correct 10", "what is to change"),
        ("--correct 10 --litres 5", "--litres goes with"),
        ("--repaired", "say which tanker"),
    ],
)
def test_what_is_malformed_is_refused(report, line, said):
    assert said in report.refusal(line)


def test_the_only_broken_tanker_is_the_one_repaired_and_does_not_leave(report):
    report("--home", 2)
    assert "Kedr, Sosna" in report.refusal("--left", 3)
    report("--broken --tanker Kedr", 3)
    assert report.stored("--left", 4)["tanker"] == "Sosna"
    assert report.stored("--repaired", 5)["tanker"] == "Kedr"


def test_a_late_report_goes_by_where_the_tankers_were_then(report):
    report("--home", 4)
    report("--left --tanker Sosna", 5)
    assert report.stored("--served Alfa --litres 900", 2.5)["tanker"] == "Kedr"


def test_the_time_is_the_clock_s_and_the_date_is_printed(report):
    assert "13 Jun 2026 07:30" in report.attempt("--km 105 --time 7:30").out
    time = datetime.fromisoformat(report.stored("--note now")["time"])
    assert timedelta() <= datetime.now() - time < timedelta(minutes=2)


def test_a_report_is_told_when_an_earlier_one_of_the_clock_s_minute_counts_after_it(report, monkeypatch):
    monkeypatch.setattr("fuelrun.fleet.reports.report.clock_minute", lambda: at(3))
    lines = ["--reading Bravo --fuel 1700", "--served Alfa --litres 900", "--reading Alfa --litres 1600"]
    assert not any("same minute" in report.attempt(line).err for line in [*lines, "--km 109"])
    assert "--correct 11 --time" in report.attempt("--served Bravo --litres 900").err
    assert "--correct 14 --time" in report.attempt("--home").err


def test_a_name_that_lacks_its_flag_gets_a_hint(run):
    assert "goes after --tanker" in run("report", "--broken", "Kedr").err


def test_a_change_for_a_later_day_does_not_move_the_day_of_a_bare_time(report):
    report("--note now")
    report(f"--change Kedr --set price=4000 --time {datetime.now() + timedelta(days=40):%Y-%m-%dT%H:%M}")
    time = datetime.fromisoformat(report.stored("--reading Alfa --fuel 0 --time 0:00")["time"])
    assert abs(datetime.now() - time) <= timedelta(days=1)


def test_a_correction_keeps_what_it_does_not_give(report):
    report("--served Alfa --litres 900 --direction out", 2.5)
    report("--home", 8)
    old = {"kind": "served", "time": iso(2.5), **KEDR, "dredger": "Alfa", "litres": 900, "direction": "out"}
    assert report.stored("--correct 11 --litres 1900") == old | {"litres": 1900}
    assert report.stored("--correct 13 --time 9:00") == old | {"litres": 1900, "time": iso(3)}
    assert report.stored("--correct 14 --served Bravo") == old | {"litres": 1900, "time": iso(3), "dredger": "Bravo"}
    ledger = report.ledger(8)
    assert [ledger.dredgers[name].level for name in ("Alfa", "Bravo")] == [200, 3100]
    assert report.stored("--correct 15 --km 119") == {
        "kind": "km",
        "time": iso(3),
        **KEDR,
        "km": 119,
        "direction": "out",
    }
    assert "replaced by fact 16" in report.refusal("--correct 15 --km 118")


def test_undo_takes_back_a_whole_entry(report):
    first = report.facts()
    report("--reading Alfa --fuel 500", 5)
    report("--correct 11 --fuel 450")
    undone = report("--undo")
    assert (undone["withdrawn"], undone["restored"]) == ([12], [11])
    assert report("--withdraw 11 --withdraw 10")["withdrawn"] == [11, 10]
    report("--undo")
    report("--undo")
    assert report.facts() == first


def test_a_plan_points_to_the_fleet_for_a_fleet_s_flag(run):
    run("simulate", "tutorial", "--save", "plan.json")
    done = run("report", "plan.json", "--time", "5", "--loaded", "500")
    assert done.status == 2
    assert "--loaded is for a fleet" in done.err
    assert "`fuelrun fleet plan.json`" in done.err


def test_a_fleet_s_report_loads_no_heavy_library(report):
    script = (
        "import sys; from tui.cli.main import main;"
        f"main(['report', '{PATH}', '--km', '105', '--time', '7:30']);"
        "print(sorted({'simpy', 'solvers.solve', 'textual', 'fuelrun.journal'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "[]"


@pytest.fixture
def scheduled(run):
    """Both tankers are to leave. Kedr makes 10 km/h out, and a call of 4,000 L takes it half an hour."""
    report = Reporter(run)
    calls = (ScheduledCall("Alfa", "out", 4000, at(2), at(2.5)), ScheduledCall("Bravo", "out", 4000, at(3.5), at(4)))
    trips = (
        ScheduledTrip("Kedr", 0, at(1), at(5), calls),
        ScheduledTrip("Sosna", 0, at(6), at(12.5), (ScheduledCall("Charlie", "out", 2000, at(10), at(10.5)),)),
    )
    with FleetFile(PATH) as file:
        put_in_force(file, Schedule(at(0), trips))
    return report


def asked(document):
    return [(one["kind"], one.get("dredger")) for one in document["unconfirmed"]]


def test_a_report_that_takes_calls_out_of_the_forecast_says_so(scheduled):
    scheduled("--left", 1)
    assert "misses" not in scheduled.attempt("--served Alfa", 2.5).err
    turned = scheduled.attempt("--km 105", 3).err
    assert "Kedr misses scheduled calls at Bravo." in turned
    assert "--correct 12 --direction out" in turned
    assert "misses" not in scheduled.attempt("--correct 12 --direction out").err
    broken = scheduled.attempt("--broken --tanker Kedr", 3.25).err
    assert "Kedr misses scheduled calls at Bravo." in broken
    assert "--direction" not in broken


def test_a_delivery_that_takes_another_call_s_fuel_is_not_asked_for_its_direction(scheduled):
    scheduled("--aboard 6000 --tanker Kedr", 0.5)
    scheduled("--left", 1)
    notices = scheduled.attempt("--served Alfa --litres 6000", 2.75).err
    assert "Kedr misses scheduled calls at Bravo." in notices
    assert "--direction" not in notices


def test_a_denial_is_questioned_only_if_its_passage_was_guessed(scheduled):
    scheduled("--left", 1)
    assert "misses scheduled calls at Alfa" in scheduled.attempt("--passed Alfa", 2).err
    assert "misses" not in scheduled.attempt("--passed Bravo --direction out", 3).err


def test_the_schedule_tells_the_tanker_and_the_litres(scheduled):
    assert scheduled.stored("--left", 1)["tanker"] == "Kedr"
    scheduled("--left --tanker Sosna", 2)
    served = {"kind": "served", "time": iso(2.75), **KEDR, "dredger": "Alfa", "litres": 4000, "estimated": True}
    assert scheduled.stored("--served Alfa", 2.75) == served
    assert "estimated" not in scheduled.stored("--correct 12 --litres 3900")


def test_a_takeover_is_not_put_down_to_the_broken_tanker(scheduled):
    scheduled("--broken --tanker Kedr", 0.5)
    scheduled("--left", 1)
    served = scheduled.stored("--served Alfa", 2.5)
    assert (served["tanker"], served["litres"]) == ("Sosna", 4000)


def test_a_call_that_is_left_behind_is_asked_about_and_counts_once_confirmed(scheduled):
    scheduled("--left", 1)
    words = scheduled.attempt("--served Bravo --litres 4000", 4).out
    assert "fuelrun report --passed Alfa --tanker Kedr" in words
    assert scheduled.ledger(4).dredgers["Alfa"].level == 600
    confirmed = scheduled("--confirm")
    assert [(one["dredger"], one["time"], one["estimated"]) for one in confirmed["facts"]] == [("Alfa", iso(2.5), True)]
    assert asked(confirmed) == []
    assert scheduled.ledger(4).dredgers["Alfa"].level == 4600
    assert scheduled("--confirm")["ids"] == []


@pytest.mark.parametrize(
    ("line", "hours", "level"),
    [("--passed Alfa", 2, 600), ("--served Alfa", 2.5, 4600), ("--served Alfa --litres 900", 2.5, 1500)],
)
def test_an_answer_with_no_time_takes_the_call_s(scheduled, line, hours, level):
    scheduled("--left", 1)
    assert asked(scheduled("--served Bravo --litres 4000", 4)) == [("served", "Alfa")]
    answered = scheduled(line)
    assert (answered["facts"][0]["time"], asked(answered), answered["doubts"]) == (iso(hours), [], [])
    assert scheduled.ledger(4).dredgers["Alfa"].level == level


def test_each_command_that_is_offered_answers_its_question(scheduled):
    words = scheduled.attempt("--home --tanker Kedr", 5).out
    commands = [line.split(": ", 1)[1].split(";")[0] for line in words.splitlines() if line.startswith("  ")]
    assert len(commands) == 3
    assert [len(scheduled.obey(command)["unconfirmed"]) for command in commands] == [2, 1, 0]
    assert scheduled.ledger().tankers["Kedr"].aboard == 12000


def test_a_lock_that_one_tanker_can_never_pass_does_not_stop_the_reports(scheduled):
    scheduled("--change Kedr --set hours=6-22", 0)
    scheduled("--add lock:105 --set minutes=10 --set hours=23:00-04:00", 0.5)
    scheduled("--left", 1)
    assert scheduled.stored("--served Bravo --litres 900", 4)["tanker"] == "Kedr"


def test_the_help_lists_a_fleet_s_own_flags_apart(run):
    _, usual, events, upkeep = run("report", "--help").out.split(":\n  ")[-4:]
    assert ("--served D" in usual, "--loaded L" in events, "--withdraw ID" in upkeep) == (True, True, True)


@pytest.mark.parametrize("text", ["7", "heavy"])
def test_a_bad_density_is_refused_under_the_flag_that_gave_it(run, text):
    assert Reporter(run).refusal(f"--change river --set density={text}", 1).startswith("Error: --set density")
