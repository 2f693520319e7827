"""The doubts that last until they are answered, and the ordinary facts that raise none."""

import pytest

from fuelrun.fleet.storage import checkpoints
from tests.fuelrun.fleet.reporter import PATH, Reporter
from tests.fuelrun.fleet.samples import TANKER, fact, iso

MONTH = 30 * 24


def status(run, hours):
    return run("status", PATH, "--time", iso(hours), "--json").json


def doubts(document):
    return [(doubt["kind"], doubt["fact"]) for doubt in document["doubts"]]


@pytest.mark.parametrize(
    ("line", "kind", "answer"),
    [
        ("--transferred 12000 --tanker Sosna --into Kedr", "empty_hold", "--aboard 0 --tanker Sosna"),
        ("--loaded 6000 --tanker Kedr", "empty_store", "--received 1000"),
    ],
)
def test_what_is_below_zero_is_in_doubt_until_it_is_not(run, monkeypatch, line, kind, answer):
    monkeypatch.setattr(checkpoints, "STEP", 2)
    monkeypatch.setattr(checkpoints, "KEPT_DOUBTS", 1)
    report = Reporter(run, fact(0, "stock", litres=5000), fact(0, "aboard", tanker="Kedr", litres=0))
    assert doubts(report(line, 1)) == [(kind, 12)]
    assert doubts(status(run, 2)).count((kind, 12)) == 1
    for hours in (100, 200, 300, MONTH):
        report("--repaired --tanker Kedr", hours)
    assert doubts(status(run, MONTH)) == [(kind, 12), ("not_broken", 16)]
    report(answer, MONTH)
    assert (kind, 12) not in doubts(status(run, MONTH))
    assert doubts(run("report", PATH, "--undo", "--json").json) == [(kind, 12)]


@pytest.mark.parametrize(("keys", "aboard", "word"), [({}, 0, "empty"), ({"capacity": 9000}, 9000, "full")])
def test_the_doubt_of_an_ungauged_hold_says_what_is_reckoned(run, keys, aboard, word):
    Reporter(run, fact(0, "changed", what="tanker", name="Lipa", **TANKER, **keys))
    document = status(run, 1)
    assert document["tankers"][-1]["aboard"] == aboard
    assert f"reckoned to have begun {word}." in document["doubts"][0]["text"]


@pytest.mark.parametrize(
    "lines",
    [
        ["--served Alfa --litres 7250 --tanker Kedr"],  # to the brim, where the reckoning leaves room for 7,200
        ["--served Alfa --litres 7200 --tanker Kedr", "--served Alfa --litres 5 --tanker Sosna"],
        ["--served Alfa --litres 15 --tanker Kedr", "--transferred 15 --tanker Sosna --into Kedr"],
        ["--stock 900", "--received 500"],
        [
            "--add tanker:Lipa --set speed_out=9 --set speed_back=9 --set pump_rate=9000 --set aboard=0",
            "--loaded 800 --tanker Lipa",
        ],
    ],
)
def test_full_tanks_and_small_litres_raise_no_doubt(run, lines):
    report = Reporter(run)
    for line in lines:
        assert report(line, 2)["doubts"] == []
