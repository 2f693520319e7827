"""The titles and descriptions that we give to scenarios, known again wherever they are read.

Files hold them in English, so a saved plan is the same in every language. They become messages as they are read.
"""

import re
import tomllib
from datetime import datetime
from functools import cache
from pathlib import Path

from scenarios.formats.bundled import DATA
from scenarios.text.messages import Message, Template, tr

SCENARIO_TEXTS = ("name", "description")
DRILL_TEXTS = ("name", "briefing", "lesson")
GENERATED_DESCRIPTION = tr("Illustrative: generated from the benchmark family.")

_FLEET = re.compile(
    r"Fleet of (?P<count>[1-9][0-9]{0,3})(, seed (?P<seed>-?[0-9]+)|, (?P<start>[0-9]{4}-[0-9-]{5} [0-9:]{5}))?"
)


def fleet_title(count: int, *, seed: str = "", start: datetime | None = None) -> Message:
    """For a fleet that was generated, or imported with no name."""
    if seed:
        return tr("Fleet of {count}, seed {seed}", count=count, seed=seed)
    if start:
        return tr("Fleet of {count}, {start:%Y-%m-%d %H:%M}", count=count, start=start)
    return tr("Fleet of {count}", count=count)


def scenario_texts(name: str, description: str) -> tuple[str, str]:
    """A bundled title counts as ours only beside its own description, so a user may call a day what they like."""
    if description.startswith("Illustrative") and (name, description) in _bundled_texts():
        return as_message(name), as_message(description)
    return _as_fleet_title(name), GENERATED_DESCRIPTION if description == GENERATED_DESCRIPTION else description


def drill_texts(path: Path, *texts: str) -> list[str]:
    return [as_message(text) if text and path.parent == DATA / "drills" else text for text in texts]


def as_message(text: str) -> Message:
    """A text of a bundled file. The catalogue is extracted from those files too."""
    return Message(Template(text.replace("{", "{{").replace("}", "}}")), {})


def _as_fleet_title(name: str) -> str:
    if not (match := _FLEET.fullmatch(name)):
        return name
    try:
        start = datetime.fromisoformat(match["start"]) if match["start"] else None
    except ValueError:
        return name
    title = fleet_title(int(match["count"]), seed=match["seed"] or "", start=start)
    return title if title == name else name


@cache
def _bundled_texts() -> set[tuple[str, ...]]:
    paths = [*DATA.glob("*.toml"), *DATA.glob("drills/fleets/*.toml")]
    heads = (tomllib.loads(path.read_text(encoding="utf-8").partition("\n[")[0]) for path in paths)
    return {tuple(head.get(key, "") for key in SCENARIO_TEXTS) for head in heads}
