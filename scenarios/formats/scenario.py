"""The scenario file."""

import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from scenarios.formats.bundled import NO_SUCH_SCENARIO, bundled_scenarios, locate
from scenarios.formats.deliveries import DELIVERY_KEYS, delivery_rules_data, read_delivery_rules, settle_litres
from scenarios.formats.dredgers import Setting, dredger_data, read_dredgers
from scenarios.formats.fields import FORMAT, Fields, without_empty
from scenarios.formats.files import is_table, read_bytes, write_file
from scenarios.formats.river import RIVER_KEYS, check_route, read_river, river_data
from scenarios.formats.sheet import read_sheet, sheet_data
from scenarios.formats.terms import minute_data, span_warnings
from scenarios.formats.text import decode
from scenarios.formats.titles import scenario_texts
from scenarios.formats.toml import dump_toml, parse_toml
from scenarios.model.names import Warn
from scenarios.model.packing import check_loadable
from scenarios.model.scenario import Criterion, Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from scenarios.text.numbers import written
from scenarios.text.parameter_names import also_named
from scenarios.timetable.chart import route_of
from scenarios.timetable.limits import check_limits, check_shift_limits

OPTIONAL_KEYS = ("description", "start", "fuel_at", *RIVER_KEYS, *DELIVERY_KEYS, "reserve_hours", "pair", "sheet")
_MOST_CRITERIA = 100


def scenario_path(source: str | Path) -> Path:
    """The file that `source` means: a path, or else the name of a bundled scenario."""
    return locate(source, bundled_scenarios(), NO_SUCH_SCENARIO)


@also_named(path_or_name="source")
def load_scenario(source: str | Path) -> Scenario:
    """Read a scenario.

    Args:
        source: The path of a TOML file or, if there is no such file, the name of a bundled scenario.

    Returns:
        The scenario. Its `notices` say what was ignored or changed.

    Raises:
        InputError: With every fault in the file.
    """
    path = scenario_path(source)
    with located(source):
        return parse_scenario(read_bytes(path), path)


def parse_scenario(content: bytes, path: Path) -> Scenario:
    """The scenario in the TOML `content`. The suffix of `path` serves to say what else the file may be."""
    guesses: list[str] = []
    scenario = build_scenario(scenario_keys(content, path, guesses.append))
    if guesses:
        return replace(scenario, notices=(*guesses, *scenario.notices))
    return scenario


def scenario_keys(content: bytes, path: Path, notice: Warn | None = None) -> dict[str, Any]:
    """The same scenario as data, which are still to be checked. `notice` hears of a guessed code page."""
    try:
        return parse_toml(decode(content, notice=notice, source=path.name))
    except InputError:
        if is_table(path):
            raise InputError(tr("this looks like a fleet table; make a scenario of it with `fuelrun import`")) from None
        if path.suffix.lower() == ".json":
            raise InputError(
                tr("this looks like JSON; expected a scenario. `verify` and `export` take a plan")
            ) from None
        raise


def save_scenario(scenario: Scenario, path: str | Path, *, force: bool = False) -> None:
    """Write a scenario file that reads back as an equal scenario.

    Args:
        scenario: What to write.
        path: The file. It is replaced whole or not at all.
        force: Replace even a table or workbook that is not our own output.

    Raises:
        InputError: If the file holds someone's table or cannot be written, or if `load_scenario` would refuse it,
            as it does one of over 10 MB. Nothing is written then.
    """
    content = dump_toml(scenario_data(scenario)).encode("utf-8")
    with located(path):
        _check_readable(content)
    write_file(Path(path), content, force=force)


def _check_readable(content: bytes) -> None:
    """Raise InputError unless `content` would open again as a scenario."""
    if len(content) > limits.FILE_BYTES:
        raise InputError(
            tr(
                "not saved: the scenario comes to {size:.1f} MB, and a file of over {limit} MB cannot be opened again. "
                "If its penalties are tabulated, take fewer minutes, such as every tenth, or round their values",
                size=len(content) / 2**20,
                limit=limits.FILE_BYTES // 2**20,
            )
        )
    try:
        build_scenario(parse_toml(decode(content)))
    except InputError as error:
        problems = [
            tr("not saved, since the file could not be opened again: {problem}", problem=problem)
            for problem in error.problems
        ]
        raise InputError(*problems) from None


def build_scenario(data: dict[str, Any]) -> Scenario:
    """Check a scenario that is given as data, and make it.

    Args:
        data: A dictionary with the keys of a scenario file. A float means the decimal that it prints as.

    Returns:
        The scenario. A penalty from `tabulate` that is shorter than the trip gives a `UserWarning`, and a notice.

    Raises:
        InputError: With every fault in the data.
    """
    top = Fields(data)
    top.format()
    top.keys(("format", "name", "criteria", "dredgers"), OPTIONAL_KEYS)
    name, description = scenario_texts(top.text("name") or "", top.text("description") or "")
    start = top.clock("start")
    fuel_at = top.minute("fuel_at", start)
    if fuel_at is None:  # and not `or 0`, which would forget that a minute 0 was given as a date
        fuel_at = 0
    criteria = read_criteria(top)
    keys = [criterion.key for criterion in criteria]
    river = read_river(top, start, keys)
    rules = read_delivery_rules(top)
    setting = Setting(keys, river, start, fuel_at)
    dredgers = read_dredgers(top, setting)
    notices = list(check_route(top, river, dredgers))
    sheet = read_sheet(top)
    dredgers = settle_litres(top, dredgers, rules, setting, sheet, notices.append)
    reserve_hours = top.number("reserve_hours")
    top.finish()
    scenario = Scenario(
        name, criteria, dredgers, description, start, fuel_at, river, tuple(notices), sheet, rules, reserve_hours
    )
    if "pair" in top:
        scenario = read_pair(top, "pair", scenario)
        top.finish()
    if scenario.several_trips:
        check_loadable(scenario)
        check_shift_limits(scenario, (), scenario.criteria)
    else:
        check_limits(route_of(scenario), scenario.criteria)
    too_short = span_warnings(scenario)
    for message in too_short:
        warnings.warn(message, stacklevel=2)
    if too_short:
        return replace(scenario, notices=(*scenario.notices, *too_short))
    return scenario


def read_pair(top: Fields, key: str, scenario: Scenario) -> Scenario:
    """`scenario` with the two criteria that are listed under `key` as its pair, or as it is after a fault."""
    keys = top.items(key)
    if len(keys) != 2 or not all(isinstance(item, str) for item in keys):
        top.wrong(key, tr("expected the keys of two criteria"))
        return scenario
    with top.gathering(key):
        return scenario.with_criteria(*keys)
    return scenario


def read_criteria(top: Fields, *, needs_a_pair: bool = True) -> tuple[Criterion, ...]:
    """The `criteria` of `top`. A trip trades two of them, but a fleet may have fewer."""
    tables = top.table("criteria")
    if len(tables.data) > _MOST_CRITERIA:
        raise InputError(
            tr("there are {count:,} criteria; the limit is {limit}", count=len(tables.data), limit=_MOST_CRITERIA)
        )
    if needs_a_pair and "criteria" in top and tables.is_table and len(tables.data) < 2:
        tables.fault(tr("found {count}; expected two or more criteria", count=len(tables.data)))
    criteria = []
    for key, data in tables.data.items():
        table = top.inner(data, f"criteria.{key}").keys(optional=("name", "unit", "decimals"))
        table.inner({"key": key}, tr("its key")).text("key", blank=False)
        decimals = table.whole("decimals", 0, limits.DECIMALS) or 0
        name = table.text("name") or key
        unit = table.text("unit") or ""
        criteria.append(Criterion(key, name, unit, decimals))
    return tuple(criteria)


def scenario_data(scenario: Scenario) -> dict[str, Any]:
    """The dictionary from which `build_scenario` makes an equal scenario."""
    optional: dict[str, Any] = {
        "description": scenario.description,
        "start": scenario.start,
        "fuel_at": minute_data(scenario.fuel_at, scenario.start),
    }
    # The order of the criteria gives the pair, unless it has a sum in it.
    if any(criterion.parts for criterion in scenario.pair):
        optional["pair"] = [criterion.key for criterion in scenario.pair]
    criteria = {
        criterion.key: without_empty({"name": criterion.name, "unit": criterion.unit, "decimals": criterion.decimals})
        for criterion in scenario.criteria
        if not criterion.parts
    }
    reserve = {} if scenario.reserve_hours is None else {"reserve_hours": written(scenario.reserve_hours)}
    return {
        "format": FORMAT,
        "name": scenario.name,
        **without_empty(optional),
        **reserve,
        **delivery_rules_data(scenario.deliveries),
        **river_data(scenario.river, scenario.start),
        **sheet_data(scenario.sheet),
        "criteria": criteria,
        "dredgers": [dredger_data(dredger, scenario) for dredger in scenario.dredgers],
    }
