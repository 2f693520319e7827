"""The drill file: a scenario to play, with a briefing, a goal and the news that comes on the way."""

import hashlib
from pathlib import Path

from scenarios.formats.bundled import NO_SUCH_DRILL, NO_SUCH_SCENARIO, bundled_drills, bundled_scenarios, locate
from scenarios.formats.events import EVENT, events_data, read_events
from scenarios.formats.exact_json import dump_json
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.scenario import build_scenario, load_scenario, scenario_data
from scenarios.formats.titles import DRILL_TEXTS, drill_texts
from scenarios.formats.toml import parse_toml
from scenarios.model.drill import Drill, Goal, News
from scenarios.model.names import Warn, silently
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import tr

_MOST_NEWS = 100


def read_drill(source: str | Path, warn: Warn = silently) -> Drill:
    """The drill that `source` names: a drill file, a bundled drill, or any scenario, with no goal and no events."""
    path = locate(source, bundled_scenarios() | bundled_drills(), NO_SUCH_DRILL)
    with located(source):
        top = Fields(parse_toml(read_text(path)))
        if "dredgers" in top or "criteria" in top:
            scenario = _fit_for_a_drill(build_scenario(top.data))
            return Drill(scenario.name, scenario)
        top.format()
        top.keys(("format", "name", "scenario"), ("briefing", "goal", "events", "lesson"))
        texts = [top.text(key) or "" for key in DRILL_TEXTS]
        name, briefing, lesson = drill_texts(path, *texts)
        scenario = _read_scenario(top, path.parent)
        goal = None
        if "goal" in top:
            scenario, goal = _read_goal(top.table("goal"), scenario)
        news = _read_news(top, scenario, warn)
        top.finish()
    return Drill(name, scenario, briefing, goal, news, lesson)


def _read_scenario(top: Fields, folder: Path) -> Scenario:
    """The scenario that a drill names, looked for in `folder` and among the bundled ones."""
    named = top.text("scenario")
    if named is None:
        top.finish()
    path = locate(named or "", bundled_scenarios(), NO_SUCH_SCENARIO, folder)
    return _fit_for_a_drill(load_scenario(path))


def _read_news(top: Fields, scenario: Scenario, warn: Warn) -> tuple[News, ...]:
    """A drill's events, each with the minute at which the trainee hears of it."""
    events = read_events(top, scenario, warn, also=("known_at",))
    if not events:
        return ()
    if len(events) > _MOST_NEWS:
        top.fault(
            tr("there are {count:,} events; the limit for a drill is {limit}", count=len(events), limit=_MOST_NEWS)
        )
    times = [int(table.minute("known_at", scenario.start) or 0) for table in top.tables("events", EVENT)]
    return tuple(map(News, events, times))


def _fit_for_a_drill(scenario: Scenario) -> Scenario:
    """`scenario` without its advances. One with several trips or too many dredgers is refused."""
    scenario.check_one_trip(tr("a drill has one trip, and this scenario allows several"))
    if scenario.size > limits.DRILL_DREDGERS:
        raise InputError(
            tr(
                "the limit for a drill is {limit} dredgers; this scenario has {size}",
                limit=limits.DRILL_DREDGERS,
                size=scenario.size,
            )
        )
    return without_advances(scenario)


def without_advances(scenario: Scenario) -> Scenario:
    """`scenario` with no order split in two, since a drill asks only "now, or on the way back?"."""
    if not scenario.splittable:
        return scenario
    data = scenario_data(scenario)
    for table in (data, *data["dredgers"]):
        table.pop("advance", None)
    return build_scenario(data | {"advance": 0})


def _read_goal(table: Fields, scenario: Scenario) -> tuple[Scenario, Goal | None]:
    """`scenario` with the goal's two criteria as its pair, and the goal. That is None if a fault was noted."""
    table.keys(("minimise", "at_most"))
    minimise = table.text("minimise")
    caps = table.table("at_most")
    if "at_most" in table and caps.is_table and len(caps.data) != 1:
        caps.fault(tr("found {count} caps; expected one, such as {{ late = 400 }}", count=len(caps.data)))
    elif minimise is not None and caps.data:
        [capped] = caps.data
        if capped == minimise:
            table.fault(tr("{key} is both minimised and capped; expected two different criteria", key=quoted(capped)))
        elif (cap := caps.decimal(capped)) is not None:
            with table.gathering():
                pair = sorted((minimise, capped), key=scenario.criterion_index)
                return scenario.with_criteria(*pair), Goal(pair.index(capped), cap)
    return scenario, None


def fingerprint(drill: Drill) -> str:
    """A short digest that names a version of `drill`. It changes with what is played, not with layout or place."""
    goal = None
    if drill.goal:
        goal = [drill.goal.capped, drill.goal.cap]
    content = {
        "texts": [drill.name, drill.briefing],
        "scenario": scenario_data(drill.scenario),
        "goal": goal,
        "events": events_data(drill.events),
        "known_at": [news.known_at for news in drill.news],
    }
    return hashlib.sha256(dump_json(content).encode("utf-8")).hexdigest()[:10]
