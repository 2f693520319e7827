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
_MIDWEEK = tr("Kama in mid-week")  # the bundled fleet

_FLEET = re.compile(
    r"Fleet of (?P<count>[1-9][0-9]{0,3})(, seed (?P<seed>-?[0-9]+)|, (?P<start>[0-9]{4}-[0-9-]{5} [0-9:]{5}))?"
)


def fleet_title(count: int, *, seed: str = "", start: datetime | None = None) -> Message:
    """The title of a fleet of `count` dredgers that was generated from `seed`, or imported with no name."""
    if seed:
        return tr("Fleet of {count}, seed {seed}", count=count, seed=seed)
    if start:
        return tr("Fleet of {count}, {start:%Y-%m-%d %H:%M}", count=count, start=start)
    return tr("Fleet of {count}", count=count)


def scenario_texts(name: str, description: str) -> tuple[str, str]:
    """A scenario's `name` and `description`, each as a message if it is one of ours.

    A bundled title counts as ours only beside its own description, so a user may call a day what they like.
    """
    if description.startswith("Illustrative") and (name, description) in _bundled_texts():
        return as_message(name), as_message(description)
    if description == GENERATED_DESCRIPTION:
        description = GENERATED_DESCRIPTION  # the same words, as a message
    return _as_fleet_title(name), description


def shown_fleet_name(name: str) -> str:
    """A fleet's `name`, as a message if it is the bundled fleet's, a bundled scenario's or a generated one."""
    if name == _MIDWEEK or any(name == title for title, _ in _bundled_texts()):
        return as_message(name)
    return _as_fleet_title(name)


def drill_texts(path: Path, *texts: str) -> list[str]:
    """The `texts` of the drill at `path`, as messages if it is a bundled one."""
    if path.parent != DATA / "drills":
        return list(texts)
    messages: list[str] = []
    for text in texts:
        if text:  # a catalogue has its own header under the empty text
            text = as_message(text)
        messages.append(text)
    return messages


def as_message(text: str) -> Message:
    """A `text` of a bundled file as a message. The catalogue is extracted from those files too."""
    return Message(Template(text.replace("{", "{{").replace("}", "}}")), {})


def _as_fleet_title(name: str) -> str:
    """`name` as a message if `fleet_title` could have made it, and else as it is."""
    match = _FLEET.fullmatch(name)
    if not match:
        return name
    start = None
    if match["start"]:
        try:
            start = datetime.fromisoformat(match["start"])
        except ValueError:
            return name
    title = fleet_title(int(match["count"]), seed=match["seed"] or "", start=start)
    if title == name:
        return title
    return name


@cache
def _bundled_texts() -> set[tuple[str, ...]]:
    """The name and description of each bundled scenario."""
    texts = set()
    for path in [*DATA.glob("*.toml"), *DATA.glob("drills/fleets/*.toml")]:
        before_first_table = path.read_text(encoding="utf-8").partition("\n[")[0]
        data = tomllib.loads(before_first_table)
        texts.add(tuple(data.get(key, "") for key in SCENARIO_TEXTS))
    return texts
