import re
from pathlib import Path

import pytest

from fuelrun.store.settings import Settings
from fuelrun.training.drills import load_course, load_drill
from fuelrun.training.history import attempts, history_path
from scenarios.text.errors import InputError
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.dashboard.launch import Launch

FOG = "down down down down down"


async def decide(screen, *keys):
    for key in keys:
        if "serve it now" not in screen.words:
            await screen.press("enter")
        await screen.press(key)


@pytest.mark.thorough
@synchronous
async def test_a_drill_with_an_event_from_briefing_to_history():
    async with Dashboard(size=(80, 24)) as screen:
        await screen.press("5 n")
        await screen.fill(name="Trainee 1")
        await screen.press(f"{FOG} enter")
        assert "Keep the late cost to 400" in screen.words
        await screen.press("space")
        await screen.until("At A: serve it now")
        assert "News" not in screen.words
        assert "A 40 70 325 60! 300? 3/min 500" in screen.words
        assert "D ▶ 20 180 140 150? 200" in screen.words
        for tab in "234":
            await screen.press(tab)
            assert "Hidden while a drill is in play" in screen.words
        await screen.press("5")
        await decide(screen, "o", "o")
        await screen.press("enter")
        assert "News: A halt" in screen.words
        assert "Committed: late cost 300 of 400" in screen.words
        await screen.press("i")
        assert "Keep the late cost to 400" in screen.words
        await screen.press("escape")
        await decide(screen, "o")
        await screen.press("enter")
        await screen.until("Score")
        assert screen.prose.startswith("You broke the cap at C")
        assert "First mistake, at C: ignored news." in screen.prose
        assert "C 320 250 -70 -560 0 D 250 300 +50 +250 +300 In all -310 +300" in screen.words
        await screen.press("space")
        assert "Yours: idle cost" in screen.words
        assert "The best: idle cost" in screen.words
        await screen.press("r h")
        assert "Hint 1 of 3: The news has moved the times" in screen.words
        await screen.press("h h")
        assert "Hint 3 of 3: Serve C on the way back" in screen.words
        await screen.press("h h")
        assert "Hint 1 of 3" in screen.words
        await screen.press("b")
        await screen.press("enter")
        await screen.until("Score 100, with help")
    async with Dashboard() as screen:
        await screen.press("5")
        assert "Trainee 1: 0 of 12" in screen.words
        assert "Fog changes the answer 4 2 100* -" in screen.words
        await screen.press("g")
        await screen.fill(seed="1")
        assert "Practice, level 1, no. 1: ignored news" in screen.words
    assert [(a.drill, a.score, a.kinds, a.hints, a.take_backs) for a in attempts("Trainee 1")] == [
        ("fog", 38, "ignored-news", 0, 0),
        ("fog", 100, "", 3, 1),
        ("practice-1-1-ignored-news", None, "", 0, 0),
    ]


@pytest.mark.thorough
@synchronous
async def test_practice_takes_back_a_move_and_an_exam_does_not():
    async with Dashboard(tab="drill", trainee="T") as screen:
        await screen.press("enter space")
        await decide(screen, "o")
        await screen.press("u")
        assert "At A:" in screen.words
        assert "1 take-back" in screen.words
        await screen.press("h h escape y x space")
        await decide(screen, "h", "b", "u")
        assert "At B:" in screen.words
        assert "Hint" not in screen.words
        await screen.press("o")
        await screen.press("enter")
        await screen.until("Score 100")
    assert [(a.mode, a.score, a.hints_read, a.take_backs) for a in attempts()] == [
        ("practice", None, "1:look 1:sum", 1),
        ("exam", 100, "", 0),
    ]


@synchronous
async def test_an_exam_asks_for_a_name_and_is_recorded_from_its_start():
    Settings().keep("trainee", "Whoever sat here last")
    async with Dashboard(tab="drill", drill=("delay", load_drill("delay")), exam=True) as screen:
        assert "Who is taking the exam?" in screen.words
        await screen.press("escape")
        assert ("(exam)" in screen.words, attempts()) == (False, [])
        await screen.press("x")
        await screen.fill(name=" ")
        assert "name is empty" in screen.words
        await screen.fill(name="T")
        assert "(exam)" in screen.words
        assert [(a.trainee, a.mode, a.score, a.decided) for a in attempts()] == [("T", "exam", None, 0)]
        await screen.press("escape y")
        assert "A stop delays everyone beyond it 3 1 … …" in screen.words


@pytest.mark.thorough
@synchronous
async def test_an_instructor_s_course_is_shown_with_its_progress_and_remembered():
    Path("own.toml").write_text('format = 1\nname = "[Spring]"\npass_mark = 70\ndrills = ["delay", "fog"]')
    course, drills = load_course(Path("own.toml"))
    app_launch = Launch(tab="drill", trainee="T", course=(course, drills))
    async with Dashboard(tab="drill", trainee="T") as screen:
        await screen.press("O")
        await screen.choose_file(Path("own.toml").absolute())
        assert "[Spring]: pass mark 70" in screen.words
        await screen.press("enter space")
        await decide(screen, "b", "b")
        await screen.press("enter")
        await screen.until("Score 72: passed")
    async with Dashboard(tab="drill", trainee="T") as screen:
        assert "T: 1 of 2 course drills passed" in screen.words
        await screen.press("c enter")
        assert "T: 0 of 12 course drills passed" in screen.words
    screen = Dashboard()
    screen.app.launch, screen.app.active = app_launch, "drill"
    async with screen:
        assert "T: 1 of 2 course drills passed" in screen.words


@synchronous
async def test_a_small_screen_keeps_deadlines_and_names_and_a_chart_takes_no_dredger_s_row():
    async with Dashboard(tab="drill", drill=("big", load_drill("practice-3-1")), size=(80, 24)) as screen:
        await screen.press("space enter")
        assert "19:30 18,000/h 25,000+3,600/h" in screen.words
        await screen.press("shift+right shift+right shift+right")
        assert "Legs" in screen.words
        for size in ((80, 24), (120, 35)):
            await screen.pilot.resize_terminal(*size)
            await screen.press("home")
            assert re.findall(r"^\W*([A-I]) .*/h", screen.text, re.M) == list("ABCDEFGHI")
            assert "Time and distance" not in screen.words


@synchronous
async def test_a_damaged_history_is_reported_and_the_drill_is_still_played():
    history_path().parent.mkdir(parents=True)
    history_path().write_bytes(b"not a database" * 99)
    async with Dashboard(tab="drill", trainee="T", drill=("delay", load_drill("delay"))) as screen:
        await screen.press("space")
        await decide(screen, "b", "o")
        await screen.press("enter")
        await screen.until("Score 100")
        assert "not recorded" in screen.notices
    assert history_path().read_bytes() == b"not a database" * 99


@pytest.mark.thorough
@synchronous
async def test_generated_practice():
    async with Dashboard(tab="drill") as screen:
        await screen.press("g")
        await screen.fill(level="2", seed="7")
        assert "Practice, level 2, no. 7" in screen.words
        assert "Goal: the least" in screen.words
        await screen.press("escape G down down enter")
        await screen.fill(seed="0")
        assert "misjudged a locking" in screen.words
        assert "The lock before" in screen.words


@pytest.mark.parametrize("ending", ["skip", "clock"])
@pytest.mark.thorough
@synchronous
async def test_a_drill_is_recorded_once_by_what_ends_it_and_never_by_drawing(monkeypatch, ending):
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)  # only the test moves the clock
    async with Dashboard(tab="drill", trainee="T", drill=("delay", load_drill("delay"))) as screen:
        await screen.press("space")
        await decide(screen, "b", "o")
        await screen.press("space")
        tab = screen.app.query_one("#drill")
        if ending == "clock":
            tab._round.playback.seek_share(1)
            tab.show()
            assert not screen.app.workspace.jobs.running
            tab.tick()
            tab.tick()
        else:
            await screen.press("enter")
        await screen.until("Score 100")
        await screen.press("space space 1 5")
    assert len(attempts()) == 1


@synchronous
async def test_a_grading_that_fails_is_not_repeated_and_can_be_left(monkeypatch):
    calls = []

    def fail(game, trainee):
        calls.append(game)
        raise InputError("no grade")

    monkeypatch.setattr("tui.dashboard.tabs.drill.tab.finish", fail)
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)
    async with Dashboard(tab="drill", drill=("delay", load_drill("delay"))) as screen:
        await screen.press("space")
        await decide(screen, "b", "o")
        await screen.press("enter 1 5 escape")
        assert "The course" in screen.words
    assert len(calls) == 1


@pytest.mark.parametrize("remembered", ["", "Whoever sat here last"])
@synchronous
async def test_an_exam_is_marked_after_practice_that_was_under_no_name(remembered):
    Settings().keep("trainee", remembered)
    async with Dashboard(tab="drill") as screen:
        await screen.press("enter space")
        await decide(screen, "h")
        await screen.press("escape y x")
        await screen.fill(name="Anna")
        await screen.press("escape y down x escape y")
        assert "beyond it 3 1 …^ …^" in screen.words
    assert [(attempt.drill, attempt.unnamed_tries) for attempt in attempts("Anna")] == [
        ("delay", 1),
        ("short-first", 0),
    ]
