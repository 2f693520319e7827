"""A fleet file on the command line: exporting it, restoring it, and the commands that must leave it alone."""

import json
import os
from pathlib import Path

import pytest

from fuelrun.accounts.balances import accounts_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from tests.fuelrun.fleet.samples import at, every_kind, first_facts, fleet_file, iso


def test_export_writes_every_fact_in_the_order_of_entry(run):
    with FleetFile(fleet_file(*reversed(every_kind()))) as file, file.entry() as entry:
        entry.withdraw([file.fact(5)])
    count = len(first_facts()) + len(every_kind())
    assert run("export", "test.fleet", "-o", "facts.jsonl").err == f"Wrote {count} facts to facts.jsonl\n"
    lines = [json.loads(line) for line in Path("facts.jsonl").read_text(encoding="utf-8").splitlines()]
    assert [line["id"] for line in lines] == list(range(1, count + 1))
    assert [line["id"] for line in lines if line["withdrawn"]] == [5]
    assert lines[len(first_facts())]["text"] == every_kind()[-1].text
    assert run("export", "-o", "again.JSONL").err.startswith("Fleet: test.fleet\n")
    assert Path("again.JSONL").read_bytes() == Path("facts.jsonl").read_bytes()


def test_exported_facts_make_a_new_file_with_the_same_status_accounts_and_record(run):
    fleet_file(*every_kind())
    for flags in (
        f"--correct {len(first_facts()) + 6} --served Alfa --litres 3000",
        f"--withdraw {len(first_facts()) + 3}",
        f"--time {iso(24)} --reading Bravo --fuel 700",  # which wins over an earlier entry of that minute
        f"--time {iso(25)} --reading Alfa --fuel 10",
        "--undo",
        "--time 2199-01-01T00:00 --reading Alfa --fuel 10",
    ):
        assert run("report", "test.fleet", *flags.split()).status == 0
    run("export", "test.fleet", "-o", "facts.jsonl")
    assert run("report", "new.fleet", "--file", "facts.jsonl").status == 0

    def all_of(path):
        with FleetFile(path) as file:
            accounts = accounts_of(file.facts(), at(0), at(48))
        status = run("status", path, "--time", iso(30), "--facts", "--json").json
        return accounts, status

    assert all_of("new.fleet") == all_of("test.fleet")
    assert all_of("new.fleet")[0].tankers[0].delivered == 3000
    run("report", "new.fleet", "--file", "facts.jsonl")  # which it has already
    run("export", "new.fleet", "-o", "again.jsonl")
    assert Path("again.jsonl").read_bytes() == Path("facts.jsonl").read_bytes()


@pytest.mark.parametrize("named", [["test.fleet"], []])
def test_a_damaged_fleet_is_restored_as_its_error_says(run, named):
    status = ("status", fleet_file(*every_kind()[:5]), "--time", iso(3), "--facts")
    before = run(*status).out
    assert "not damaged" in run("fleet", "--restore", *named).err
    Path("test.fleet").write_bytes(b"")
    for command in (status, ("report", "--note", "Fog"), ("export", "-o", "facts.jsonl")):
        done = run(*command)
        assert (done.status, "run `fuelrun fleet --restore " in done.err) == (2, True), done.err
    assert "takes only the fleet file" in run("fleet", "--restore", "--dry-run", *named).err
    done = run("fleet", "--restore", *named)
    assert (done.status, "facts up to number 14," in done.out, "fleet.damaged-1" in done.out) == (0, True, True)
    assert run(*status).out == before


def test_restoring_touches_no_other_kind_of_file_and_without_it_a_sheet_is_needed(run):
    Path("table.csv").write_text("name,km\n")
    assert "no sound automatic copy" in run("fleet", "--restore", "table.csv").err
    assert "name a sheet or a scenario" in run("fleet").err
    assert [path.name for path in Path().iterdir()] == ["table.csv"]


def test_a_copy_that_fails_is_a_warning_of_the_command(run):
    Path("test.fleet.copies").touch()
    done = run("report", fleet_file(), "--time", iso(1), "--note", "Fog")
    assert (done.status, "Warning: no automatic copy could be made: " in done.err) == (0, True)


@pytest.mark.parametrize(
    ("flags", "problem"),
    [
        ("-o order.pdf", "ending in .html, .txt, .csv, .xlsx, .jsonl"),
        ("-o order.html", "no schedule is in force"),
        ("-o facts.jsonl --tanker Kedr", "do not apply"),
        ("-o facts.jsonl --pick cheapest", "do not apply"),
        ("-o facts.jsonl --criteria idle,late", "do not apply"),
        ("-o missing/facts.jsonl", "cannot write the file"),
    ],
)
def test_export_of_a_fleet_refuses_what_it_cannot_do(run, flags, problem):
    done = run("export", fleet_file(), *flags.split())
    assert (done.status, problem in done.err) == (2, True)
    assert not list(Path().glob("*.*l"))


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("simulate tutorial --outbound 1 --save", "fleet.json"),
        ("solve tutorial -o", "fleet.csv"),
        ("export tutorial --outbound 1 -o", "fleet.html"),
        ("export other.fleet -o", "fleet.jsonl"),
        ("generate --dredgers 3 -o", "fleet.toml"),
        ("template -o", "fleet.xlsx"),
    ],
)
def test_no_output_takes_the_place_of_a_fleet_even_by_force(run, command, name):
    fleet_file(path="other.fleet")
    content = Path(fleet_file()).read_bytes()
    os.link("test.fleet", name)
    done = run(*command.split(), name, "--force")
    assert (done.status, "this is a fleet file, and is never written over" in done.err) == (2, True)
    assert Path(name).read_bytes() == content


def test_nor_that_of_a_damaged_one(run):
    Path("test.fleet").write_bytes(bytes(5000))
    assert "never written over" in run("simulate", "tutorial", "--outbound", "1", "--save", "test.fleet", "--force").err


@pytest.mark.parametrize(
    "command",
    [
        "solve {}",
        "simulate {} --outbound 1",
        "risk {}",
        "replan {}",
        "next {} --start 1440 -o next.toml",
        "compare {}",
        "drill {} --answers 1",
        "import {} -o day.toml",
        "history --merge {}",
        "simulate tutorial --outbound 1 --events {}",
    ],
)
def test_a_command_that_takes_no_fleet_says_what_the_file_is(run, command):
    done = run(*command.format(fleet_file()).split())
    assert (done.status, "test.fleet: this is a fleet file" in done.err) == (2, True), done.err
