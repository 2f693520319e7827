import sqlite3
import sys
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

import pytest

from fuelrun.fleet.storage import schema
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fact import FACT_KINDS, in_order
from scenarios.text import limits
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import START, at, every_kind, fact, first_facts, fleet_file, numbered

FIRST = len(first_facts())


def note(text="Fog", hours=1):
    return fact(hours, "note", text=text)


def add(*facts, path="test.fleet", create=False):
    with FleetFile(path, create=create) as file, file.entry() as entry:
        return entry.add(facts)


def notes(path="test.fleet"):
    with FleetFile(path) as file:
        return [one.text for one in file.facts(kinds=["note"])]


def sql(statement, path="test.fleet"):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(statement).fetchall()


def names_here():
    return sorted(path.name for path in Path().iterdir())


def test_every_kind_of_fact_comes_back_as_it_went_in():
    assert {one.kind for one in every_kind()} == set(FACT_KINDS)
    given = sorted(numbered(*every_kind()), key=in_order)
    with FleetFile(fleet_file(*every_kind())) as file:
        back = file.facts()
        assert [repr(replace(one, entered=None, by="")) for one in back] == [repr(one) for one in given]
        assert file.facts(at(2), at(4)) == every_kind()[4:7]
        assert [one.kind for one in file.facts(-(10**12), 10**12, kinds=["retired", "halt"])] == ["halt", "retired"]
        assert file.facts(kinds=["retired"]) == [every_kind()[-2]]
        assert file.span() == (at(0), at(26))
        assert [file.fact(number) for number in (FIRST + 1, 0, 999, 2**70)] == [every_kind()[0], None, None, None]
    assert sql("SELECT time FROM facts WHERE kind = 'note'") == [("2026-06-14T08:00",)]


def test_an_undo_takes_back_this_user_s_last_entry_with_its_withdrawals_and_its_schedule(monkeypatch):
    monkeypatch.setenv("LOGNAME", "day")
    with FleetFile(fleet_file(note("old", 1))) as file:
        old = file.fact(FIRST + 1)
        with file.entry() as entry:
            entry.withdraw([old])
            (new,) = entry.add([replace(note("new", 2), corrects=old.id)])
            entry.adopt(at(3), {"trips": []})
        assert (file.fact(old.id).withdrawn, file.fact(new.id).corrects) == (True, old.id)
        assert (file.schedule_data(at(2)), file.schedule_data(at(3))) == (None, {"trips": []})
        monkeypatch.setenv("LOGNAME", "night")
        with file.entry() as entry:
            assert entry.undo() is None
        add(note("other", 0))
        monkeypatch.setenv("LOGNAME", "day")
        with file.entry() as entry:
            assert entry.undo() == ([new], [old])
        assert (file.schedule_data(at(3)), file.span()) == (None, (at(0), at(1)))
    assert notes() == ["other", "old"]


def test_a_fact_from_another_file_keeps_who_entered_it_and_when_and_is_undone_by_who_copied_it(monkeypatch):
    monkeypatch.setenv("LOGNAME", "night")
    record = {"entered": START, "by": "day"}
    copied = [replace(one, id=70, **record) for one in (note(), first_facts()[1])]
    added = add(*copied, replace(note("typed"), **record), create=True)
    with FleetFile("test.fleet") as file, file.entry() as entry:
        for facts in (added, [file.fact(number) for number in (1, 2, 3)]):
            assert [(one.by, one.entered == START) for one in facts] == [("day", True), ("day", True), ("night", False)]
        assert len(entry.undo()[0]) == 3


def test_a_user_with_no_name_can_enter_facts(monkeypatch):
    monkeypatch.setattr("getpass.getuser", lambda: {}["uid not found"])
    add(note(), create=True)
    assert notes() == ["Fog"]


@pytest.mark.parametrize("table", ["entries", "facts", "withdrawals", "schedules"])
def test_no_program_can_change_or_remove_a_row(table):
    with FleetFile(fleet_file()) as file, file.entry() as entry:
        entry.withdraw([file.fact(FIRST)])
        entry.adopt(0, {})
    for statement in ("DELETE FROM {0}", "UPDATE {0} SET checksum = 0", "REPLACE INTO {0} SELECT * FROM {0}"):
        with pytest.raises(sqlite3.IntegrityError, match="only ever added"):
            sql(statement.format(table))


def test_a_failed_a_tried_or_an_empty_entry_leaves_nothing_behind():
    def three_entries(file):
        with suppress(KeyboardInterrupt), file.entry() as entry:
            entry.add([note()])
            raise KeyboardInterrupt
        with file.entry(keep=False) as entry:
            entry.add([note()])
            assert len(file.facts(kinds=["note"])) == 1
        with file.entry():
            pass

    with FleetFile("test.fleet", create=True) as file:
        three_entries(file)
    assert names_here() == []
    content = Path(fleet_file()).read_bytes()
    with FleetFile("test.fleet") as file:
        three_entries(file)
    assert (names_here(), Path("test.fleet").read_bytes()) == (["test.fleet", "test.fleet.copies"], content)


def test_of_two_programs_that_begin_one_file_the_second_sees_the_first():
    with FleetFile("test.fleet", create=True) as second:
        add(note("first"), create=True)
        with second.entry() as entry:
            assert len(second.facts()) == 1
            assert entry.add([note("second")])[0].id == 2
    assert notes() == ["first", "second"]


def test_a_fleet_is_begun_in_an_empty_file_but_in_no_other_and_in_no_missing_folder():
    Path("test.fleet").touch()
    add(note(), create=True)
    Path("test.fleet").write_bytes(b"")
    Path("table.csv").write_text("name,km\n")
    for path, problem in [
        ("test.fleet", "--restore"),
        ("table.csv", "not a fleet file"),
        ("missing/test.fleet", "cannot write the file: no such file"),
        ("test.fleet.copies", "it is a folder"),
    ]:
        with pytest.raises(InputError, match=problem):
            add(note(), path=path, create=True)
    with pytest.raises(InputError, match=r"other\.fleet: cannot read the file: no such file or directory$"):
        FleetFile("other.fleet")
    assert names_here() == ["table.csv", "test.fleet", "test.fleet.copies"]


@pytest.mark.parametrize("name", [":memory:", "file:a?mode=ro", "Кама #1 100%.fleet"])
def test_any_name_is_that_of_a_file(name):
    if sys.platform == "win32" and ":" in name:
        pytest.skip("Windows has no such names")
    add(note(), path=name, create=True)
    assert (notes(name), Path(name).is_file()) == (["Fog"], True)


def test_the_limit_on_facts_refuses_a_whole_entry_and_still_allows_an_undo(monkeypatch):
    monkeypatch.setattr(limits, "FLEET_FACTS", FIRST + 2)
    fleet_file(note())
    with pytest.raises(InputError, match=f"at most {FIRST + 2} facts"):
        add(note(), note())
    add(note("last"))
    with FleetFile("test.fleet") as file, file.entry() as entry:
        entry.undo()
    assert notes() == ["Fog"]


SECOND = ("CREATE TABLE crews (name TEXT)", "INSERT INTO crews SELECT DISTINCT kind FROM facts WHERE kind = 'note'")


def test_an_older_file_is_migrated_and_then_the_older_program_refuses_it(monkeypatch):
    fleet_file(note())
    with FleetFile("test.fleet") as older:
        with monkeypatch.context() as newer:
            newer.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, SECOND))
            add(note("newer"))
            assert notes() == ["Fog", "newer"]
        assert (sql("PRAGMA user_version"), sql("SELECT * FROM crews")) == ([(2,)], [("note",)])
        with pytest.raises(InputError, match="upgrade fuelrun"), older.entry():
            pass
    with pytest.raises(InputError, match="is of version 2, and this program reads up to 1; upgrade fuelrun"):
        FleetFile("test.fleet", create=True)


def test_a_migration_that_fails_changes_nothing(monkeypatch):
    content = Path(fleet_file()).read_bytes()
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, SECOND, ["DROP TABLE missing"]))
    with pytest.raises(InputError):
        FleetFile("test.fleet")
    assert Path("test.fleet").read_bytes() == content


@pytest.mark.parametrize("later", [(), (SECOND,)])
def test_a_read_only_file_of_any_version_is_read_and_never_changed(later, monkeypatch):
    path = Path(fleet_file(note()))
    content = path.read_bytes()
    path.chmod(0o444)
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, *later))
    assert notes() == ["Fog"]
    with pytest.raises(InputError, match="it is read-only"):
        add(note())
    assert path.read_bytes() == content
