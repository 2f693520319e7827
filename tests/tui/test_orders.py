"""export, and the commands that lead to it in mid-voyage."""

import csv
import json
import zipfile
from datetime import datetime
from html.parser import HTMLParser
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from scenarios.formats.scenario import build_scenario, save_scenario
from scenarios.formats.toml import dump_toml
from tests.samples import DATA, EXAMPLE_EVENTS, FOUR, physical

NAMES = ["=1+1", "<b>x</b><script>", "http://example.org", "@a\x1b[0m"]


@pytest.fixture
def day():
    dredgers = [{"name": name, "km": 10.5 * n, "fuel": 200} for n, name in enumerate(NAMES, 1)]
    save_scenario(build_scenario(physical(*dredgers, start=datetime(2026, 6, 13, 6), name="<i>Day")), "day.toml")
    return ["day.toml", "--outbound", "1,3"]


def table(name, separator=","):
    assert Path(name).read_bytes().startswith(b"\xef\xbb\xbf")
    return list(csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines(), delimiter=separator))


def test_csv_in_both_languages(run, day):
    run("export", *day, "-o", "en.csv")
    rows = table("en.csv")
    assert rows[1] == [
        "1",
        "'=1+1",
        "out",
        "10.5",
        "2026-06-13 06:53",
        "2026-06-13 07:23",
        "5000",
        "15000",
        "147",
        "0",
        "0",
        "",
    ]
    assert [row[2] for row in rows[1:5]] == ["out", "out", "out", "back"]
    assert rows[3][1] == "'@a\ufffd[0m"
    assert rows[5][9] == str(run("simulate", *day, "--json").json["values"][0])
    assert rows[-1][0].startswith("Verified")
    run("export", *day, "--lang", "ru", "-o", "ru.csv")
    assert table("ru.csv", ";")[1][:5] == ["1", "'=1+1", "туда", "10,5", "13.06.2026 06:53"]


def test_a_workbook_holds_text_as_text_and_the_front_on_its_second_sheet(run, day):
    assert run("export", *day, "-o", "order.xlsx").status == 0
    book = CalamineWorkbook.from_path("order.xlsx")
    order, front = (book.get_sheet_by_index(i).to_python() for i in (0, 1))
    assert order[4][:5] == [1, "=1+1", "out", 10.5, datetime(2026, 6, 13, 6, 53)]
    assert [row[1:3] for row in front[1:]] == [p["values"] for p in run("solve", "day.toml", "--json").json["front"]]
    xml = zipfile.ZipFile("order.xlsx").read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in xml
    assert b"hyperlink" not in xml


def test_the_page_stands_alone_and_names_stay_text(run, day):
    class Page(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.append(tag)
            assert not {"src", "href"} & set(dict(attributes))

        def handle_data(self, data):
            texts.append(data)

    tags, texts = [], []
    run("export", *day, "-o", "order.html")
    Page().feed(Path("order.html").read_text(encoding="utf-8"))
    assert NAMES[1] in texts
    assert "Voyage order: <i>Day" in texts
    assert "polyline" in tags
    assert not {"script", "i", "link"} & set(tags)


def test_a_plan_that_fails_its_check_is_exported_as_not_verified(run, day):
    run("simulate", *day, "--save", "plan.json")
    plan = json.loads(Path("plan.json").read_text())
    Path("plan.json").write_text(json.dumps(plan | {"returns_at": 1}))
    assert run("export", "plan.json", "-o", "order.txt").status == 1
    assert "NOT verified" in Path("order.txt").read_text(encoding="utf-8")


def test_a_front_written_as_csv_is_a_claim_that_verifies(run):
    run("solve", "kama", "--criteria", "idle,output", "-o", "front.csv")
    done = run("verify", "kama", "--criteria", "idle,output", "--claim", "front.csv", "--json")
    assert table("front.csv")[0] == ["outbound", "idle", "output"]
    assert all(done.json["checks"].values())


def test_a_saved_plan_keeps_its_events(run):
    Path("events.toml").write_text(dump_toml({"format": 1, "events": EXAMPLE_EVENTS}))
    done = run("simulate", FOUR, "--outbound", "1,3", "--events", "events.toml", "--save", "plan.json", "--json")
    assert (done.json["values"], done.json["planned"], done.json["verified"]) == ([2230, 1460], [730, 760], True)
    assert "3 C out 215 180 280 +1 h 40" in " ".join(
        run("simulate", FOUR, "--pick", "first", "--events", "events.toml").out.split()
    )
    assert run("verify", "plan.json").status == 0
    plan = json.loads(Path("plan.json").read_text())
    for changes in ({"events": plan["events"][:2]}, {"planned": [730, 761]}):
        Path("plan.json").write_text(json.dumps(plan | changes))
        assert run("verify", "plan.json").status == 1


def test_replan_and_risk_print_the_documented_json(run):
    document = run("replan", FOUR, "--at", 3, "--time", 150, "--served", 1, "--json").json
    assert (document["kind"], document["scope"], document["complete"]) == ("front", "remaining", True)
    assert document["front"] == [
        {"values": [1000, 900], "outbound": [1, 3, 4]},
        {"values": [1310, 600], "outbound": [1, 4]},
    ]
    assert len(run("risk", FOUR, "--runs", 50, "--json").json["plans"]) == 3
    [plan] = run("risk", FOUR, "--outbound", "1", "--travel-spread", 0, "--service-spread", 0, "--json").json["plans"]
    assert (plan["outbound"], plan["values"], plan["mean"], plan["p95"]) == ([1, 4], *[[1040, 580]] * 3)


@pytest.mark.parametrize(("direction", "names"), [("out", 10), ("back", 5)])
def test_the_next_morning_s_sheet_in_mid_voyage(run, direction, names):
    tanker = ["--speed-out", 12, "--speed-back", 20, "--pump-rate", 30000, "--start", "2026-06-12T20:00"]
    run("import", DATA / "tables" / "clean.csv", *tanker, "--fuel-at", "2026-06-13T06:00", "-o", "morning.toml")
    where = ["--km", 46.1, "--direction", direction, "--time", "2026-06-13T07:00"]
    done = run("replan", "morning.toml", *where, "--pick", "first", "--save", "rest.json", "--json")
    stops = done.json["plan"]["stops"]
    assert len(stops) == names
    assert stops[0]["arrives"] == 660 + (5 if direction == "out" else 4)
    assert run("verify", "rest.json").status == run("export", "rest.json", "-o", "order.xlsx").status == 0


def test_nothing_is_written_over_a_source(run):
    Path("fleet.csv").write_text("filled in")
    assert run("import", "fleet.csv", "--like", "kama", "-o", "fleet.csv").status == 2
    assert run("template", "-o", "fleet.csv").status == run("simulate", FOUR, "--save", "fleet.csv").status == 2
    assert Path("fleet.csv").read_text() == "filled in"
    Path("fleet.csv").write_bytes(sheet := (DATA / "tables" / "russian-excel.csv").read_bytes())
    assert run("export", FOUR, "-o", "fleet.csv").status == run("solve", FOUR, "-o", "fleet.csv").status == 2
    assert Path("fleet.csv").read_bytes() == sheet
    assert [run("export", "kama", "--lang", "ru", "-o", "order.xlsx").status for _ in range(2)] == [0, 0]
