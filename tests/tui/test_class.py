"""A class: the released history's migration, merging other computers', and who is weak at what.

The files history-1-class.* are one history as commit 68e7c77 wrote and exported it.
"""

import json
import re
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from fuelrun.store.settings import Settings
from fuelrun.training.history import Attempt, attempts, history_path, record
from tests.samples import DATA

FORMATS = DATA / "formats"
OLD = FORMATS / "history-1-class"
FOG = "dfd8f527be"  # the version of the bundled drill
LEFT = Attempt("T", "fog", "Fog", FOG, None, "exam", 0, 0, "1", None, None, "t-1", "2026-06-13T09:00:00+03:00", 2, 1)


@pytest.fixture
def computer(monkeypatch, tmp_path):
    def sit_at(name):
        monkeypatch.setenv("FUELRUN_HOME", str(tmp_path / name))
        return history_path()

    return sit_at


def test_the_released_history_opens_whole_and_keeps_its_scores(run):
    history_path().parent.mkdir()
    shutil.copyfile(OLD.with_suffix(".sqlite3"), history_path())
    released = json.loads(OLD.with_suffix(".json").read_text(encoding="utf-8"))["attempts"]
    before = run("history", "--json").json["attempts"]
    assert [{key: new[key] for key in old} for old, new in zip(released, before, strict=True)] == released
    assert [(each["score"], each["rule"]) for each in before] == [(100, 1), (100, 1), (80, 1), (80, 1), (99, 1)]
    assert run("history").out.count("scored under the earlier rule") == 5
    assert history_path().read_bytes() == OLD.with_suffix(".sqlite3").read_bytes()

    run("drill", "cap", "--answers", "3,4", "--trainee", "=Trainee 2")
    after = run("history", "--json").json["attempts"]
    assert [each for each in after if each["rule"] == 1] == before
    assert [(each["score"], each["kinds"]) for each in after if each["rule"] == 2] == [(49, "cap-room over-cap")]
    assert "=Trainee 2: 0 of 12" in run("history").out  # its 80 broke the cap, and is no pass


def test_a_migration_that_fails_leaves_the_history_as_it_was(run):
    history_path().parent.mkdir()
    shutil.copyfile(OLD.with_suffix(".sqlite3"), history_path())
    before = history_path().read_bytes()
    with pytest.raises(fuelrun.InputError):
        record(LEFT, replace(LEFT, id="t-2", trainee=None))
    assert history_path().read_bytes() == before


@pytest.mark.parametrize("first", [".sqlite3", ".csv", ".json"])
def test_a_released_database_and_its_exports_are_the_same_attempts(run, first):
    source = shutil.copyfile(OLD.with_suffix(first), "odd name #1?%20")
    assert run("history", "--merge", source, "--json").json["merged"] == {"added": 5, "updated": 0}
    assert Path(source).read_bytes() == OLD.with_suffix(first).read_bytes()
    assert [each.trainee for each in attempts()].count("=Trainee 2") == 2  # the same answers in the same second
    others = [word for suffix in (".sqlite3", ".csv", ".json") for word in ("--merge", OLD.with_suffix(suffix))]
    assert "0 new, 0 brought up to date, 15 already here" in run("history", *others).err


@pytest.mark.parametrize("suffix", [".sqlite3", ".csv", ".json", ".xlsx"])
def test_a_history_of_version_2(run, suffix):
    run("history", "--merge", FORMATS / f"history-2{suffix}")
    assert [(each.score, each.rule, each.hints_read, each.kinds) for each in attempts("Стажёр 1")] == [
        (None, 2, "1:look 1:sum", ""),
        (100, 1, "", ""),
        (49, 2, "", "cap-room over-cap"),
    ]


@pytest.mark.parametrize("export", ["-o x.csv", "-o x.xlsx", "-o x.json", "--class -o x.xlsx"])
def test_an_export_arrives_whole_and_merging_twice_adds_nothing(run, computer, export):
    computer("theirs")
    run("history", "--merge", OLD.with_suffix(".csv"))
    run("drill", "cap", "--answers", "3,4", "--trainee", "-007")
    record(replace(LEFT, trainee="007", version="12345678e9"))
    theirs = attempts()
    assert [run("history", *export.split()).status for _ in range(2)] == [0, 0]  # our own file may be replaced
    computer("ours")
    for added in (7, 0):
        assert run("history", "--merge", export.split()[-1], "--json").json["merged"]["added"] == added
        assert attempts() == theirs


def test_an_attempt_that_was_finished_since_is_brought_up_to_date_and_never_set_back(run, computer):
    theirs = computer("theirs")
    record(LEFT)
    run("history", "-o", "early.csv")
    record(done := replace(LEFT, score=38, finished_at="2026-06-13T09:05:00+03:00"))
    computer("ours")
    document = run("history", "--merge", "early.csv", "--json").json
    assert (document["attempts"], document["unfinished"][0]["first_exam"]) == ([], True)
    assert "unfinished, after 1 dredger" in run("history").out
    assert "0 new, 1 brought up to date" in run("history", "--merge", theirs).err
    run("history", "--merge", "early.csv", "--merge", history_path())
    assert attempts() == [done]


def test_the_first_exam_is_the_earliest_on_any_computer(run):
    record(replace(LEFT, id="later", started_at="2026-06-13T07:00:00+00:00"), LEFT)
    assert [(each["id"], each["first_exam"]) for each in run("history", "--json").json["unfinished"]] == [
        ("t-1", True),
        ("later", False),
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (",99,4,", ",101,4,", "row 6: score = 101; expected a whole number from 0 to 100"),
        (",99,4,", ",,4,", 'row 6: the key "score" is missing'),
        ("+00:00,exam", ",exam", "row 2: finished_at = .*offset from UTC"),
        (",exam,", ",test,", 'row 2: mode = "test"'),
        ("take_backs", "undone", 'the column "take_backs" is missing'),
        ("trainee,drill,title,version,finished_at,mode,hints", "name,km", "this is not a history"),
    ],
)
def test_a_fault_in_one_file_is_placed_and_nothing_is_merged(run, old, new, expected):
    Path("bad.csv").write_text(OLD.with_suffix(".csv").read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    done = run("history", "--merge", OLD.with_suffix(".json"), "--merge", "bad.csv")
    assert done.status == 2
    assert re.search(f"bad.csv: {expected}", done.err)
    assert attempts() == []


def test_another_program_s_database_is_refused_and_a_merged_file_is_never_replaced(run):
    with closing(sqlite3.connect("other.db")) as database:
        database.execute("CREATE TABLE attempts (x)")
    assert (
        "other.db: the history cannot be read: it is not a fuelrun history" in run("history", "--merge", "other.db").err
    )
    shutil.copyfile(OLD.with_suffix(".csv"), "theirs.csv")
    assert "this file is an input" in run("history", "--merge", "theirs.csv", "-o", "theirs.csv", "--force").err


def test_a_class_on_screen_as_json_and_as_a_workbook(run):
    for trainee, drill, answers in [
        ("=A", "delay", "A,B"),
        ("=A", "short-first", "A,B,C"),
        ("=A", "fog", "A,B,C"),
        ("=A", "delay", "B"),
        ("T", "delay", ""),
    ]:
        run("drill", drill, "--answers", answers, "--trainee", trainee)
    record(LEFT)
    words = " ".join(run("history", "--class").out.split())
    assert "Trainee beyond it first the answer =A ✓100# 41# 38# T 72# - …" in words
    assert "First exams Fog changes Trainee the answer =A - T …" in words
    assert "=A 1/12 stopped for a long service (2), ignored news (1)" in words
    assert (
        "A stop delays everyone beyond it 1/2 left a costly dredger waiting (1), stopped for a long service (1)"
        in words
    )

    Path("own.toml").write_text('format = 1\nname = "Own"\npass_mark = 70\ndrills = ["delay", "cap"]')
    document = run("history", "--class", "--course", "own.toml", "--json").json["class"]
    assert [(each["drill"], each["tried"], each["passed"]) for each in document["drills"]] == [
        ("delay", 2, 2),
        ("cap", 0, 0),
    ]

    run("history", "--class", "-o", "class.xlsx")
    book = openpyxl.load_workbook("class.xlsx")
    header, first, second = list(book["Best scores"].iter_rows(min_row=4))
    assert [[row[column].value for column in (0, 1, 2, 6, 13)] for row in (header, first, second)] == [
        ["Trainee", "A stop delays everyone beyond it", "Short services first", "Fog changes the answer", "Passed"],
        ["=A", 100, 41, 38, 1],
        ["T", 72, None, "…", 0],
    ]
    assert (first[0].data_type, first[1].number_format) == ("s", '"✓"0"#"')
    assert [row[:2] for row in book["Mistakes by trainee"].values] == [
        ("Trainee", "stopped for a long service"),
        ("=A", 2),
        ("T", None),
    ]


def class_of(run, *flags):
    return run("history", "--class", "--json", *flags).json["class"]


EXAM = replace(
    LEFT, id="exam", started_at="2026-06-13T10:00:00+03:00", finished_at="2026-06-13T10:05:00+03:00", score=90
)


@pytest.mark.parametrize(
    ("earlier", "rehearsed"),
    [
        ({"mode": "practice", "hints": 1, "decided": 0}, True),
        ({"mode": "practice", "trainee": "t"}, True),
        ({"mode": "practice", "drill": "copy.toml"}, True),
        ({"version": "easier"}, True),
        ({"mode": "practice", "decided": 0}, False),  # left at the briefing
        ({"mode": "practice", "trainee": "U"}, False),
        ({"mode": "practice", "drill": "cap", "version": "other"}, False),
        ({"mode": "practice", "started_at": "2026-06-13T11:00:00+03:00"}, False),
    ],
)
def test_a_first_exam_shows_that_it_was_rehearsed(run, earlier, rehearsed):
    record(replace(LEFT, **earlier), EXAM)
    assert [attempt["rehearsed"] for attempt in run("history", "--json").json["attempts"]] == [rehearsed]
    assert ("rehearsed" in run("history").out) == rehearsed
    assert ("✓90^" in run("history", "--class").out.partition("First exams")[2]) == rehearsed
    run("history", "--class", "-o", "class.xlsx")
    assert ("^" in openpyxl.load_workbook("class.xlsx")["First exams"]["G5"].number_format) == rehearsed


@pytest.mark.parametrize("suffix", [".sqlite3", ".csv", ".json"])
def test_a_rehearsal_with_no_name_arrives_in_a_merge(run, suffix):
    run("history", "--merge", FORMATS / f"history-2-rehearsed{suffix}")
    [attempt] = run("history", "--json").json["attempts"]
    assert (attempt["score"], attempt["unnamed_tries"], attempt["rehearsed"]) == (100, 1, True)


def test_the_second_release_s_database_gains_a_column_only_when_written_to(run):
    history_path().parent.mkdir()
    shutil.copyfile(FORMATS / "history-2.sqlite3", history_path())
    before = attempts()
    assert history_path().read_bytes() == (FORMATS / "history-2.sqlite3").read_bytes()
    record(new := replace(EXAM, unnamed_tries=2))
    assert (attempts("Стажёр 1"), attempts("T")) == (before, [new])
    with closing(sqlite3.connect(history_path())) as database:  # that release can still use it
        assert database.execute("PRAGMA user_version").fetchone() == (2,)


def test_an_easier_copy_of_a_drill_is_no_pass_of_the_course_s_own(run):
    drill = 'format = 1\nname = "Mist"\nscenario = "tutorial"\ngoal = { minimise = "idle", at_most = { late = %d } }'
    Path("easy").mkdir()
    Path("easy/mist.toml").write_text(drill % 900)
    Path("mist.toml").write_text(drill % 400)
    Path("course.toml").write_text('format = 1\nname = "Own"\ndrills = ["mist.toml"]')
    for path in ("easy/mist.toml", "mist.toml"):
        run("drill", path, "--answers", "A,C", "--trainee", "T")
    easy, own = attempts()
    assert (easy.score, own.score < 50) == (100, True)

    found = class_of(run, "--course", "course.toml")
    assert [(one["tries"], one["best"], one["passed"]) for one in found["trainees"][0]["results"]] == [
        (1, own.score, False)
    ]
    assert found["other_versions"] == [
        {"trainee": "T", "drill": "mist.toml", "version": easy.version, "tries": 1, "best": 100}
    ]
    words = " ".join(run("history", "--class", "--course", "course.toml").out.split())
    assert f"T Mist {easy.version} {own.version} 1 100#" in words
    words = run("history", "--course", "course.toml").out
    assert "0 of 1 course drills passed unaided. 1 attempt at another version does not count." in words
    assert words.count("not the course's version of mist.toml") == 1
    run("history", "--class", "--course", "course.toml", "-o", "class.xlsx")
    assert openpyxl.load_workbook("class.xlsx")["Other versions"]["C4"].value == easy.version

    outside = {one["title"]: one["passed"] for one in class_of(run)["drills"] if not one["in_course"]}
    assert outside == {
        f"Mist ({easy.version})": 1,
        f"Mist ({own.version})": 0,
    }  # with no course, neither is the right one


def test_spellings_of_one_name_are_one_trainee(run):
    names = ["anna", "Anna", "ANNA", "anna", "Пётр И. И.", "петр и.и.", "Пе\u0308тр И. И.", "Anne"]
    record(*(replace(EXAM, id=str(number), trainee=name) for number, name in enumerate(names)))
    assert [(one["trainee"], one["results"][0]["tries"]) for one in class_of(run)["trainees"]] == [
        ("Anna", 4),
        ("Anne", 1),
        ("Пётр И. И.", 3),
    ]
    listed = run("history", "--trainee", "aNNa", "--json").json["attempts"]
    assert [one["first_exam"] for one in listed] == [True, False, False, False]


def test_a_trainee_can_be_renamed_and_a_second_merge_does_not_undo_it(run, computer):
    theirs = computer("theirs")
    record(replace(LEFT, trainee="Ana"), replace(EXAM, trainee="ana"))
    computer("ours")
    record(replace(EXAM, id="own", trainee="Anna"))
    Settings().keep("trainee", "ANA")
    done = run("history", "--merge", theirs, "--trainee", "Ana", "--rename", "Anna")
    assert '2 attempts of "Ana" are now under "Anna"' in done.err
    assert Settings().text("trainee") == "Anna"
    computer("theirs")
    record(replace(LEFT, trainee="Ana", decided=3))
    computer("ours")
    assert run("history", "--merge", theirs, "--json").json["merged"] == {"added": 0, "updated": 1}
    assert [attempt.trainee for attempt in attempts()] == ["Anna"] * 3
    for flags, words in [
        (["--rename", "B"], "needs the present name"),
        (["--trainee", "Ana", "--rename", "B"], 'did you mean "Anna"'),
        (["--trainee", "Anna", "--rename", " "], "name is empty"),
    ]:
        done = run("history", *flags)
        assert (done.status, words in done.err) == (2, True)
