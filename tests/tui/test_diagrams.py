"""Diagrams are in river kilometres, and tell what has happened from what is expected, without colour."""

from pathlib import Path

import fuelrun
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.wording.closures import Bar
from fuelrun.wording.diagram import split_at
from fuelrun.workspace.fleet_diagram import DiagramMark, fleet_diagram
from scenarios.formats.scenario import load_scenario
from scenarios.model.plan import one_trip
from scenarios.model.schedule import Schedule
from sim.voyage import sail
from tests.fuelrun.fleet.samples import at, fact, fleet_file, put_in_force
from tests.fuelrun.fleet.test_forecast import FIRST, LEFT, SECOND, served
from tui.drawing.chart import Picture
from tui.drawing.charts import voyage_chart
from tui.drawing.fleet_diagram import fleet_chart
from tui.drawing.journal import journal_chart


def diagram_at(hours, *facts, trips=(FIRST, SECOND)):
    with FleetFile(fleet_file(fact(0.5, "reading", dredger="Charlie", litres=4000), *facts)) as file:
        if trips:
            put_in_force(file, Schedule(at(0), trips, at(72)))
        return fleet_diagram(file, forecast_of(file, file.ledger(at(hours))))


def drawn(chart, width=100, height=16):
    return ["".join(text for text, _ in line) for line in Picture(chart, width, height).lines()]


def is_line(glyph):
    return "\u2801" <= glyph <= "\u28ff"


def test_a_track_is_split_where_the_tanker_is():
    points = [(0, 100), (60, 110), (90, 110)]
    assert split_at(points, 30) == ([(0, 100), (30, 105)], [(30, 105), (60, 110), (90, 110)])
    assert split_at(points, -1) == ([], points)
    assert split_at(points, 90) == (points, [])


def test_a_fleets_track_is_reported_up_to_its_last_fact_and_expected_from_there():
    diagram = diagram_at(6.5, LEFT, served(2.5, "Alfa"))
    kedr, sosna = diagram.tracks
    assert kedr.reported == [[(at(1), 100), (at(2.5), 110)]]
    rest, second = kedr.expected
    assert rest == [(at(2.5), 110), (at(5.5), 140), (at(6), 140), (at(7), 120), (at(7.5), 120), *[(at(8.5), 100)] * 2]
    assert (second[0], second[-1]) == ((at(25), 100), (at(27), 100))
    assert sosna.reported == sosna.expected == []
    assert diagram.marks == [
        DiagramMark("served", (at(2.5), 110)),
        DiagramMark("unconfirmed", (at(6), 140)),
        DiagramMark("expected", (at(7.5), 120)),
        DiagramMark("expected", (at(26.5), 110)),
    ]
    assert diagram.dry == []
    assert diagram.expected_dry == [Bar(at(60), at(72), 120)]  # Bravo's 2,000 L and 4,000 more, at 100 L an hour


def test_with_no_schedule_a_fleets_diagram_shows_who_runs_dry_when():
    diagram = diagram_at(12, fact(3, "halt", minutes=120), trips=())
    assert diagram.dry == [Bar(at(10), at(12), 110)]
    assert diagram.expected_dry == [Bar(at(12), at(60), 110), Bar(at(20), at(60), 120), Bar(at(40.5), at(60), 140)]
    assert diagram.halts == [(at(3), at(5))]


def test_a_fleets_chart_has_lines_before_the_present_and_dots_after_it():
    facts = [LEFT, served(2.5, "Alfa"), served(6, "Charlie"), served(7.5, "Bravo"), fact(8.5, "home", tanker="Kedr")]
    chart = fleet_chart(diagram_at(20, *facts))
    heading, *rows, _, days = drawn(chart)
    now = Picture(chart, 100, 16).column(at(20))
    before = "".join(row[4:now] for row in rows)
    after = "".join(row[now:] for row in rows)
    assert (before.count("●"), "·" in before, any(map(is_line, before))) == (3, False, True)
    assert (after.count("○"), "·" in after, any(map(is_line, after))) == (1, True, False)
    assert [row[:3] for row in rows if row[3] == "┤"] == ["140", "130", "120", "110", "100"]
    assert rows[0].endswith("Charlie")
    assert "sailed · expected" in heading
    assert "14 Jun" in days


def test_a_voyage_is_drawn_in_river_kilometres_and_unfolds_over_dots():
    scenario = load_scenario("volga-tanks")  # its base is at km 2,310, and its last dredger at km 2,442.5
    picture = Picture(voyage_chart(sail(scenario, one_trip([scenario.size])), None), 100, 20)
    whole = ["".join(text for text, _ in line) for line in picture.lines()[1:-2]]
    ahead = "".join(text for line in picture.lines(unfolded=False)[1:-2] for text, _ in line)
    assert [row[:5] for row in whole if row[5] == "┤"] == [f"{km:,}" for km in range(2440, 2310, -20)]
    assert whole[-1].endswith("base")
    assert "·" not in "".join(whole)
    assert ("·" in ahead, any(map(is_line, ahead))) == (True, False)


def test_a_journals_line_ends_at_its_latest_report_on_the_screen_and_on_the_page(run):
    run("simulate", "volga-tanks", "--save", "trip.json")
    run("export", "trip.json", "-o", "first.html")
    run("report", "trip.json", "--time", "2026-07-21T06:10", "--left")
    run("report", "trip.json", "--time", "2026-07-21T08:20", "--served", "808")
    status = fuelrun.trip_status(fuelrun.load_journal("trip.json"), 600)
    series = [one for one in journal_chart(status).series if len(one.points) > 3 and one.ink == "main"]
    expected, sailed = series
    assert (sailed.glyph, sailed.points[0], sailed.points[-1]) == ("", (10, 2310), (140, 2322.5))
    assert (expected.glyph, expected.points[0], expected.points[-1][1]) == ("·", (140, 2322.5), 2310)
    run("export", "trip.json", "-o", "rest.html")
    first, rest = (Path(name).read_text(encoding="utf-8") for name in ("first.html", "rest.html"))
    assert ('class="sailed"' in first, 'class="sailed"' in rest) == (False, True)
    assert ">km 2,442.5<" in first
