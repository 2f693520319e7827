"""An adopted plan's trips keep their departures, and their calls' own litres."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from scenarios.formats.journal import build_journal, journal_data, read_document
from scenarios.model.plan import Plan
from scenarios.text.errors import InputError

SAMPLE = Path(__file__).parent.parent / "data/formats/plan-1-shift-journal.json"


def test_departures_and_litres_are_read_back():
    document = read_document(SAMPLE)
    journal = build_journal(document)
    *others, last = journal.plan.trips
    calls = (last.calls[0]._replace(litres=Fraction(2469, 2)), *last.calls[1:])
    plan = Plan((*others, replace(last, calls=calls, departs=900)))
    changed = replace(journal, adopted=(replace(journal.adopted[-1], plan=plan, replaced=plan),))
    assert build_journal(document | journal_data(changed)) == changed


def test_a_trip_that_sets_neither_has_no_such_keys():
    written = journal_data(build_journal(read_document(SAMPLE)))
    assert {key for trip in written["adopted"][0]["trips"] for key in trip} == {"tanker", "outbound", "back", "split"}


@pytest.mark.parametrize(
    ("changes", "fault"),
    [([{"direction": "back"}], "no such call"), ([{}, {}], "litres already"), ([{"litres": -1}], "0 or more")],
)
def test_wrong_litres_are_refused(changes, fault):
    document = json.loads(SAMPLE.read_text(encoding="utf-8"))
    trip = document["adopted"][0]["trips"][0]
    call = {"dredger": trip["outbound"][0], "direction": "out", "litres": 5}
    trip["litres"] = [call | change for change in changes]
    with pytest.raises(InputError, match=f"trip 1, litres, entry .*{fault}"):
        build_journal(document)
