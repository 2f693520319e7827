"""An error of our own in a command, and the log that takes its details."""

from pathlib import Path

from fuelrun.store.error_log import MOST_BYTES, explained, log_path
from fuelrun.store.home import home
from tests.error_log import take_log
from tui.cli.main import main


def test_a_command_names_the_log_in_place_of_a_traceback(monkeypatch, capsys):
    monkeypatch.setattr("tui.cli.commands.solve.solve", lambda *_, **__: 1 / 0)
    assert main(["solve", "tutorial"]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert line.endswith(f"(ZeroDivisionError); the details are in {log_path()}")
    assert "1 / 0" in take_log()


def test_the_log_is_bounded_and_ends_with_the_latest_error():
    for number in range(150):
        explained(ValueError("x" * 100_000 + f" number {number}"))
    assert sum(path.stat().st_size for path in home().iterdir()) <= 2 * MOST_BYTES
    assert take_log().endswith("number 149\n\n")


def test_with_nowhere_to_log_the_message_gives_the_cause(monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("FUELRUN_HOME", "file")
    assert "(KeyError: 'km'), and file" in str(explained(KeyError("km")))
