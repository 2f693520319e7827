"""Surprising facts are kept, each with a doubt that says how to mend it."""

from dataclasses import replace
from typing import get_args

import pytest

from fuelrun.fleet.books.doubts import Doubt, DoubtKind
from fuelrun.fleet.wording.doubt_words import doubt_sentence
from tests.fuelrun.fleet.reporter import Reporter
from tests.fuelrun.fleet.samples import at, fact


@pytest.fixture
def report(run):
    """Kedr has left with 20,000 L. Five hours in, Charlie has 4,500 L in its tank of 8,000."""
    return Reporter(run, fact(1, "left", tanker="Kedr"))


@pytest.mark.parametrize(
    ("line", "kind", "slip", "litres"),
    [
        ("--reading Charlie --fuel 45000", "above_tank", "A digit too many", 4500),
        ("--reading Charlie --fuel 440", "far_reading", "A digit too few", 4400),
        ("--reading Charlie --fuel 4.5", "far_reading", "Cubic metres", 4500),
        ("--reading Charlie --fuel 3.825", "far_reading", "Tonnes", 4500),
        ("--served Alfa --litres 18000", "overflow", "A digit too many", 1800),
        ("--served Alfa --litres 3.4", "tiny", "Tonnes", 4000),
        ("--aboard 17", "far_gauge", "Tonnes", 20000),
        ("--aboard 200000", "above_capacity", "A digit too many", 20000),
        ("--order Alfa --litres 50000", "above_tank", "A digit too many", 5000),
        ("--received 85", "tiny", "Tonnes", 100000),
    ],
)
def test_a_slip_in_litres_is_mended_by_the_command_offered(report, line, kind, slip, litres):
    (doubt,) = report(line, 5)["doubts"]
    assert (doubt["kind"], doubt["fact"]) == (kind, 11)
    assert doubt["text"].startswith("Fact 11, “13 Jun 11:00, ")
    assert slip in doubt["text"]
    mended = report.obey(doubt["command"])
    assert (mended["facts"][0]["litres"], mended["doubts"]) == (litres, [])


@pytest.mark.parametrize(
    ("lines", "kind", "hint"),
    [
        (["--reading Alfa --fuel 3000"], "far_reading", "unreported delivery"),
        (["--served Charlie --litres 7500"], "overflow", "wrong dredger"),
        (["--aboard 0 --time 10:00", "--served Alfa --litres 900"], "empty_hold", "--loaded L --tanker Kedr"),
        (["--left --tanker Kedr"], "still_away", "--home --tanker Kedr"),
        (["--home --tanker Sosna"], "not_away", "--left --tanker Sosna"),
        (["--broken --time 9:00", "--served Alfa --litres 900"], "broken", "--repaired --tanker Kedr"),
        (["--repaired --tanker Kedr"], "not_broken", "--broken --tanker Kedr"),
        (["--km 175"], "far_km", "km 140"),
        (["--moved Alfa --to 1110"], "far_move", "--to KM"),
        (["--change Alfa --set km=1110"], "far_move", "--set km=KM"),
        (["--halt 9000"], "long_halt", "A digit too many"),
        (["--order Alfa --litres 900 --due '12.06 9:00'"], "ends_early", "--due T"),
        (["--working Alfa --burn 1000"], "far_figure", "before it was 100"),
        (["--change Kedr --set price=300"], "far_figure", "before it was 3,000"),
        (["--received 5000 --time 10:55", "--received 5000"], "repeat", "entered twice"),
        (["--stock 9000 --time 2025-06-13T11:00"], "far_time", "wrong day"),
        (["--stock 9000 --time 2026-08-13T11:00"], "far_time", "wrong day"),
        (["--add dredger:Brawo --set km=121 --set tank=900 --set burn=9 --fuel 500"], "like_name", "Bravo already"),
    ],
)
def test_a_surprise_is_kept(report, lines, kind, hint):
    for line in lines:
        entered = report(line, None if "--time" in line else 5)
    (doubt,) = entered["doubts"]
    assert (doubt["kind"], doubt["fact"]) == (kind, entered["ids"][0])
    assert hint in doubt["text"]
    assert doubt["fact"] in [one.id for one in report.facts()]


def test_only_new_doubts_are_told_and_they_may_be_about_an_older_fact(report):
    assert "Warning: Fact 11" in report.attempt("--reading Alfa --fuel 3000", 5).err
    assert report("--reading Bravo --fuel 1500", 5)["doubts"] == []
    assert report("--served Alfa --litres 2500", 3)["doubts"] == []
    assert [doubt["fact"] for doubt in report("--withdraw 13")["doubts"]] == [11]


@pytest.mark.parametrize("kind", get_args(DoubtKind))
def test_every_kind_of_doubt_names_its_fact_and_a_command(kind):
    served = replace(fact(5, "served", tanker="Kedr", dredger="Alfa", litres=900), id=41)
    sentence = doubt_sentence(Doubt(kind, served, at(1), replace(served, id=40)))
    assert sentence.startswith("Fact 41")
    assert "To mend it: fuelrun report --" in sentence


def test_a_reading_ten_times_the_reckoning_may_follow_a_delivery(run):
    (doubt,) = Reporter(run)("--reading Alfa --fuel 5000", 5)["doubts"]
    assert "A digit too many, for 500 L? Or an unreported delivery?" in doubt["text"]


def test_a_slip_in_the_year_can_be_seen(run):
    (doubt,) = Reporter(run)("--stock 5000 --time 2025-06-13T06:00")["doubts"]
    for text in (doubt["text"], run("status", "test.fleet", "--facts", "--time", "2026-06-13T07:00").out):
        assert "13 Jun 2025 06:00" in text
        assert "13 Jun 2026 06:00" in text
