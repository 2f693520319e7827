"""The program as a process: pipes, locales, signals, and what it loads."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from scenarios.formats.scenario import build_scenario, save_scenario
from scenarios.generator import generate
from tests.samples import fleet
from tests.sweep import usually
from tui.cli.app import COMMANDS

pytestmark = pytest.mark.thorough

FUELRUN = [sys.executable, "-m", "fuelrun"]
ESCAPES = "\x1b]0;x\x07\x9b\r"
DEFUSED = "\ufffd]0;x\ufffd\ufffd"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and devices")


def call(*arguments, code=None, **options):
    """With `code`, that runs first in the same process."""
    program = (
        [sys.executable, "-c", f"{code}\nimport sys, tui.cli.main\nsys.exit(tui.cli.main.main())"] if code else FUELRUN
    )
    return subprocess.run([*program, *arguments], **{"capture_output": True, "stdin": subprocess.DEVNULL} | options)


@posix
def test_the_dashboard_ends_when_its_terminal_is_lost_with_no_signal():
    ours, its = os.openpty()  # it is not the controlling terminal of the new session, so closing it sends no SIGHUP
    with subprocess.Popen(FUELRUN, stdin=its, stdout=its, stderr=its, start_new_session=True) as dashboard:
        try:
            os.close(its)
            shown = b""
            while b"Scenarios" not in shown:
                shown += os.read(ours, 4096)
            os.close(ours)
            assert dashboard.wait(30) == 129
        finally:
            dashboard.kill()


def test_with_no_terminal_a_bare_fuelrun_prints_help():
    done = call()
    assert done.returncode == 0
    assert all(command.name.encode() in done.stdout for command in COMMANDS)
    assert call("dashboard").returncode == 2


def test_a_command_loads_no_screen_and_needs_no_posix_module():
    code = "import sys\nsys.modules.update(dict.fromkeys('textual fcntl resource termios pwd grp matplotlib'.split()))"
    assert call("verify", "tutorial", code=code).returncode == 0


def test_solving_loads_no_simulator():
    assert call("solve", "kama", code="import sys\nsys.modules['simpy'] = None").returncode == 0


def test_a_folder_with_its_own_scenarios_directory():
    Path("scenarios").mkdir()
    save_scenario(generate(3, 0), "scenarios/day.toml")
    assert call("solve", "scenarios/day.toml").returncode == 0


def run_script(text):
    Path("script.py").write_text(text)
    return subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)


@pytest.mark.parametrize("name", ["sim.py", "solvers.py", "scenarios.py", "sim/__init__.py"])
def test_a_user_s_module_that_hides_one_of_ours_is_named(name):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("raise SystemExit('this must not be run')")
    done = run_script("import fuelrun")
    assert done.stderr.splitlines()[-1].startswith(f"ImportError: {Path(name).resolve()} hides")


def test_importing_the_library_loads_neither_numpy_nor_simpy():
    loaded = "print([name for name in ('numpy', 'simpy') if name in sys.modules])"
    done = run_script(f"import sys, fuelrun\n{loaded}\nfuelrun.verify(fuelrun.load_scenario('tutorial'))\n{loaded}")
    assert done.stdout.splitlines() == ["[]", "['numpy', 'simpy']"]


def test_an_ascii_locale():
    ascii_only = os.environ | {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONIOENCODING": "ascii",
    }
    done = call("simulate", "belaya", "--json", "--save", "plan.json", env=ascii_only)
    assert "ЗРС" in str(json.loads(done.stdout))
    assert "ЗРС" in Path("plan.json").read_text(encoding="utf-8")
    assert call("risk", "belaya", "--runs", "9", env=ascii_only).returncode == 0


@posix
def test_a_closed_pipe_and_a_full_disk():
    reading, writing = os.pipe()
    os.close(reading)
    done = call("solve", "long-river", capture_output=False, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")

    Path("plan.json").write_text("old")
    limit = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    done = call("simulate", "kama", "--save", "plan.json", code=limit)
    assert done.returncode == 2
    assert b"plan.json: cannot write the file" in done.stderr
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("plan.json", "old")]


def test_a_closed_pipe_as_windows_reports_it():
    code = (
        "import errno, io, sys\n"
        "class Closed(io.TextIOWrapper):\n"
        "    def write(self, text): raise OSError(errno.EINVAL, 'Invalid argument')\n"
        "sys.stdout = Closed(sys.stdout.buffer)"
    )
    done = call("solve", "tutorial", code=code)
    assert (done.returncode, done.stderr) == (0, b"")


@posix
def test_a_kill_while_saving_leaves_the_old_file():
    Path("plan.json").write_text("old")
    done = call(
        "simulate", "kama", "--save", "plan.json", code="import os\nos.fsync = lambda _: os.kill(os.getpid(), 9)"
    )
    assert done.returncode == -signal.SIGKILL
    assert Path("plan.json").read_text() == "old"


@posix
def test_ctrl_c_prints_and_writes_the_front_so_far():
    save_scenario(generate(300, 0), "day.toml")
    code = (
        "import os, solvers.plain.search as search\nforward = search.forward\n"
        "search.forward = lambda *given: (os.kill(os.getpid(), 2), forward(*given))[1]"
    )
    done = call("solve", "day.toml", "--json", "-o", "front.json", code=code)
    document = json.loads(done.stdout)
    assert (done.returncode, document["complete"], document["reason"]) == (130, False, "cancelled")
    assert len(document["front"]) > 10
    assert json.loads(Path("front.json").read_text()) == document
    assert b"Traceback" not in done.stderr


def test_shell_completion():
    words = {"_FUELRUN_COMPLETE": "complete_bash", "COMP_WORDS": "fuelrun solve ka", "COMP_CWORD": "2"}
    assert call(env=os.environ | words).stdout.split() == [b"kama"]


@pytest.mark.parametrize(
    "command",
    ["solve", "simulate", "verify", "compare", "risk", "drill --answers=", "replan --at=2 --time=0 --served=1"],
)
@pytest.mark.parametrize(
    ("more", "status", "shown"),
    [
        ([], 0, DEFUSED),
        (["--json"], 0, '"format": 1'),
        (["--criteria", f"k{ESCAPES}x,idle"], 0, DEFUSED),
        (["--criteria", f"{ESCAPES},b"], 2, DEFUSED),
        ([f"--{ESCAPES}"], 2, "No such option"),
    ],
    ids=["text", "json", "known criterion", "unknown criterion", "unknown flag"],
)
def test_escape_sequences_in_names_never_reach_the_terminal(run, command, more, status, shown):
    data = fleet({"name": ESCAPES, "penalty": {"idle": {"rate": 1}}}, {}, name=ESCAPES)
    data["criteria"] = {"idle": {"name": ESCAPES, "unit": ESCAPES}, f"k{ESCAPES}x": {}}
    save_scenario(build_scenario(data), "day.toml")
    done = run(*command.split(), "day.toml", *more)
    assert done.status == status, done.err
    assert shown in (done.out if status == 0 else done.err)
    assert not set("\x1b\x07\x9b\r") & set(done.out + done.err)


def test_every_command_at_many_times_the_usual_size(run):
    size = usually(70, sweep=200)
    run("generate", "--dredgers", size, "-o", "day.toml")
    for command in (
        "simulate day.toml --save plan.json",
        "verify plan.json",
        "export plan.json -o order.xlsx",
        "export plan.json -o order.html",
        "compare day.toml --evaluations 2000",
        "risk day.toml --runs 20",
        f"replan day.toml --at {size // 2} --time {45 * size}",
    ):
        assert run(*command.split()).status == 0
    assert "limit for a drill is 20" in run("drill", "day.toml", "--answers", "1").err
    assert "limit is 25" in run("solve", "day.toml", "--method", "brute").err
