"""Many facts at once, as JSON Lines or as Python's dictionaries: all are entered, or none, with every fault named."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.entries.entered import Entered, enter, faults_of, refuse, standing_fact
from fuelrun.fleet.entries.fact_faults import Fault
from fuelrun.fleet.forecast.handover import Adoption, adoption_data, read_adoption
from fuelrun.fleet.reports.typed_change import apart_from_gauges
from fuelrun.fleet.storage.fleet_file import Entry, FleetFile
from fuelrun.fleet.wording.fact_words import when
from scenarios.formats.exact_json import parse_json
from scenarios.formats.facts import KEYS, read_fact
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError, located
from scenarios.text.messages import Message, Unfilled, tr, unfilled

FILE_BYTES = 200 * 2**20
_MOST_FAULTS = 1_000
_NEEDS_A_TANKER = [kind for kind, (required, _) in KEYS.items() if "tanker" in required]
_LINE = unfilled("line {number}")
_ITEM = unfilled("fact {number} of the list")


class Given(NamedTuple):
    """Some facts as they were given.

    Attributes:
        items: Each one's JSON object, or the InputError of a line that is not JSON.
        numbers: The line of each, or else its place in a list.
        place: Names one of those in a refusal.
        source: The file that they are in, if any.
    """

    items: Sequence[Any]
    numbers: Sequence[int]
    place: Unfilled = _ITEM
    source: str = ""


class Batch(NamedTuple):
    """An entry of many facts.

    Attributes:
        entered: What it did.
        ids: That of each fact that was given, in order.
        known: How many of them the fleet had already.
        notices: What it did besides.
    """

    entered: Entered
    ids: list[int]
    known: int
    notices: tuple[str, ...]


def listed(items: Sequence[Any], source: str = "") -> Given:
    """The facts in a list."""
    return Given(items, range(1, len(items) + 1), _ITEM, source)


def load_fact_lines(path: Path) -> Given:
    """The facts in a file of JSON Lines. One JSON document will do too, if it is a list or has `facts`."""
    with located(path):
        text = read_text(path, FILE_BYTES)
    with suppress(InputError):
        document = parse_json(text)
        if isinstance(document, dict) and "facts" in document:
            document = document["facts"]
        elif isinstance(document, dict) and "\n" in text.strip():
            document = [document]
        if isinstance(document, list):
            return listed(document, str(path))
    lines = {number: line for number, line in enumerate(text.split("\n"), 1) if line.strip()}
    return Given([_parsed(line) for line in lines.values()], list(lines), _LINE, str(path))


def _parsed(line: str) -> Any:
    try:
        return parse_json(line.strip())
    except InputError as error:
        problem = error.problems[0]
        if isinstance(problem, Message) and "cause" in problem.fields:  # it counts lines from this one
            return InputError(tr("not valid JSON: {cause}", cause=problem.fields["cause"]))
        return error


def founds_a_fleet(given: Given) -> bool:
    """Whether some facts are meant to put anything in a fleet, as those that begin a fleet file must."""
    return any(isinstance(item, dict) and "what" in item for item in given.items)


def enter_lines(file: FleetFile, given: Given) -> Batch:
    """Enter some facts, all or none.

    Facts that come with ids were written out from a fleet. They are entered in the order of those ids, which decides
    their conflicts, and any that this file has already is not entered again.
    """
    ledger = file.ledger()
    facts, items, faults = _read(given, ledger)
    adoptions = _adoptions(given, faults)

    def place(item: int) -> str:
        return given.place(number=given.numbers[item])

    with located(given.source):
        replaced, unreplaceable = _replaced(file, facts)
        faults += [(items[index], problem) for index, problem in unreplaceable]
        if faults:
            faults += [(items[index], problem) for index, problem in faults_of(file, ledger, facts, replaced)]
            refuse(faults, place)
        known = _known(file, facts)
        order = [index for index in range(len(facts)) if index not in known]
        if all(fact.id for fact in facts):
            order.sort(key=lambda index: facts[index].id)
        gone = [had for index, had in known.items() if facts[index].withdrawn and not had.withdrawn]
        new = [facts[index] for index in order]
        ids: dict[int, int] = {}
        notices: list[str] = []

        def adopt(entry: Entry) -> None:
            kept = {index: had.id for index, had in known.items()}
            kept |= dict(zip(order, count(file.last_id() - len(new) + 1), strict=False))
            for index, item in enumerate(items):
                ids.setdefault(item, kept[index])
            for item, adoption in adoptions.items():
                notices.extend(_adopt_if_later(file, entry, adoption, last_fact=ids[item]))

        old = [*gone, *replaced]
        entered = enter(file, new, withdraw=old, places=lambda index: place(items[order[index]]), then=adopt)
    return Batch(entered, list(ids.values()), len(known), tuple(notices))


def _adoptions(given: Given, faults: list[Fault]) -> dict[int, Adoption]:
    """The schedules that were written out with the facts, by item. Those that are malformed add to the `faults`."""
    found = {}
    for item, data in enumerate(given.items):
        if isinstance(data, dict) and "schedule" in data:
            try:
                found[item] = read_adoption(data["schedule"])
            except InputError as error:
                faults += [(item, problem) for problem in error.problems]
    return found


def _adopt_if_later(file: FleetFile, entry: Entry, adoption: Adoption, last_fact: int) -> list[str]:
    """Put a schedule in force and say so, unless the fleet has one as new. `last_fact` is its fact's id here."""
    own = file.schedule_data(None)
    if own and read_adoption(own).schedule.time >= adoption.schedule.time:
        return []
    adoption = replace(adoption, handover=adoption.handover._replace(last_fact=last_fact))
    entry.adopt(adoption.schedule.time, adoption_data(adoption))
    return [tr("The schedule of {time} came with these facts, and is in force.", time=when(adoption.schedule.time))]


def _read(given: Given, ledger: Ledger) -> tuple[list[Fact], list[int], list[Fault]]:
    """The facts that are well formed, the item that each came from, and the faults of the other items."""
    tankers = set(ledger.tankers)
    only_tanker = _only_tanker(given, ledger)
    facts = []
    items = []
    faults: list[Fault] = []
    for item, data in enumerate(given.items):
        if len(faults) >= _MOST_FAULTS:
            break
        try:
            for part in _parts(data, only_tanker, tankers):
                facts.append(fact_from(part))
                items.append(item)
        except InputError as error:
            faults += [(item, problem) for problem in error.problems]
    return facts, items, faults


def _parts(data: Any, only_tanker: str | None, tankers: set[str]) -> list[Any]:
    """The JSON of each fact that one item makes. `tankers` are those founded so far, and gains any that this founds."""
    if isinstance(data, InputError):
        raise data
    if not isinstance(data, dict):
        return [data]
    data = {key: value for key, value in data.items() if key != "schedule"}
    if only_tanker and data.get("tanker") is None and data.get("kind") in _NEEDS_A_TANKER:
        return [data | {"tanker": only_tanker}]
    if not _is_a_change(data) or "id" in data:
        return [data]
    founds = data["name"] not in tankers
    if data.get("what") == "tanker":
        tankers.add(data["name"])
    return apart_from_gauges(data, founds=founds)


def fact_from(data: Any) -> Fact:
    """The fact in a JSON object, which is refused with all its faults."""
    table = Fields(data)
    fact = read_fact(table)
    table.finish()
    return fact


def _is_a_change(item: Any) -> bool:
    return isinstance(item, dict) and item.get("kind") == "changed" and isinstance(item.get("name"), str)


def _only_tanker(given: Given, ledger: Ledger) -> str | None:
    """The fleet's tanker, if it has but one, counting those that the facts themselves found."""
    names = {name for name, book in ledger.tankers.items() if not book.retired}
    for item in filter(_is_a_change, given.items):
        if item.get("what") == "tanker" and not item.get("withdrawn"):
            names.add(item["name"])
    if len(names) == 1:
        return names.pop()
    return None


def _replaced(file: FleetFile, facts: Sequence[Fact]) -> tuple[list[Fact], list[Fault]]:
    """The file's facts that some new `facts` say they correct, and the faults of those that name none that stands."""
    replaced = []
    faults = []
    for index, fact in enumerate(facts):
        if fact.corrects and not fact.id:
            try:
                replaced.append(standing_fact(file, fact.corrects))
            except InputError as error:
                faults.append((index, error.problems[0]))
    return replaced, faults


def _known(file: FleetFile, facts: Sequence[Fact]) -> dict[int, Fact]:
    """The file's own record of each of the `facts` that was written out from it, or read into it before, by place.

    One that stands is not known by a record that has been withdrawn.
    """
    recorded = [(index, fact) for index, fact in enumerate(facts) if fact.id and fact.entered]
    if not recorded:
        return {}
    minutes = [fact.minute for _, fact in recorded]
    records: dict[object, list[Fact]] = {}
    for had in file.facts(min(minutes), max(minutes), withdrawn=True):
        records.setdefault((had, had.entered, had.by), []).append(had)
    known = {}
    for index, fact in sorted(recorded, key=lambda pair: pair[1].withdrawn):
        alike = records.get((fact, fact.entered, fact.by), [])
        fitting = [had for had in alike if fact.withdrawn or not had.withdrawn]
        if fitting:
            found = min(fitting, key=lambda had: (had.id != fact.id, had.withdrawn != fact.withdrawn))
            known[index] = found
            alike[:] = [had for had in alike if had is not found]
    return known
