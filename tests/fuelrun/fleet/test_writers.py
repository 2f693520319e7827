"""Real processes: several at once, killed ones, ones with no room, and those of other users."""

import os
import shutil
import signal
import sqlite3
import stat
import sys
import tempfile
import threading
import time
import traceback
import warnings
from contextlib import closing
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.restored_fleet import restore_fleet
from fuelrun.fleet.storage.copies import copies_of
from fuelrun.fleet.storage.database import Database
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats import file_lock
from scenarios.formats.files import write_file
from scenarios.formats.fleet_mark import is_fleet
from scenarios.formats.journal import load_journal
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import fleet_file
from tests.fuelrun.fleet.test_fleet_file import add, names_here, note, notes

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and Unix users")
resource = pytest.importorskip("resource")
as_root = pytest.mark.skipif(sys.platform != "linux" or os.geteuid() != 0, reason="only root can be other users")
GROUP, DAY_USER, NIGHT_USER = 61000, 61001, 61002
LONG = "x" * 100_000


def start(work, *arguments):
    """Do some work in a process of its own. It exits with 0, or with 1 after an error."""
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of forking beside pytest's thread
        child = os.fork()
    if child:
        return child
    try:
        work(*arguments)
        os._exit(0)
    finally:
        traceback.print_exc()
        os._exit(1)


def ended(child):
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def limit_files(size):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def die_in_a_commit():
    """The system kills this process when the file outgrows its size, with the old pages already written over."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    limit_files(Path("test.fleet").stat().st_size + 8192)
    add(note(LONG))


def write_notes(name, count):
    for number in range(count):
        add(note(f"{name}{number}"), create=True)


def test_several_programs_begin_and_write_one_file_at_once():
    children = [start(write_notes, name, 6) for name in "abcd"]
    assert [ended(child) for child in children] == [0] * 4
    assert sorted(notes()) == [f"{name}{number}" for name in "abcd" for number in range(6)]
    assert sorted(notes(copies_of(Path("test.fleet"))[0].path)) == sorted(notes())
    assert names_here() == ["test.fleet", "test.fleet.copies"]


def test_a_writer_waits_for_a_busy_file_but_not_for_ever_and_readers_go_on(monkeypatch):
    fleet_file(note())
    with closing(sqlite3.connect("test.fleet", check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert notes() == ["Fog"]
        with monkeypatch.context() as hurried:
            hurried.setattr(file_lock, "PATIENCE", 0)
            with pytest.raises(InputError, match="another program is writing this file"):
                add(note("refused"))
        release = threading.Timer(0.15, other.rollback)
        release.start()
        add(note("waited"))
        release.join()
    assert notes() == ["Fog", "waited"]


def test_asking_what_a_file_is_does_not_give_up_its_lock():
    def is_locked():
        with pytest.raises(sqlite3.OperationalError, match="locked"):
            sqlite3.connect("test.fleet", timeout=0).execute("BEGIN IMMEDIATE")

    def when_told():
        os.read(told, 1)
        is_locked()

    fleet_file()
    told, tell = os.pipe()
    child = start(when_told)  # before the file is open, or it would know of the lock without asking the system
    with FleetFile("test.fleet") as file, file.entry():
        assert is_fleet("test.fleet")
        os.write(tell, b".")
        assert ended(child) == 0


def test_a_kill_at_any_moment_loses_nothing_that_was_acknowledged():
    def write_pairs(name, acknowledge):
        for number in range(10_000):
            add(note(f"{name} {number}"), note("pair"), create=True)
            os.write(acknowledge, f"{name} {number}\n".encode())

    for turn in range(8):
        heard, acknowledge = os.pipe()
        child = start(write_pairs, turn, acknowledge)
        os.close(acknowledge)
        with os.fdopen(heard) as lines:
            first = lines.readline()
            time.sleep(0.002 * turn)
            os.kill(child, signal.SIGKILL)
            assert ended(child) == -signal.SIGKILL
            acknowledged = (first + lines.read()).splitlines()
        kept = notes()
        assert set(acknowledged) <= set(kept)
        assert kept.count("pair") * 2 == len(kept)
        for path in ("test.fleet", copies_of(Path("test.fleet"))[0].path):
            with FleetFile(path) as file:
                file.check()


def test_a_kill_half_way_through_a_commit_is_taken_back():
    content = Path(fleet_file(note())).read_bytes()
    assert ended(start(die_in_a_commit)) == -signal.SIGXFSZ
    assert not Path("test.fleet").read_bytes().startswith(content)
    assert notes() == ["Fog"]
    assert Path("test.fleet").read_bytes() == content


def test_the_journal_of_a_deleted_file_is_not_played_into_a_new_one():
    fleet_file(note("old"))
    assert ended(start(die_in_a_commit)) == -signal.SIGXFSZ
    Path("test.fleet").unlink()
    add(note("new"), create=True)
    assert notes() == ["new"]


@pytest.mark.parametrize("room", [0, 5000, 80_000])
def test_a_limit_on_files_is_a_clear_error_that_loses_nothing(room):
    def without_room():
        limit_files(room)
        with pytest.raises(InputError, match=r"the disk is full.*nothing was entered"):
            add(note(LONG))
        with pytest.raises(InputError, match=r"new\.fleet: cannot write the file: file too large"):
            add(note(LONG), path="new.fleet", create=True)

    fleet_file(note())
    assert ended(start(without_room)) == 0
    add(note("later"))
    assert (notes(), names_here()) == (["Fog", "later"], ["test.fleet", "test.fleet.copies"])


def test_a_full_disk_is_a_clear_error_that_loses_nothing():
    content = Path(fleet_file(note())).read_bytes()
    with closing(Database(Path("test.fleet"))) as database:
        database.run(f"PRAGMA max_page_count = {len(content) // 4096}")
        with pytest.raises(InputError, match="the disk is full, so nothing was entered"), database.writing():
            database.insert("schedules", [(1, 1, "", LONG, 0)])
    assert Path("test.fleet").read_bytes() == content


@pytest.fixture
def shared_folder(monkeypatch):
    """A group's folder that passes nothing on to its files. pytest's own folders are closed to other users."""
    fleet_file(note(), path="imports.fleet")  # other users may not be able to read the modules that are loaded late
    folder = Path(tempfile.mkdtemp())
    os.chown(folder, 0, GROUP)
    folder.chmod(0o775)
    monkeypatch.chdir(folder)
    yield folder
    shutil.rmtree(folder)


def start_as(user, work, *arguments, groups=(GROUP,)):
    def as_that_user():
        os.setgroups(groups)
        os.setgid(user)
        os.setuid(user)
        os.umask(0o022)
        os.environ["LOGNAME"] = str(user)
        work(*arguments)

    return start(as_that_user)


@as_root
def test_two_users_of_one_group_write_at_once_and_recover_from_each_other_s_kills(shared_folder):
    children = [start_as(user, write_notes, user, 5) for user in (DAY_USER, NIGHT_USER)]
    assert [ended(child) for child in children] == [0, 0]
    for killed, other in ((DAY_USER, NIGHT_USER), (NIGHT_USER, DAY_USER)):
        assert ended(start_as(killed, die_in_a_commit)) == -signal.SIGXFSZ
        assert ended(start_as(other, write_notes, "after", 1)) == 0
        Path("test.fleet").write_bytes(b"damaged")
        assert ended(start_as(other, restore_fleet, "test.fleet")) == 0
    assert len(notes()) == 12
    assert {(path.stat().st_gid, path.stat().st_mode & stat.S_IWGRP) for path in shared_folder.rglob("*")} == {
        (GROUP, stat.S_IWGRP)
    }


@pytest.fixture
def save_trip():
    """Saves a plan, in whichever folder is then the current one. All that a report needs has been loaded."""
    sailing = fuelrun.simulate(fuelrun.load_scenario("tutorial"), [1])
    fuelrun.save_plan(sailing, "imports.json")
    fuelrun.add_report("imports.json", "left", 0)
    return lambda: fuelrun.save_plan(sailing, "trip.json")


@as_root
@pytest.mark.parametrize("folder_mode", [0o775, 0o777])
def test_two_users_report_on_one_plan_in_turn(save_trip, shared_folder, folder_mode):
    shared_folder.chmod(folder_mode)
    assert ended(start_as(DAY_USER, save_trip)) == 0
    if folder_mode == 0o777:  # a folder that is anyone's shares nothing by itself
        os.chown("trip.json", -1, GROUP)
        Path("trip.json").chmod(0o660)
    assert ended(start_as(NIGHT_USER, fuelrun.add_report, "trip.json", "left", 0)) == 0
    assert ended(start_as(DAY_USER, fuelrun.add_report, "trip.json", "halt", 1, 10)) == 0
    assert [report.kind for report in load_journal("trip.json").reports] == ["left", "halt"]


@as_root
def test_a_user_waits_for_another_s_lock_and_takes_it_when_its_holder_dies(save_trip, shared_folder):
    def hold():
        with file_lock.locked(Path("trip.json")):
            os.write(tell, b".")
            time.sleep(60)

    save_trip()
    told, tell = os.pipe()
    holder = start_as(DAY_USER, hold)
    os.close(tell)
    assert os.read(told, 1)
    waiter = start_as(NIGHT_USER, fuelrun.add_report, "trip.json", "left", 0)
    time.sleep(0.2)
    has_ended, _ = os.waitpid(waiter, os.WNOHANG)
    os.kill(holder, signal.SIGKILL)
    assert (has_ended, ended(holder), ended(waiter)) == (0, -signal.SIGKILL, 0)
    assert names_here() == ["trip.json"]


@pytest.mark.parametrize(("folder_mode", "mode"), [(0o755, 0o644), (0o775, 0o664), (0o1777, 0o644)])
def test_only_a_group_s_folder_opens_a_new_file_to_it_and_a_rewrite_opens_nothing(folder_mode, mode):
    def write():
        os.umask(0o022)
        write_file(Path("new.toml"), "new")
        write_file(Path("private.toml"), "new")

    Path().chmod(folder_mode)
    Path("private.toml").touch(0o600)
    assert ended(start(write)) == 0
    assert [stat.S_IMODE(Path(name).stat().st_mode) for name in ("new.toml", "private.toml")] == [mode, 0o600]


@as_root
@pytest.mark.parametrize(("mode", "problem"), [(0o664, "it is read-only"), (0o666, "its folder is read-only")])
def test_a_user_who_may_not_write_the_file_or_its_folder_can_read_it(shared_folder, mode, problem):
    def only_read():
        assert notes() == ["Fog"]
        with pytest.raises(InputError, match=problem):
            add(note())

    Path(fleet_file(note())).chmod(mode)
    assert ended(start_as(DAY_USER, only_read, groups=())) == 0


@as_root
@pytest.mark.parametrize("mode", [0o664, 0o666])
def test_such_a_user_is_told_of_a_write_that_was_cut_short_and_is_shown_no_half_of_it(shared_folder, mode):
    def is_told():
        with pytest.raises(InputError, match="a write to this file was cut short"):
            notes()

    Path(fleet_file(note())).chmod(mode)
    assert ended(start(die_in_a_commit)) == -signal.SIGXFSZ
    assert ended(start_as(DAY_USER, is_told, groups=())) == 0
    assert notes() == ["Fog"]


def test_the_copies_of_a_private_file_are_private():
    Path(fleet_file()).chmod(0o600)
    add(note())
    kept = [Path("test.fleet.copies"), *Path("test.fleet.copies").iterdir()]
    assert [stat.S_IMODE(path.stat().st_mode) for path in kept] == [0o700, 0o600, 0o600]
