import gc
import json
import os
import sys
import time
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import count

import pytest
from typer.main import get_command

from fuelrun.fleet.storage import database
from fuelrun.store.error_log import log_path
from fuelrun.wording import language as wording
from tests import flattening
from tests.error_log import assert_nothing_logged
from tui import language
from tui.cli.app import build_app
from tui.cli.main import main

_FOLDER_NUMBERS = count()

# Containers often forbid bytecode files. Each process that a test starts would then compile the whole product again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

# No test, and no process that one starts, depends on the machine's language.
os.environ["FUELRUN_LANG"] = "en"

# Nor on when its clocks change.
if sys.platform != "win32":
    os.environ["TZ"] = "UTC0"
    time.tzset()

# The workers already fill the cores, and NumPy's threads would spin in each process as it starts.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# At Python's usual threshold of 700 new objects, looking for garbage takes a third of a dashboard test's time.
gc.set_threshold(200_000, 3, 3)

flattening.watch()


def pytest_collection_modifyitems(config, items):
    """A bare `pytest` leaves the thorough tests to CI. A path, -m or -k chooses among them all."""
    # The first worker compiles the search at once, so the others find it on the disk by the time that they need it.
    items.sort(key=lambda item: not item.nodeid.startswith("tests/solvers/test_schedule_"))
    if config.args_source == pytest.Config.ArgsSource.ARGS or config.option.markexpr or config.option.keyword:
        return
    config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("thorough")])
    items[:] = [item for item in items if not item.get_closest_marker("thorough")]


def pytest_sessionfinish():
    gc.freeze()  # or pytest goes through every dashboard's remains five times before it exits


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests stay to the end


@pytest.fixture(scope="session", autouse=True)
def no_waiting_for_the_disk():
    """Flushing guards only against a power cut. The tests would wait for it thousands of times."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: None)
        patch.setattr(database, "_SETTINGS", (*database._SETTINGS, "PRAGMA synchronous = OFF"))
        yield


@pytest.fixture
def tmp_path(tmp_path_factory):
    """pytest's own lists the folders of all the earlier tests to find a free name."""
    return tmp_path_factory.mktemp(f"test-{next(_FOLDER_NUMBERS)}", numbered=False)


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    """No test touches the user's data, or leaves files where it was started. None hides an error in the log."""
    monkeypatch.setenv("FUELRUN_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("FUELRUN_ASCII", "0")
    monkeypatch.chdir(tmp_path)
    log = log_path()
    yield
    language.choose("en")
    assert not log.exists(), log.read_text(encoding="utf-8")
    assert flattening.take_places() == [], "these lines lose a translation; use `layout`, or `say` the message first"


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_float=Decimal)


@cache
def _program(first_arguments, catalogue):
    return get_command(build_app(first_arguments))


def _built_once(arguments):
    """Typer takes as long to read a command's options as most commands take to run."""
    return _program(tuple(arguments[:1]), wording.translations(language.spoken()))


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.setattr("tui.cli.app.build_app", _built_once)

    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        assert_nothing_logged()
        return Done(status, *capsys.readouterr())

    return command
