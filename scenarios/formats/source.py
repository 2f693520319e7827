"""A file that may be a scenario or a saved plan, told apart by what it holds."""

from pathlib import Path

from scenarios import limits
from scenarios.errors import located
from scenarios.formats.exact_json import parse_json
from scenarios.formats.files import decode, read_bytes, too_large
from scenarios.formats.plan import PLAN_BYTES, build_plan
from scenarios.formats.scenario import build_scenario, scenario_path
from scenarios.formats.toml import parse_toml
from scenarios.plan import Plan
from scenarios.scenario import Scenario

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


def is_table(source: str | Path) -> bool:
    return Path(source).suffix.lower() in TABLE_SUFFIXES


def load_scenario_or_plan(source: str | Path) -> Scenario | Plan:
    path = scenario_path(source)
    with located(source):
        data = read_bytes(path, limits.FILE_BYTES if path.suffix.lower() == ".toml" else PLAN_BYTES)
        text = decode(data)
        if path.suffix.lower() == ".json" or text.lstrip().startswith("{"):
            return build_plan(parse_json(text))
        if len(data) > limits.FILE_BYTES:
            raise too_large(limits.FILE_BYTES)
        return build_scenario(parse_toml(text))
