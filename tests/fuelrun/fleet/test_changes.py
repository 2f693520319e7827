"""Adding, changing and retiring tankers, dredgers and locks with `fuelrun report`."""

import pytest

from fuelrun.fleet.books.ledger import ledger_of
from tests.fuelrun.fleet.reporter import Reporter
from tests.fuelrun.fleet.samples import at, fact, iso

LOCK = fact(0, "changed", what="lock", name="125", km=125, minutes=40)
DELTA = "--add dredger:Delta --set km=150 --set tank=9m3 --set burn=50 --set idle_cost=900"


@pytest.fixture
def report(run):
    return Reporter(run, LOCK)


def test_a_tanker_s_figures_and_price_hold_from_their_time(report):
    report("--left --tanker Kedr", 1)
    report("--change tanker:ked --set speed-out=11 --set hours=05:00-22:00 --set price=7000", 3)
    assert report.ledger(2).tankers["Kedr"].figures.speed_out == 10
    book = report.ledger(4).tankers["Kedr"]
    assert (book.figures.speed_out, book.figures.calendar.hours) == (11, ((300, 1320),))
    assert book.running_cost == 2 * 3000 + 7000
    report("--change Kedr --set hours=none", 5)
    assert not report.ledger().tankers["Kedr"].figures.calendar


def test_one_price_keeps_the_rest_of_its_term(report):
    stored = report.stored("--change Alfa --set late_cost=900", 1)
    assert stored["penalty"] == {"late": {"fixed": 1000, "per_hour": 900}}


def test_speeds_by_the_current_put_the_others_aside(report):
    line = "--change Kedr --set speed_up=9 --set speed_down=17"
    assert "upstream=rising" in report.refusal(line, 1)
    report("--change river --set upstream=rising", 1)
    report(line, 1)
    ledger = report.ledger()
    tanker = ledger.tankers["Kedr"].figures
    assert (tanker.speed_up, tanker.speed_out, ledger.fleet.name) == (9, None, "Test")


def test_closures_add_up_in_any_order_and_each_can_be_withdrawn(report):
    def closed():
        return sorted(report.ledger().locks["125"].calendar.closed)

    report("--change lock:125 --set 'closed=14.06 8:00 - 14.06 18:00'", 5)
    assert report("--change lock:125 --set 'closed=15.06 22:00-2:00'", 5)["doubts"] == []
    report("--change 125 --set 'closed=с 16.06.2026 по 17.06.2026'", 1)
    assert closed() == [(at(26), at(36)), (at(64), at(68)), (at(66), at(114))]
    report("--withdraw 11")
    assert closed() == [(at(64), at(68)), (at(66), at(114))]
    report("--change lock:125 --set closed=none", 6)
    assert closed() == []


def test_a_new_dredger_comes_with_its_first_reading(report):
    assert "--set fuel=" in report.refusal(DELTA, 2)
    added = report(f"{DELTA} --fuel 700", 2)
    assert (added["ids"], added["doubts"]) == ([11, 12], [])
    assert report.ledger(4).dredgers["Delta"].level == 600
    report("--correct 11 --set burn=100")
    assert report.ledger(4).dredgers["Delta"].level == 500


def test_a_later_aboard_is_a_gauge(report):
    report("--add tanker:Lipa --set speed_out=9 --set speed_back=15 --set pump_rate=20m3/h --set aboard=4000", 1)
    assert report.ledger().tankers["Lipa"].aboard == 4000
    gauge = {"kind": "aboard", "time": iso(2), "tanker": "Lipa", "litres": 3900}
    assert report.stored("--change Lipa --set aboard=3900", 2) == gauge
    assert report.ledger().tankers["Lipa"].difference == -100


def test_a_retired_vessel_leaves_and_may_come_back(report):
    report("--retire tanker:Sosna", 1)
    report("--retire lock:125", 1)
    assert report.stored("--left", 2)["tanker"] == "Kedr"
    assert report.ledger().fleet.river.locks == ()
    report("--add tanker:sosna", 3)
    assert [tanker.name for tanker in report.ledger().fleet.river.tankers] == ["Kedr", "Sosna"]


def test_a_new_lock_takes_its_kilometre_from_its_name(report):
    report("--add шлюз:131,5 --set minutes=0.5h --set hours=9:00,15:00", 1)
    lock = report.ledger().locks["131.5"]
    assert (lock.km, lock.minutes, lock.calendar.hours) == (131.5, 30, ((540, 541), (900, 901)))


def test_a_lock_that_no_tanker_can_meet_is_refused_and_one_that_some_can_is_doubted(report):
    report("--change Kedr --set hours=6-22", 1)
    assert [doubt["kind"] for doubt in report("--change 125 --set hours=23:00-04:00", 2)["doubts"]] == ["shut_lock"]
    assert "no tanker may move" in report.refusal("--change Sosna --set hours=6-22", 3)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("--change tanker:Kedrr --set speed_out=11", 'did you mean "Kedr"'),
        ("--add tanker:kedr --set speed_out=11", "in the fleet already"),
        ("--add Lipa", "tanker:NAME"),
        ("--add tanker:Lipa --set speed_out=11", "speed_back"),
        ("--change Kedr", "--set"),
        ("--change Kedr --set sped_out=11", 'did you mean "speed_out"'),
        ("--change Kedr --set speed_out", "KEY=VALUE"),
        ("--change Kedr --set speed_out=0", "above 0"),
        ("--change Kedr --set price=70USD", "RUB"),
        ("--change Kedr --set pump_rate=none", "pump_rate"),
        ("--change Alfa --set tank=0", "above 0"),
        ("--change 125 --set closed=tomorrow", "expected a period"),
        ("--change 125 --set 'closed=15.06 8:00 - 14.06 8:00'", "does not end after"),
        ("--change Kedr --set price=1 --time 2026-06-01T00:00", "only from 13 Jun 2026 06:00"),
        ("--retire river", "a tanker, a dredger or a lock"),
    ],
)
def test_figures_that_cannot_be_used_are_refused(report, line, said):
    assert said in report.refusal(line)


@pytest.mark.parametrize(
    ("change", "correction", "member", "expected"),
    [
        ("--change Kedr --set speed_out=11", "2 --set reload=90", ("tanker", "Kedr"), {"speed_out": 11, "reload": 90}),
        ("--moved Alfa --to 112", "4 --set tank=9000", ("dredger", "Alfa"), {"km": 112, "tank": 9000}),
        ("--working Alfa --burn 120", "4 --set km=111", ("dredger", "Alfa"), {"km": 111, "burn": 120}),
        (
            "--change river --set reserve_hours=5",
            "1 --set decimals=2",
            ("river", ""),
            {"reserve_hours": 5, "decimals": 2},
        ),
    ],
)
def test_correcting_a_founding_fact_keeps_the_other_changes_of_its_minute(run, change, correction, member, expected):
    report = Reporter(run)
    report(change, 0)
    answer = report(f"--correct {correction}")
    assert answer["doubts"] == []
    for ledger in (report.ledger(), ledger_of(report.facts())):
        assert expected.items() <= ledger.roster.keys[member].items()
