import csv
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from fuelrun.training.history import Attempt, attempts, history_path, record

ATTEMPT = Attempt("T", "fog", "Fog", "dfd8f527be", "2026-06-13T06:00:00+00:00", "practice", 0, 0, "1,4", 50, 2)
WRITER = (
    f"from fuelrun.training.history import *\nfor n in range(%d):\n    record({ATTEMPT!r})\n    print(n, flush=True)"
)


def test_answers_are_recorded_only_under_a_name(run):
    document = run("drill", "fog", "--answers", "1,2,3", "--json").json
    assert (document["kind"], document["values"], document["efficient"], document["first_mistake"]) == (
        "drill",
        [1420, 600],
        True,
        3,
    )
    assert run("history", "--json").json["attempts"] == []
    assert not history_path().exists()
    run("drill", "fog", "--answers", "A,B", "--trainee", " =Пётр ")
    [attempt] = run("history", "--trainee", "=Пётр", "--json").json["attempts"]
    assert (attempt["mode"], attempt["score"], attempt["outbound"], len(attempt["version"])) == (
        "answers",
        100,
        "1,2,4",
        10,
    )


def test_first_exam_attempts_stand_apart(run):
    for changes in (
        {},
        {"mode": "exam", "score": 61},
        {"mode": "exam", "score": 100},
        {"mode": "exam", "trainee": "=1+1"},
    ):
        record(replace(ATTEMPT, **changes))
    first, others = run("history", "--trainee", "T").out.split("Other attempts")
    assert " 61 " in first
    assert " 61 " not in others
    assert "1 of 12 course drills" in first
    run("history", "-o", "all.csv")
    rows = list(csv.DictReader(Path("all.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["trainee"], row["first_exam"]) for row in rows] == [
        ("T", "no"),
        ("T", "yes"),
        ("T", "no"),
        ("'=1+1", "yes"),
    ]


def test_two_copies_and_a_kill_lose_no_finished_attempt():
    steady, doomed = (subprocess.Popen([sys.executable, "-c", WRITER % n], stdout=subprocess.PIPE) for n in (25, 10**6))
    for _ in range(10):
        doomed.stdout.readline()
    doomed.kill()
    finished = 10 + len(doomed.stdout.read().split()) + len(steady.communicate()[0].split())
    doomed.communicate()
    assert steady.returncode == 0
    assert finished <= len(attempts()) <= finished + 1


def newer(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 3")


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda path: path.write_bytes(b"rubbish" * 999), "not a database"),
        (lambda path: path.write_bytes(path.read_bytes()[:4096] + b"\xff" * 8192), "damaged|malformed"),
        (lambda path: path.chmod(0o444), "read-only"),
        (newer, "newer than this program"),
    ],
)
def test_a_database_that_cannot_be_used_is_reported_and_left_untouched(run, spoil, expected):
    record(ATTEMPT)
    spoil(history_path())
    before = history_path().read_bytes()
    done = run("drill", "fog", "--answers", "1,2", "--trainee", "T")
    assert done.status == 0
    assert "Score 100" in done.out
    assert any(word in done.err for word in expected.split("|"))
    assert run("history").status == (0 if expected == "read-only" else 2)
    assert history_path().read_bytes() == before
