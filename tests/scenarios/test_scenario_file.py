import random
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest

from scenarios.formats.bundled import bundled_scenarios
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario, scenario_data
from scenarios.formats.toml import dump_toml, parse_toml
from scenarios.model.names import named_plan
from scenarios.text.errors import InputError
from solvers.solve import solve
from tests.samples import FOUR, fleet, random_data

TEXT = FOUR.read_text(encoding="utf-8")


def problems(text):
    Path("day.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_scenario("day.toml")
    assert str(caught.value).startswith("day.toml: ")
    return caught.value.problems


def test_all_problems_are_listed_with_dredger_key_and_value():
    text = (
        TEXT.replace("service = 40", "servise = 40").replace("out = 20", "out = -3").replace("rate = 8", "rate = true")
    )
    assert problems(text) == (
        'dredger 1 ("A"): unknown key "servise"; did you mean "service"?',
        'dredger 1 ("A"): the key "service" is missing; give it in minutes, or give `order`',
        'dredger 2 ("B"): out = -3; expected a whole number, 0 or more',
        'dredger 3 ("C"), penalty.idle: rate = true; expected a number, 0 or more',
    )


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("format = 1", "format = 2\nnovelty = 1", "newer than this program"),
        ("format = 1", "", '"format" is missing'),
        ('name = "B"', 'name = "A"', "repeats that of dredger 1"),
        ('name = "B"', 'name = " "', "not empty"),
        ("out = 20", "out = 20.5", "out = 20.5; expected a whole number"),
        ("out = 20", 'out = "20"', 'out = "20"'),
        ("rate = 8", "rate = nan", "finite"),
        ("rate = 8", "rate = inf", "finite"),
        ("rate = 8", "rate = 1e999999999", "at most 100 digits"),
        ("rate = 8", "rate = 1e-999999999", "at most 100 digits"),
        ("rate = 8", "rate = 1e99999999999999999999999", "too many digits"),
        pytest.param("rate = 8", "rate = " + "9" * 5000, "too many digits", id="long number"),
        pytest.param("rate = 8", "rate = 0x" + "f" * 9000, "a huge number", id="long hex"),
        ("rate = 8", "rate = 8, per_hour = 1", "both `rate` and `per_hour`"),
        ("rate = 8", "rate = 8, power = 5", "power = 5; expected a whole number from 1 to 4"),
        ("rate = 8", "rate = 8, until = 169", "not before after = 170"),
        ("rate = 8", "steps = [[1, 2]]", "`after` cannot stand beside `steps`"),
        ("after = 170, rate = 8", "steps = [[5, 2], [5, 3]]", "times rise"),
        ("after = 170, rate = 8", "steps = [[5, 2], [6, 1]]", "never falls"),
        ("after = 170, rate = 8", "steps = [5]", "expected [time, value]"),
        ("after = 170", "after = 2026-06-13T06:00:00", "needs the scenario's `start`"),
        ("after = 170", 'after = "dry"', "needs the dredger's `fuel` and `burn`"),
        ("format = 1", "format = 1\nstart = 2026-06-13T06:00:00Z", "no time zone"),
        ("penalty.late = { after = 200", "penalty.lat = { after = 200", 'did you mean "late"'),
        ("service = 20", 'service = 20\nserve = "up"', 'expected "out" or "back"'),
        ('name = "Late cost"', "decimals = 5", "from 0 to 4"),
        ("service = 20", "service = 2,5", "line 37"),
        ('name = "B"', "name = “B”", "straight quotes"),
        pytest.param("service = 20", "service = " + "[" * 5000, "nested too deeply", id="deep list"),
        pytest.param("service = 20", "a." * 50_000 + "b = 1", "nested too deeply", id="deep key"),
    ],
)
def test_each_fault_is_named(old, new, expected):
    assert expected in "\n".join(problems(TEXT.replace(old, new)))


@pytest.mark.parametrize(
    ("content", "expected"), [(b"", "empty"), (b"\x89PNG\x00\x00\x01\x02" * 9, "binary"), (b"\xff\xfea", "byte 3")]
)
def test_files_that_are_not_text(content, expected):
    Path("day.toml").write_bytes(content)
    with pytest.raises(InputError, match=expected):
        load_scenario("day.toml")


def test_a_folder_a_missing_file_and_a_misspelt_name():
    Path("rivers").mkdir()
    Path("kama").mkdir()
    for source, expected in (("rivers", "a folder"), ("x.toml", "no such file"), ("kamma", 'did you mean "kama"')):
        with pytest.raises(InputError, match=expected):
            load_scenario(source)
    assert load_scenario("kama").size == 18


@pytest.mark.parametrize(
    ("make", "inside", "named"),
    [
        (lambda n: fleet(*[{}] * n), 2000, "2,000"),
        (lambda n: fleet({"out": n - 20}), 10**7, r"10\^7"),
        (
            lambda n: fleet({"penalty": {"idle": {"fixed": n - 1}}}, {"penalty": {"idle": {"fixed": 1}}}),
            2**53,
            r"2\^53",
        ),
        (lambda n: fleet({"penalty": {"idle": {"fixed": Decimal(n) / 100}}}, decimals=(2, 0)), 2**53, r"2\^53"),
    ],
)
def test_each_limit_just_inside_and_just_outside(make, inside, named):
    assert solve(build_scenario(make(inside))).complete
    with pytest.raises(InputError, match=named):
        build_scenario(make(inside + 1))


def test_the_file_size_limit():
    Path("day.toml").write_bytes(FOUR.read_bytes().ljust(10 * 2**20, b"#"))
    assert load_scenario("day.toml").size == 4
    assert "10 MB" in problems(TEXT.ljust(10 * 2**20 + 1, "#"))[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_files_from_windows_editors(encoding, newline):
    text = TEXT.replace('"A"', '"ПДК-601 «Ёж»"')
    Path("day.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert load_scenario("day.toml") == build_scenario(parse_toml(text))


def test_western_windows_text_is_not_taken_for_cyrillic():
    Path("day.toml").write_bytes(TEXT.replace('"A"', '"Rhône Möwe"').encode("cp1252"))
    assert load_scenario("day.toml").dredger(1).name == "Rhône Möwe"


def test_date_times_count_from_the_start_and_are_written_back_as_such():
    due = datetime(2026, 6, 14, 7, 30)
    scenario = build_scenario(fleet({"penalty": {"late": {"after": due, "rate": 1}}}, start=datetime(2026, 6, 13, 6)))
    assert scenario.price(1, 1531) == (0, 1)
    assert "after = 2026-06-14T07:30:00" in dump_toml(scenario_data(scenario))


# All of Latin-1 with its controls, the edges of Unicode, and what means something in TOML.
AWKWARD = [*map(chr, range(256)), *"я\u0301\u2028\ud7ff\ue000\ufeff\uffff\U00010000\U0010ffff"]
AWKWARD += ['"""', "'''", "\\u0041", "\\\n", "\r\n", "[[a]]"]


@pytest.mark.parametrize("seed", range(60))
def test_writing_and_reading_back_gives_an_equal_scenario(seed):
    """Between them, the seeds put every awkward piece into a name and into a description."""
    pieces = AWKWARD[seed::60]
    name = "".join(random.Random(seed).sample(pieces, len(pieces)))
    description = name[::-1] + name
    data = random_data(seed) | {"description": description}
    data["dredgers"][0]["name"] = name + "!"
    data["criteria"][name + "!"] = {"unit": description}
    scenario = build_scenario(data)
    assert build_scenario(parse_toml(dump_toml(scenario_data(scenario)))) == scenario


@pytest.mark.parametrize("name", bundled_scenarios())
def test_bundled_scenarios_are_illustrative_and_survive_saving(name):
    scenario = load_scenario(name)
    save_scenario(scenario, "copy.toml")
    assert load_scenario("copy.toml") == scenario
    assert scenario.description.startswith("Illustrative")


def test_the_bundled_scenarios_are_what_their_names_promise():
    for name in ("kama", "belaya"):
        scenario = load_scenario(name)
        assert 15 <= scenario.size <= 20
        assert len(solve(scenario)) >= 8
        assert scenario.river.tanker.pump_rate
    assert len(solve(load_scenario("quiet-day"))) == 1
    assert len(load_scenario("three-criteria").criteria) == 3
    assert load_scenario("long-river").size == 50


def test_choosing_the_pair():
    scenario = load_scenario("three-criteria")
    turned = scenario.with_criteria("output", "idle")
    assert [criterion.key for criterion in turned.criteria] == ["output", "idle", "late"]
    assert turned.price(3, 5000)[1] == scenario.price(3, 5000)[0] > 0
    with pytest.raises(InputError, match="twice"):
        scenario.with_criteria("idle", "idle")


def test_naming_a_strategy():
    scenario = build_scenario(fleet({"name": "2"}, {"name": "Ob, new"}, {"name": "601", "serve": "back"}, {}))
    warnings = []
    assert named_plan(scenario, "").outbound == (4,)
    assert named_plan(scenario, "Ob, new, 1").outbound == (1, 2, 4)
    assert named_plan(scenario, "2", warn=warnings.append).outbound == (2, 4)
    assert "position 2" in warnings[0]
    with pytest.raises(InputError, match='serve = "back"'):
        named_plan(scenario, "601")
    with pytest.raises(InputError, match="from 1 to 4"):
        named_plan(scenario, "5")
