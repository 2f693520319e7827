"""A file that may be a scenario or a saved plan, told apart by what it holds."""

from pathlib import Path

from scenarios.formats.exact_json import parse_json
from scenarios.formats.files import read_bytes, too_large
from scenarios.formats.plan import PLAN_BYTES, build_plan
from scenarios.formats.scenario import parse_scenario, scenario_path
from scenarios.formats.text import decode
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import located

_MARKS_AND_SPACES = b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n"  # what may come before the first character, in any UTF


def load_scenario_or_plan(source: str | Path) -> Scenario | TimedPlan:
    """The saved plan in the file `source` if that is JSON, and else the scenario, which may be a bundled one."""
    path = scenario_path(source)
    suffix = path.suffix.lower()
    limit = limits.FILE_BYTES if suffix == ".toml" else PLAN_BYTES
    with located(source):
        data = read_bytes(path, limit)
        if suffix == ".json" or data[:200].lstrip(_MARKS_AND_SPACES).startswith(b"{"):
            return build_plan(parse_json(decode(data, source=str(path))))
        if len(data) > limits.FILE_BYTES:
            raise too_large(limits.FILE_BYTES)
        return parse_scenario(data, path)
