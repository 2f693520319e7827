"""Seeded mutations of every kind of file: a result or a refusal, never a traceback.

Set FUELRUN_FUZZ to the number of mutations of each file for a longer run.
"""

import os
import random
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.samples import DATA
from tests.scenarios.test_table_tankers import TANKERS, with_sheet
from tests.scenarios.test_tables import repack, workbook
from tests.sweep import usually

pytestmark = pytest.mark.thorough

ROUNDS = int(os.environ.get("FUELRUN_FUZZ", usually(25, sweep=60)))
IMPORT = ["--speed-out", 12, "--speed-back", 20, "--pump-rate", 30000, "--start", "2026-06-13T06:00", "-o", "out.toml"]
READERS = {
    "formats/scenario-1.toml": ["export", "{}", "-o", "order.html"],
    "cases/mixed-terms-9.toml": ["simulate", "{}"],
    "formats/plan-1.json": ["export", "{}", "-o", "order.xlsx"],
    "formats/plan-1-remaining.json": ["verify", "{}"],
    "formats/plan-1-journal.json": ["status", "{}"],
    "formats/claim-1.json": ["verify", "scenario-1.toml", "--claim", "{}"],
    "formats/claim-1.csv": ["verify", "scenario-1.toml", "--claim", "{}"],
    "formats/scenario-1-river.toml": ["export", "{}", "-o", "order.html"],
    "formats/scenario-1-week.toml": ["export", "{}", "-o", "order.html"],
    "formats/plan-1-river.json": ["export", "{}", "-o", "order.txt"],
    "formats/claim-1-river.json": ["verify", DATA / "formats" / "scenario-1-river.toml", "--claim", "{}"],
    "formats/claim-1-river.csv": ["verify", DATA / "formats" / "scenario-1-river.toml", "--claim", "{}"],
    "formats/scenario-1-shift.toml": ["export", "{}", "-o", "order.html"],
    "formats/plan-1-shift.json": ["export", "{}", "-o", "order.txt"],
    "formats/claim-1-shift.json": ["verify", DATA / "formats" / "scenario-1-shift.toml", "--claim", "{}"],
    "formats/claim-1-shift.csv": ["verify", DATA / "formats" / "scenario-1-shift.toml", "--claim", "{}"],
    "formats/events-1.toml": ["replan", "scenario-1.toml", "--at", 1, "--time", 9, "--pick", "knee", "--events", "{}"],
    "formats/drill-1.toml": ["drill", "{}", "--answers", "3"],
    "formats/course-1.toml": ["history", "--class", "--course", "{}"],
    "formats/history-2.csv": ["history", "--class", "--merge", "{}"],
    "formats/history-1-class.json": ["history", "--merge", "{}"],
    "tables/clean.csv": ["import", "{}", *IMPORT],
    "tables/russian-excel.csv": ["import", "{}", *IMPORT],
    "workbook.xlsx": ["import", "{}", *IMPORT],
    "sheets/two-row-header.xlsx": ["import", "{}", *IMPORT],
    "sheets/spoken-times.csv": ["import", "{}", *IMPORT],
    "river-columns.csv": ["import", "{}", "--capacity", 30000, "--reload", 60, *IMPORT],
    "tankers.xlsx": ["import", "{}", "--upstream", "rising", "--base-km", 45, "--reload", 60, *IMPORT],
    "sheets/clean.xls": ["import", "{}", *IMPORT],
    "sheets/clean.ods": ["import", "{}", *IMPORT],
}
MADE = {"workbook.xlsx": workbook, "tankers.xlsx": lambda: with_sheet(TANKERS)}
ODD = [
    *b"nan inf -inf 1e999999999 1e-999999999 1e99 -1e99 true null".split(),
    *b"-1 0 1 2 4 5 0.5 10000000 9999999 9007199254740993".split(),
    *b'[] {} [[]] [{}] [1,2] "" "dry" "back" "out" "[/]" "." , ; " #'.split(),
    *b'"\\u001b[31m" "\\u009b" "\\ud800" "\\u0000" \x00 \x1b \xff \xc2\xb2 \xd9\xa3'.split(b" "),
    *b"0001-01-01T00:00:00 9999-12-31T23:59:00 2026-06-13 06:00:00 24:00".split(),
    b"9" * 99,
    b"9" * 5000,
    b"[" * 3000,
    b"",
]
_TOKEN = re.compile(rb'"[^"\n]*"|[\w.:+-]+|\[[^][]*\]|\{[^{}]*\}')


def mutate(data, rng):
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        lines, at, roll = data.split(b"\n"), rng.randrange(len(data) + 1), rng.random()
        tokens = list(_TOKEN.finditer(data))
        if roll < 0.75 and tokens:
            values = [token for token in tokens if not data[token.end() :].startswith((b" =", b":", b"="))]
            token = rng.choice(values if roll < 0.65 and values else tokens)
            new = rng.choice(ODD) if rng.random() < 0.75 else rng.choice(tokens)[0]
            data = data[: token.start()] + new + data[token.end() :]
        elif roll < 0.9:
            line = rng.randrange(len(lines))
            data = b"\n".join(
                lines[:line] + rng.choice([[], [lines[line]] * 2, [rng.choice(lines)]]) + lines[line + 1 :]
            )
        else:
            data = data[:at] + rng.choice([b"", rng.randbytes(1) + data[at + 1 :]])
    return data


def overwrite(data, rng):
    """A binary file is nonsense at once if its length changes, so bytes are changed in place."""
    data = bytearray(data)
    filled = [at for at, byte in enumerate(data) if byte not in (0, 255)]
    for at in rng.sample(filled, rng.choice([1, 1, 2, 8])):
        new = rng.choice([rng.randbytes(1), rng.randbytes(2), b"\0\0", b"\xff\xff", b"\xff\xff\xff\x7f"])
        data[at : at + len(new)] = new
    return bytes(data)


def mutant(name, rng):
    path = Path("mutant" + Path(name).suffix)
    data = (MADE[name]() if name in MADE else DATA / name).read_bytes()
    if path.suffix == ".xls":
        path.write_bytes(overwrite(data, rng))
    elif path.suffix not in (".xlsx", ".ods") or rng.random() < 0.1:
        path.write_bytes(mutate(data, rng))
    else:
        path.write_bytes(data)
        with zipfile.ZipFile(path) as archive:
            parts = [part for part in archive.namelist() if part.startswith(("xl/", "content", "styles"))]
        cells = max(part for part in parts if part.startswith(("xl/worksheets/", "content")))
        chosen = rng.choice(parts + [cells] * 6)
        repack(path, lambda part, xml: mutate(xml, rng) if part == chosen else xml)
    return path


@pytest.mark.parametrize("name", READERS)
def test_mutated_files(run, name):
    shutil.copy(DATA / "formats" / "scenario-1.toml", ".")
    shutil.copy(DATA / "formats" / "drill-1.toml", ".")  # the course lists it
    statuses = set()
    for seed in range(ROUNDS):
        path = mutant(name, random.Random(f"{name} {seed}"))
        done = run(*(path if argument == "{}" else argument for argument in READERS[name]))
        statuses.add(done.status)
        assert done.status != 2 or "Error: " in done.err, seed
        assert not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f]", done.out + done.err), seed
    assert 2 in statuses
    assert statuses - {2}
    assert statuses <= {0, 1, 2}


@pytest.mark.parametrize(
    ("flag", "typed"),
    [
        ("--tanker", "name=Kedr,speed-out=11,capacity=90t,ready=08:30,trips=2,reload=90,hours=5-22,running-cost=60"),
        ("--lock", "42.5 : 45@05:00-22:00,23:30"),
    ],
)
def test_mutated_flags(run, flag, typed):
    statuses = set()
    for seed in range(ROUNDS):
        text = mutate(typed.encode(), random.Random(seed)).decode(errors="replace")
        statuses.add(run("import", DATA / "tables" / "clean.csv", f"{flag}={text}", *IMPORT).status)
    assert statuses == {0, 2}


@pytest.mark.parametrize("name", READERS)
def test_an_empty_file_a_binary_file_and_a_folder(run, name):
    shutil.copy(DATA / "formats" / "scenario-1.toml", ".")
    empty, binary, folder = (Path(stem + Path(name).suffix) for stem in ("empty", "binary", "folder"))
    empty.touch()
    binary.write_bytes(bytes(range(256)) * 9)
    folder.mkdir()
    for path in (empty, binary, folder):
        done = run(*(path if argument == "{}" else argument for argument in READERS[name]))
        assert done.status == 2
        assert str(path) in done.err
        assert path.stem in done.err.split(str(path))[1]
