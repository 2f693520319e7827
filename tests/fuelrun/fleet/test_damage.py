import random
import shutil
import sqlite3
import sys
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from fuelrun.fleet.restored_fleet import restore_fleet, restored_sentences
from fuelrun.fleet.storage import copies
from fuelrun.fleet.storage import fleet_file as file_module
from fuelrun.fleet.storage.copies import ADDITION, copies_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import at, every_kind, fleet_file
from tests.fuelrun.fleet.season import season
from tests.fuelrun.fleet.test_fleet_file import FIRST, add, names_here, note, notes, sql
from tests.samples import DATA
from tests.sweep import usually

PATH = Path("test.fleet")
HARMS = {
    "emptied": lambda data: b"",
    "cut to its header": lambda data: data[:100],
    "cut in half": lambda data: data[: len(data) // 2],
    "cut by a byte": lambda data: data[:-1],
    "zeroed": lambda data: bytes(len(data)),
    "first half overwritten": lambda data: b"x" * (len(data) // 2) + data[len(data) // 2 :],
    "second half overwritten": lambda data: data[: len(data) // 2].ljust(len(data), b"x"),
    "a table": lambda data: b"name,km\nAlfa,110\n",
    "another database": lambda data: (DATA / "formats" / "history-2.sqlite3").read_bytes(),
    "a row that is not JSON": lambda data: data.replace(b'{"text": "Fog"}', b'{"text"  "Fog"}'),
    "a row that is not text": lambda data: data.replace(b"Fog", b"F\xff\xfe"),
    "a changed digit": lambda data: data.replace(b'"litres": 5000', b'"litres": 6000'),
    "a spoilt schema": lambda data: data.replace(b"CREATE TABLE facts", b"CREATE \xff\xffBLE facts"),
}


def harm(how, path=PATH):
    path.write_bytes(HARMS[how](path.read_bytes()))


@pytest.mark.parametrize("how", HARMS)
def test_damage_is_a_clear_error_and_the_newest_copy_is_restored(how):
    fleet_file(note())
    harm(how)
    damaged = PATH.read_bytes()
    newest = copies_of(PATH)[0].path
    with pytest.raises(InputError, match="damaged") as caught, FleetFile(PATH) as file:
        file.ledger()
    assert f"{Path('test.fleet.copies', newest.name)}, run `fuelrun fleet --restore test.fleet`" in str(caught.value)
    with pytest.raises(InputError, match="damaged"):
        add(note("lost"), create=True)
    restored = restore_fleet(PATH)
    assert (restored.copy, restored.last_fact, restored.damaged.read_bytes()) == (newest, FIRST + 1, damaged)
    add(note("again"))
    assert notes() == ["Fog", "again"]
    assert names_here() == ["test.fleet", "test.fleet.copies", "test.fleet.damaged-1"]


def test_no_stray_bytes_give_a_traceback_or_pass_the_check_with_other_facts():
    def everything():
        with FleetFile(PATH) as file:
            found = repr((file.facts(withdrawn=True), file.ledger().state(), file.span(), file.schedule_data(at(9))))
            file.check()
            return found

    add(*season(230), create=True)
    with FleetFile(PATH) as file, file.entry() as entry:
        entry.withdraw([file.fact(229)])
        entry.adopt(0, {"trips": []})
    sound = PATH.read_bytes()
    expected = everything()
    places = [place for place, byte in enumerate(sound) if byte]
    rng = random.Random(1)
    refused = 0
    for place in rng.sample(places, usually(40, sweep=3000)):
        PATH.write_bytes(sound[:place] + rng.randbytes(2) + sound[place + 2 :])
        try:
            assert everything() == expected
        except InputError:
            refused += 1
    assert refused > 20


def test_a_row_that_is_taken_out_behind_the_triggers_back_is_damage():
    fleet_file(note("one"), note("two"))
    (trigger,) = sql("SELECT sql FROM sqlite_master WHERE name = 'facts_stay'")[0]
    with closing(sqlite3.connect(PATH)) as database:
        database.executescript(f"DROP TRIGGER facts_stay; DELETE FROM facts WHERE id = {FIRST + 1}; {trigger}")
    with pytest.raises(InputError, match="damaged"), FleetFile(PATH) as file:
        file.check()


def test_damage_that_no_read_has_met_never_reaches_a_copy(monkeypatch):
    monkeypatch.setattr(file_module, "_CHECKED_BYTES", 0)
    fleet_file(note())
    before = {copy: copy.path.read_bytes() for copy in copies_of(PATH)}
    harm("a changed digit")
    with pytest.raises(InputError, match="damaged"):
        add(note())
    assert {copy: copy.path.read_bytes() for copy in copies_of(PATH)} == before


def test_a_damaged_copy_is_passed_over_and_no_damaged_file_is_lost():
    fleet_file(note("kept"), note())
    harm("a row that is not JSON", copies_of(PATH)[0].path)
    harm("zeroed")
    Path("test.fleet-journal").write_bytes(bytes(512))
    restored = restore_fleet(PATH)
    assert restored.last_fact == FIRST + 1
    assert restored.lost_until
    assert notes() == ["kept"]
    harm("cut in half")
    assert restore_fleet(PATH).damaged == Path("test.fleet.damaged-2")
    assert "test.fleet-journal" not in names_here()


@pytest.mark.parametrize("how", ["emptied", "cut in half", "a table"])
def test_with_no_sound_copy_nothing_is_touched(how):
    fleet_file()
    harm(how, copies_of(PATH)[0].path)
    harm("zeroed")
    with pytest.raises(InputError, match="no sound automatic copy"):
        restore_fleet(PATH)
    shutil.rmtree("test.fleet.copies")
    with pytest.raises(InputError, match="it has no automatic copy"):
        FleetFile(PATH)
    assert names_here() == ["test.fleet"]


def test_a_sound_or_a_newer_file_is_not_restored_and_a_deleted_one_is():
    fleet_file(note())
    with pytest.raises(InputError, match="not damaged"):
        restore_fleet(PATH)
    sql("PRAGMA user_version = 2")
    with pytest.raises(InputError, match="upgrade"):
        restore_fleet(PATH)
    PATH.unlink()
    with pytest.raises(InputError, match=r"no such file.*--restore"):
        FleetFile(PATH)
    assert (restore_fleet(PATH).damaged, notes()) == (None, ["Fog"])


@pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be replaced there")
def test_a_program_that_has_the_replaced_file_open_acknowledges_nothing():
    with FleetFile(fleet_file(note())) as file:
        harm("a changed digit")
        restore_fleet(PATH)
        with FleetFile(PATH) as other, other.entry() as under_way:
            under_way.add([note("kept")])
            with pytest.raises(InputError, match="replaced"), file.entry() as entry:
                entry.add([note("lost")])
            assert Path("test.fleet-journal").stat().st_size
    assert notes() == ["Fog", "kept"]


def test_a_new_fleet_of_an_old_name_is_never_restored_from_the_old_one_s_copies():
    fleet_file(note("old"))
    PATH.unlink()
    add(note("new"), create=True)
    harm("zeroed")
    restore_fleet(PATH)
    assert (notes(), notes("test.fleet.copies/former.bak")) == (["new"], ["old"])


def test_a_file_that_an_older_one_has_replaced_is_a_warning_and_its_last_copy_stays(caplog):
    older = Path(fleet_file()).read_bytes()
    add(note("overwritten"))
    PATH.write_bytes(older)
    add(note("later"))
    assert "test.fleet used to hold facts that it does not have" in caplog.text
    assert (notes(copies_of(PATH)[0].path), notes("test.fleet.copies/former.bak")) == (["later"], ["overwritten"])


@pytest.fixture
def wait(monkeypatch):
    """Moves on the clock by which copies are made."""

    class Clock(datetime):
        time = datetime(2026, 6, 13, 6)

        @classmethod
        def now(cls):
            return cls.time

    def move(**span):
        Clock.time += timedelta(**span)

    monkeypatch.setattr(copies, "datetime", Clock)
    return move


def test_the_copies_are_the_last_two_and_the_last_of_two_earlier_days(wait):
    fleet_file()
    for _ in range(9):
        wait(hours=9)
        add(note())
    assert [f"{copy.made:%d %H}" for copy in copies_of(PATH)] == ["16 15", "16 06", "15 21", "14 18"]
    assert len(list(Path("test.fleet.copies").iterdir())) == 4


def test_a_long_file_is_copied_whole_once_it_has_grown_or_an_entry_has_gone_uncopied(monkeypatch):
    monkeypatch.setattr(copies, "_GROWTH", 5)
    add(*every_kind(), create=True)
    copied = []
    for number in range(5):
        if number == 4:
            copies_of(PATH, ADDITION)[0].path.unlink()
        add(note())
        copied.append((len(notes(copies_of(PATH)[0].path)) - 1, len(copies_of(PATH, ADDITION))))
    assert copied == [(0, 1), (0, 2), (3, 0), (3, 1), (5, 0)]


def records():
    return [sql(f"SELECT * FROM {table}") for table in ("entries", "facts", "withdrawals", "schedules")]


@pytest.mark.parametrize("spoilt", [None, b"Fug", b'"'])
def test_the_entries_since_the_last_whole_copy_are_restored_as_far_as_they_are_sound(monkeypatch, spoilt):
    monkeypatch.setattr(copies, "_GROWTH", 1)
    fleet_file()
    add(note("Туман"))
    with FleetFile(PATH) as file, file.entry() as entry:
        entry.withdraw([file.fact(FIRST + 1)])
        entry.adopt(0, {"trips": []})
    with FleetFile(PATH) as file, file.entry() as entry:
        entry.undo()
    sound = records()
    add(note("Fog"))
    add(note("last"))
    if spoilt:
        addition = copies_of(PATH, ADDITION)[1].path
        addition.write_bytes(addition.read_bytes().replace(b"Fog", spoilt))
    else:
        sound = records()
    harm("zeroed")
    restored = restore_fleet(PATH)
    assert (records(), len(copies_of(PATH))) == (sound, 1)
    assert ("are lost" in " ".join(restored_sentences(PATH, restored))) == bool(spoilt)
    add(note("again"))
    PATH.unlink()
    assert (restore_fleet(PATH).lost_until, notes()[-1]) == (None, "again")


def test_a_copy_that_cannot_be_made_is_a_warning_and_the_entry_stands(caplog):
    Path("test.fleet.copies").touch()
    fleet_file(note())
    assert notes() == ["Fog"]
    assert "no automatic copy could be made" in caplog.text
