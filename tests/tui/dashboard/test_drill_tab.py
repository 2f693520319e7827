import pytest

from fuelrun.training.drills import load_drill
from fuelrun.training.history import attempts, history_path
from scenarios.errors import InputError
from tests.tui.dashboard.driver import Dashboard, synchronous

FOG = "down down down down down"


async def decide(screen, *keys):
    for key in keys:
        if "serve it now" not in screen.words:
            await screen.press("enter")
        await screen.press(key)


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
        assert "done at minute 70; on the way back, at minute 325" in screen.words
        for tab in "234":
            await screen.press(tab)
            assert "Hidden while a drill is in play" in screen.words
        await screen.press("5")
        await decide(screen, "o", "o")
        assert "News: A halt" in screen.words
        await decide(screen, "o")
        await screen.until("Score")
        assert "First mistake, at C. Serving C on the way out made D 50 minutes later" in screen.prose
        assert "Yours: idle cost 1,420" in screen.words
        assert "The best: idle cost 1,730" in screen.words
        await screen.press("r h")
        assert "Hint: serve C on the way back" in screen.words
        await screen.press("b")
        await screen.until("Score 100")
    async with Dashboard() as screen:
        await screen.press("5")
        assert "Trainee 1: 0 of 9" in screen.words
        assert "Fog changes the answer 4 2 100 -" in screen.words
    assert [(a.first_mistake, a.hints, a.take_backs) for a in attempts("Trainee 1")] == [(3, 0, 0), (None, 1, 1)]


@synchronous
async def test_practice_takes_back_a_move_and_an_exam_does_not():
    async with Dashboard(tab="drill", trainee="T") as screen:
        await screen.press("enter space")
        await decide(screen, "o")
        await screen.press("u")
        assert "At A:" in screen.words
        assert "1 take-back" in screen.words
        await screen.press("escape y x space")
        await decide(screen, "h", "b", "u")
        assert "At B:" in screen.words
        assert "Hint" not in screen.words
        await screen.press("o")
        await screen.until("Score 100")
    assert [(a.drill, a.mode, a.hints, a.take_backs) for a in attempts()] == [("delay", "exam", 0, 0)]


@synchronous
async def test_a_damaged_history_is_reported_and_the_drill_is_still_played():
    history_path().parent.mkdir(parents=True)
    history_path().write_bytes(b"not a database" * 99)
    async with Dashboard(tab="drill", trainee="T", drill=("delay", load_drill("delay"))) as screen:
        await screen.press("space")
        await decide(screen, "b", "o")
        await screen.until("Score 100")
        assert "not recorded" in screen.notices
    assert history_path().read_bytes() == b"not a database" * 99


@synchronous
async def test_generated_practice():
    async with Dashboard(tab="drill") as screen:
        await screen.press("g")
        await screen.fill(level="2", seed="7")
        assert "Practice, level 2, no. 7" in screen.words
        assert "Goal: the least" in screen.words


@pytest.mark.parametrize("ending", ["skip", "clock"])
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
