import random
import sqlite3
from contextlib import closing
from dataclasses import MISSING, fields, is_dataclass, replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from hashlib import sha256

import pytest

from fuelrun.fleet.books.ledger import Ledger, ledger_of
from fuelrun.fleet.books.tank_book import Spell
from fuelrun.fleet.entries.entered import enter, new_doubts
from fuelrun.fleet.storage import checkpoints
from fuelrun.fleet.storage.books_json import books_json, read_books
from fuelrun.fleet.storage.checkpoints import books_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fact import Fact
from scenarios.model.penalty import Dated
from tests.fuelrun.fleet.samples import IDLE, at, every_kind, fact, first_facts, fleet_file, numbered
from tests.fuelrun.fleet.season import DAY, season
from tests.sweep import usually


def checkpoint_times(path="test.fleet"):
    with closing(sqlite3.connect(path)) as database:
        return [time for (time,) in database.execute("SELECT time FROM checkpoints ORDER BY time")]


@pytest.fixture
def taken(monkeypatch):
    """The facts that any ledger takes."""
    facts = []
    take = Ledger.take

    def counted(ledger, more):
        more = list(more)
        facts.extend(more)
        take(ledger, more)

    monkeypatch.setattr(Ledger, "take", counted)
    return facts


def seen(ledger):
    """All that a ledger promises, taken from its attributes with no help from the checkpoints' code."""
    books = {name: value for name, value in vars(ledger).items() if name not in ("_founding", "movements")}
    books["roster"] = [list(part.items()) for part in vars(ledger.roster).values()]
    books["dredgers"] = [replace(book, spells=book.spells[-1:], cancelled=None) for book in ledger.dredgers.values()]
    books["doubts"] = [(doubt, doubt.fact.id) for doubt in ledger.doubts[-checkpoints.KEPT_DOUBTS :]]
    return books, ledger.state(), ledger.standing_doubts()


def raised(before, after):
    return {(doubt.kind, doubt.fact.id, doubt.other and doubt.other.id) for doubt in new_doubts(before, after)}


def any_fact(rng):
    """Few minutes and few names, so that facts clash. Delta may be named before it joins, or without joining."""
    hours = rng.randrange(-2, 60)
    dredger = rng.choice(["Alfa", "Bravo", "Delta"])
    if rng.random() < 0.12:
        keys = {"km": rng.randrange(101, 150), "tank": 5000, "burn": rng.randrange(50, 300), "penalty": IDLE}
        return fact(hours, "changed", what="dredger", name=dredger, **keys)
    made = replace(rng.choice(every_kind()), minute=at(hours))
    if made.dredger:
        made = replace(made, dredger=dredger)
    if made.litres:
        made = replace(made, litres=rng.choice([0, 300, Fraction(4001, 2), 9000]))
    return made


@pytest.mark.parametrize("seed", usually([0, 5], sweep=range(60)))
def test_the_ledger_from_checkpoints_is_that_from_scratch_after_any_entries(seed, monkeypatch):
    monkeypatch.setattr(checkpoints, "STEP", 4)
    monkeypatch.setattr(checkpoints, "KEPT_DOUBTS", 3)
    rng = random.Random(seed)
    facts = []
    entries = []  # for each that has not been undone, the ids that it added and those that it withdrew

    def standing():
        added = {number for numbers, _ in entries for number in numbers}
        withdrawn = {number for _, numbers in entries for number in numbers}
        return [one for one in facts if one.id in added - withdrawn]

    with FleetFile("test.fleet", create=True) as file:
        for _ in range(30):
            old = ledger_of(standing())
            with file.entry() as entry:
                before = file.ledger()
                if len(entries) > 1 and rng.random() < 0.2:
                    entry.undo()
                    entries.pop()
                else:
                    gone = rng.sample(standing(), min(rng.choice([0, 0, 1, 2]), len(standing())))
                    entry.withdraw(gone)
                    new = entry.add([any_fact(rng) for _ in range(rng.randrange(1, 6))] if facts else first_facts())
                    facts += new
                    entries.append(([one.id for one in new], [one.id for one in gone]))
                if rng.random() < 0.7:
                    assert raised(before, file.ledger()) == raised(old, ledger_of(standing()))
            assert sorted(one.id for one in file.facts()) == [one.id for one in standing()]
            for until in (None, at(rng.randrange(70))):
                assert seen(file.ledger(until)) == seen(ledger_of(standing(), until))
    assert len(checkpoint_times()) > 3


def test_a_bulk_entry_leaves_checkpoints_so_that_few_facts_are_taken_again(taken):
    facts = season(2000)
    last = max(one.minute for one in facts)
    with FleetFile("test.fleet", create=True) as file:
        enter(file, facts)
        assert len(taken) == 2000
        taken.clear()
        ledger = file.ledger()
        assert len(taken) < 200
        taken.clear()
        enter(file, [Fact("reading", last - 3 * DAY, dredger="K1", litres=100)])
        assert len(taken) < 1300
        taken.clear()
        keys = {"km": 300, "tank": 5000, "burn": 50}
        enter(file, [Fact("changed", last, what="dredger", name="New", keys=keys)])
        assert len(taken) < 500
    assert seen(ledger) == seen(ledger_of(facts))


@pytest.mark.parametrize(
    "harm", ["DELETE FROM checkpoints", "UPDATE checkpoints SET books = x'00'", "UPDATE checkpoints SET founders = '['"]
)
def test_checkpoints_may_be_dropped_or_spoilt_and_the_next_entry_makes_more(harm, monkeypatch, taken):
    monkeypatch.setattr(checkpoints, "STEP", 4)
    fleet_file(*every_kind())
    with closing(sqlite3.connect("test.fleet")) as database, database:
        database.execute(harm)
    with FleetFile("test.fleet") as file:
        assert seen(file.ledger()) == seen(ledger_of(file.facts()))
        enter(file, [fact(99, "note", text="Later")])
        taken.clear()
        file.ledger()
    assert len(taken) < 4


def test_a_founding_fact_that_comes_later_than_a_checkpoint_can_still_outdate_it(monkeypatch):
    monkeypatch.setattr(checkpoints, "STEP", 1)
    with FleetFile(fleet_file(fact(1, "reading", dredger="Delta", litres=900))) as file:
        assert "Delta" not in file.ledger().dredgers
        for hours, burn in ((9, 100), (5, 50)):
            with file.entry() as entry:
                entry.add([fact(hours, "changed", what="dredger", name="Delta", km=130, tank=5000, burn=burn)])
            assert file.ledger(at(3)).dredgers["Delta"].level == 900 - 2 * burn


def test_checkpoints_of_other_rules_are_passed_over(monkeypatch, taken):
    monkeypatch.setattr(checkpoints, "STEP", 4)
    fleet_file(*every_kind())
    monkeypatch.setattr(checkpoints, "RULES", "others")
    taken.clear()
    with FleetFile("test.fleet") as file:
        file.ledger()
        assert taken == file.facts()


def without_defaults(value):
    """Some books with each record as a dictionary of the fields that differ from their defaults."""
    if is_dataclass(value):
        defaults = {field.name: default_of(field) for field in fields(value)}
    elif hasattr(value, "_fields"):
        defaults = dict.fromkeys(value._fields, MISSING) | value._field_defaults
    elif isinstance(value, dict):
        return {key: without_defaults(item) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        return [without_defaults(item) for item in value]
    else:
        return value
    held = {name: getattr(value, name) for name in sorted(defaults)}
    return without_defaults({name: item for name, item in held.items() if item != defaults[name]})


def default_of(field):
    if field.default_factory is MISSING:
        return field.default
    return field.default_factory()


def test_a_checkpoint_whose_records_lack_a_field_is_passed_over(monkeypatch, taken):
    monkeypatch.setattr(checkpoints, "STEP", 4)
    with monkeypatch.context() as older:
        older.setattr(checkpoints, "books_json", lambda books: books_json(books).replace(',"past_lock":false', ""))
        fleet_file(*every_kind())
    assert checkpoint_times()
    taken.clear()
    with FleetFile("test.fleet") as file:
        file.ledger()
        assert taken == file.facts()


def test_the_version_of_the_rules_changes_with_the_books_that_they_make():
    """If this fails, the ledger reckons differently. Copy the new digest to `RULES`.

    A new field needs no new version while it keeps its default: books with other fields are not read at all.
    """
    rng = random.Random(1)
    samples = [season(700), numbered(*every_kind()), numbered(*(any_fact(rng) for _ in range(300)))]
    text = "".join(books_json(without_defaults(books_of(ledger_of(facts)))) for facts in samples)
    assert sha256(text.encode()).hexdigest()[:12] == checkpoints.RULES


def test_books_come_back_with_their_very_types():
    value = {
        ("a", 1): [None, True, 10**30, "\ud800", Fraction(1, 3), Fraction(2), Decimal("1.50"), Dated(5)],
        "": (frozenset({"x"}), {3}, Spell(Fraction(1, 2), 4), datetime(2026, 6, 13), numbered()[1]),
    }
    back = read_books(books_json(value))
    assert repr(back) == repr(value)
    assert type(back["a", 1][-1]) is Dated
    assert all(f'"{field.name}"' in books_json(numbered()[0]) for field in fields(Fact))


@pytest.mark.parametrize(
    "text",
    [
        '{"": "os:system", "command": "true"}',
        '{"": "fuelrun.fleet.storage.fleet_file:FleetFile", "path": "a"}',
        '{"": "scenarios.model.fact:datetime"}',
        '{"": "fuelrun.fleet.books.tank_book:Dryness", "minutes": 1}',
        '{"": "Fraction", "of": [1, 0]}',
        "{}",
    ],
)
def test_only_whole_records_of_the_model_are_read(text):
    with pytest.raises(ValueError, match=r"\w|''"):
        read_books(text)


def test_a_value_that_could_not_be_read_back_is_not_written():
    with pytest.raises(TypeError):
        books_json([0.5])
