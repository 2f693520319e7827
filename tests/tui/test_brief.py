"""The manager's page, against hand calculations and the river's oracle."""

import re
from pathlib import Path

import pytest

import fuelrun
from scenarios.formats.scenario import scenario_data
from scenarios.formats.toml import dump_toml
from solvers.analysis.rescue import rescue
from solvers.analysis.worth import baseline, passed, passings
from solvers.control import Hooks
from solvers.pareto.totals import has_total, total
from tests.river_oracle import RiverOracle
from tests.samples import DATA, EXAMPLE_EVENTS, random_river, river_case, rivers
from tests.sweep import usually

WORKED = DATA / "rivers" / "worked.toml"


def read(name):
    return Path(name).read_text(encoding="utf-8")


def test_the_worked_example(run):
    assert run("export", WORKED, "--brief", "-o", "brief.txt").status == 0
    text = read("brief.txt")
    assert "The plan: all on the way out.\nThis plan costs the same as serving everyone in order." in text
    assert "with only an advance for D2: 40,900 RUB = idle cost 0 + late cost 40,900. It costs 35,900 RUB more." in text
    assert "D2 runs dry at 13 Jun 11:00 for 10 min. Keeping it working would cost at least 35,900 RUB more" in text


def test_it_takes_the_cheapest_plan_and_lists_the_next_by_their_totals(run):
    done = run("export", "belaya", "--brief", "-o", "brief.txt")
    text = read("brief.txt")
    assert "--pick cheapest" in done.err
    assert "This plan saves 34,734 RUB (3.46%)" in text
    assert "No plan costs less." in text
    assert re.findall(r"- Plan (\d+),", text) == ["10", "5", "7"]
    assert "ПДК-263 is passed: that costs it 88,550 RUB" in text
    run("export", "belaya", "--brief", "--pick", "knee", "-o", "brief.txt")
    assert "Plan 8 is cheaper by 53,200 RUB." in read("brief.txt")


def test_a_dredger_that_no_plan_reaches_in_time(run):
    # 67.5 km at 11 km/h take 368 minutes, and 6,000 L take 12 more after 20 of mooring.
    run("export", "kama", "--brief", "-o", "brief.html")
    [line] = re.findall(r"<li>PDK-376 runs dry.*", read("brief.html"))
    assert "No plan can prevent it: fuel cannot be there before 13 Jun 12:40." in line


def test_a_brief_is_a_page_or_a_text(run):
    assert run("export", "kama", "--brief", "-o", "brief.csv").status == 2
    assert not Path("brief.csv").exists()


def test_a_search_that_is_cut_short_proves_nothing():
    scenario = fuelrun.load_scenario("kama")
    sailing = fuelrun.simulate(scenario, range(1, 19))
    fuelrun.export_order(sailing, "brief.txt", brief=True, hooks=Hooks(cancelled=lambda: True))
    assert "was not worked out" in read("brief.txt")
    assert "No plan costs less" not in read("brief.txt")
    assert "at least" not in read("brief.txt")


@pytest.mark.parametrize("name", ["worked", "wait-8", "all-20", "ration-12"])
@pytest.mark.parametrize("criteria", ["idle,late", "idle+late,late"])
@pytest.mark.thorough
def test_the_order_and_the_brief_are_whole_in_russian(run, name, criteria):
    data = scenario_data(river_case(name)) | {"name": "<День>"}
    data["tankers"][0]["name"] = "Волна"
    for number, dredger in enumerate(data["dredgers"], 1):
        dredger["name"] = f"ПДК-{number}"
    Path("day.toml").write_text(dump_toml(data), encoding="utf-8")
    Path("events.toml").write_text(dump_toml({"format": 1, "events": EXAMPLE_EVENTS}))
    common = ["export", "day.toml", "--criteria", criteria, "--events", "events.toml", "--lang", "ru"]
    for *flags, file in (["--prices", "a.txt"], ["a.csv"], ["a.html"], ["--brief", "b.html"]):
        assert run(*common, *flags, "--pick", "first", "-o", file).status == 0
        words = re.sub(r"<style>.*</style>|<[/!a-z][^>]*>|&[lg]t;", "", read(file), flags=re.S)
        assert re.findall("[A-Za-z]+", words) == []
    assert "&lt;День&gt;" in read("b.html")


def test_a_pair_that_shares_a_part_has_no_total():
    assert not has_total(river_case("worked").with_criteria("idle+late", "late"))


def oracle_plans(data):
    """Each plan's outbound and split dredgers, its values, and the dredgers that stand dry under it."""
    oracle = RiverOracle(data)
    for plan in oracle.plans():
        ways = tuple(tuple(number for number in plan if plan[number] == way) for way in ("out", "split"))
        stops, _ = oracle.stops(plan)
        values, _ = oracle.rank(plan)
        yield ways, values, {number for number in plan if oracle.dry_time_and_minutes(number, stops)[1]}


@pytest.mark.parametrize("seed", rivers(usually(15, sweep=30), least=2, most=4))
def test_a_rescue_is_the_cheapest_of_all_plans_that_keep_the_dredger_working(seed):
    data = random_river(seed, least=2, most=4)
    for criterion in data["criteria"].values():
        criterion["unit"] = "RUB"
    scenario = fuelrun.build_scenario(data)
    plans = list(oracle_plans(data))
    for number in set(range(1, scenario.size + 1)) - scenario.left_out:
        least = min((sum(values) for _, values, dry in plans if number not in dry), default=None)
        found = rescue(baseline(scenario), number, Hooks())
        assert (total(scenario, found.values) if found else None) == least


@pytest.mark.parametrize("seed", rivers(usually(15, sweep=30), least=2, most=4))
def test_the_baseline_and_the_reasons_on_a_river(seed):
    data = random_river(seed, least=2, most=4)
    scenario = fuelrun.build_scenario(data)
    values = {ways: pair for ways, pair, _ in oracle_plans(data)}
    in_order = max(values, key=lambda ways: len(ways[0]))
    assert baseline(scenario).values == values[in_order]
    outbound, split = min(values, key=lambda ways: (len(ways[0]), len(ways[1]) != 1))
    plan = fuelrun.simulate(scenario, outbound, split=split).plan
    for number in passed(plan):
        [found] = passings(plan, [number])
        served_out = tuple(sorted({*outbound, number})), tuple(n for n in split if n != number)
        assert found.forced == (served_out not in values)
        for which in () if found.forced else (0, 1):
            change = sum(pair[which] for pair in found.changes.values())
            assert change == values[outbound, split][which] - values[served_out][which]
