"""Days of the week in `hours`, and `burn` by time of day: typed, read, refused, changed and shown."""

from datetime import datetime
from fractions import Fraction

import pytest

import fuelrun
from fuelrun.wording.fleet import fleet_table
from fuelrun.workspace.what_if import dredger_figures, figure_label, figure_text, read_figure, tanker_figures
from scenarios.edits import Change, edited
from scenarios.formats.calendar import hours_of
from scenarios.formats.scenario import build_scenario, load_scenario, scenario_data
from scenarios.model.journal import Journal, RadioReport
from scenarios.tables.hours import periods_text, typed_hours, working_hours
from scenarios.text.errors import InputError
from tests.samples import DATA
from tests.scenarios.test_table_river import read, with_column
from tui.language import say

SAMPLE = DATA / "formats" / "scenario-1-week.toml"


def sample(**keys_of):
    """The sample, with some keys replaced in its first tanker, lock or dredger."""
    data = scenario_data(load_scenario(SAMPLE))
    for holders, keys in keys_of.items():
        data[holders][0].update(keys)
    return build_scenario(data)


def test_the_sample_by_hand():
    """It starts on a Saturday at 17:00, when the lock is shut until Sunday at 07:00, which is minute 840."""
    scenario = load_scenario(SAMPLE)
    # D1 burns 130 L by 18:00, and 70 L more by 19:00. D2 burns 120 L by 18:00, and 240 L from 06:00 to 08:00.
    assert [(dredger.dry, dredger.order) for dredger in scenario.dredgers] == [(120, 8000), (900, 4000)]
    sailing = fuelrun.simulate(scenario, "1")
    assert [(stop.arrives, stop.starts, stop.completes) for stop in sailing.stops] == [(60, 60, 100), (900, 960, 990)]
    assert (sailing.values, sailing.returns_at, sailing.verified) == ((4500, 900), 1100, True)
    with pytest.raises(InputError, match="burns by the time of day, and so takes no advance"):
        fuelrun.simulate(scenario, "", split="1")


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("Mon-Fri 06:00-21:00, Sun 7-19", ["Mon-Fri 06:00-21:00", "Sun 07:00-19:00"]),
        ("mon,wed 8-20", ["Mon,Wed 08:00-20:00"]),
        ("Sat–Mon 22-6", ["Sat-Mon 22:00-06:00"]),
        ("Monday to Thursday and Saturday: 9.30-17", ["Mon-Thu,Sat 09:30-17:00"]),
        ("12:00, Tue 09:00, 15:00", ["12:00", "Tue 09:00", "Tue 15:00"]),
        ("Пн.-Пт.: 8-12, 13-17; сб, вс 9-15", ["Mon-Fri 08:00-12:00", "Mon-Fri 13:00-17:00", "Sat-Sun 09:00-15:00"]),
        ("с понедельника по пятницу с 8 до 20", ["Mon-Fri 08:00-20:00"]),
        ("по будням 8-20, выходные круглосуточно", ["Mon-Fri 08:00-20:00", "Sat-Sun 00:00-24:00"]),
        ("8-20 (пн-пт), 9-15 сб", ["Mon-Fri 08:00-20:00", "Sat 09:00-15:00"]),
        ("8-20, вс - выходной", ["Mon-Sat 08:00-20:00"]),
        ("weekdays", ["Mon-Fri 00:00-24:00"]),
        ("ежедневно 8-20", ["08:00-20:00"]),
        ("Tue-Mon 0-24", []),
        ("Sun 24:00-06:00", ["Mon 00:00-06:00"]),
    ],
)
def test_days_as_people_type_them(text, hours):
    assert typed_hours(text) == hours
    assert typed_hours(periods_text([hours_of(item) for item in hours])) == hours


@pytest.mark.parametrize(
    "text", ["Mon-Fri 8-20, Sat", "8-20, Sat", "Mon-Fry 8-20", "Mon 8", "Sun closed", "сб-вс выходные", "Mon 8-20 Tue"]
)
def test_days_that_cannot_be_read(text):
    with pytest.raises(InputError, match="expected days with their hours"):
        typed_hours(text)


def test_a_vessel_s_days_need_a_span():
    with pytest.raises(InputError, match="when work begins and ends"):
        working_hours("Mon-Fri 09:00")


def test_days_in_a_cell_and_in_flags_are_carried_to_the_next_import():
    scenario = read(
        with_column("Hours", "пн-пт 8-20"), tankers=["name=K,hours=Sat,Mon 5-22,mooring=5"], locks=["3:9@Sat-Mon 9:00"]
    )
    data = scenario_data(scenario)
    assert data["dredgers"][0]["hours"] == ["Mon-Fri 08:00-20:00"]
    assert (data["tankers"][0]["hours"], data["locks"][0]["hours"]) == (["Mon,Sat 05:00-22:00"], ["Sat-Mon 09:00"])
    assert read(with_column("Hours", "8-20"), like=scenario).river.locks == scenario.river.locks


@pytest.mark.parametrize("item", ["Mon", "Mon-Fry 06:00-21:00", "Mon 6-21", "Mon 06:00-06:00", "06:00-21:00 Mon"])
def test_a_file_s_days_that_cannot_be_read(item):
    with pytest.raises(InputError, match="lock 1"):
        sample(locks={"hours": [item]})


@pytest.mark.parametrize(
    ("tanker", "lock", "is_met"),
    [
        ("Mon-Fri 00:00-24:00", "Sat-Sun 06:00-21:00", False),
        ("Sun 22:00-06:00", "Sun 05:00", False),
        ("Sun 22:00-06:00", "Mon 05:59", True),
        ("Sun 22:00-06:00", "Mon 06:00", False),
        ("07:00-19:00", "Wed 19:00-07:00", False),
        ("07:00-19:00", "Wed 19:00-07:01", True),
    ],
)
def test_a_lock_is_refused_if_the_tanker_can_never_enter_it(tanker, lock, is_met):
    keys = {"tankers": {"hours": [tanker]}, "locks": {"hours": [lock]}}
    if is_met:
        assert fuelrun.simulate(sample(**keys), "1").verified
    else:
        with pytest.raises(InputError, match="only while the tanker may not move"):
            sample(**keys)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_figure_of_a_form_reads_back(language, monkeypatch):
    monkeypatch.setattr("tui.language._spoken", language)
    scenario = sample(dredgers={"hours": ["Sat-Mon 08:00-20:00", "12:00"]})
    shown = say(figure_text(dredger_figures(scenario, 1)["hours",]))
    assert shown == {"en": "12:00, Sat-Mon 08:00-20:00", "ru": "12:00, сб-пн 08:00-20:00"}[language]
    for name, figures in (("D1", dredger_figures(scenario, 1)), (None, tanker_figures(scenario))):
        values = [(path, read_figure(scenario, path, say(figure_text(figure)))) for path, figure in figures.items()]
        assert edited(scenario, Change(name, tuple(values))) == scenario


def test_one_span_of_a_burn_is_changed_and_shown():
    scenario = load_scenario(SAMPLE)
    night = ("burn", "18:00-06:00")
    assert figure_label(scenario, night) == "Burn 18:00-06:00, L/h"
    slower = edited(scenario, Change("D1", ((night, 35),)))
    assert slower.dredger(1).dry == 180
    first, second = fleet_table(slower).rows
    assert "130/35" in first
    assert {"120/0", "Wed,Sun 09:00-20:00"} <= set(second)


def test_fuel_that_ends_with_the_day_s_work_does_not_last_the_night_in_the_next_trip():
    """1,300 L at 08:00 last until 18:00. At 12:07 there are 764.8333 L, and a drop more would last until morning."""
    scenario = sample(dredgers={"burn": {"06:00-18:00": 130}})
    reading = RadioReport("reading", 2340, dredger=1, litres=1300)
    journal = Journal(fuelrun.simulate(scenario, "1").plan, (reading,))
    trip = fuelrun.next_trip(journal, datetime(2026, 6, 15, 12, 7))
    carried = trip.scenario.dredger(1)
    assert (carried.fuel, carried.dry, trip.dry[1]) == (Fraction(76483, 100), 352, 353)
    assert trip.scenario.river.tanker.aboard is None
