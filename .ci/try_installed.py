"""Use an installed fuelrun from a folder that has a scenarios/ of its own: every command, and every tab."""

import asyncio
import json
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import fuelrun
from fuelrun.fleet.bundled import open_copy
from fuelrun.store.error_log import log_path
from tui.cli.app import COMMANDS
from tui.dashboard.app import TABS, FuelrunApp

CHECKOUT = Path(__file__).resolve().parent.parent


def run_commands() -> None:
    program = Path(sys.executable).with_name("fuelrun")
    shutil.copy(CHECKOUT / "tests" / "data" / "tables" / "clean.csv", "fleet.csv")
    for name, _, _, example in COMMANDS:
        if name != "dashboard":
            subprocess.run([program, *example.partition(" --plot")[0].split()], check=True, stdout=subprocess.DEVNULL)
    subprocess.run([program, "export", "today.toml", "-o", "order.xlsx"], check=True)
    status = json.loads(subprocess.check_output([program, "status", "midweek", "--json"]))
    assert (len(status["dredgers"]), len(status["tankers"])) == (18, 2)
    in_russian = {**os.environ, "FUELRUN_LANG": "ru", "PYTHONIOENCODING": "utf-8"}
    assert "Кама" in subprocess.check_output([program, "list"], env=in_russian, encoding="utf-8")


async def open_tabs() -> None:
    app = FuelrunApp()
    app.workspace.effort = 0.01  # `plan` has searched in full

    async def shown(name: str) -> None:
        while not (tab := app.query(f"#{name}")) or tab.first().covered:
            await pilot.pause(0.05)

    async with app.run_test() as pilot, asyncio.timeout(120):
        for number, name in enumerate(TABS, 1):
            await pilot.press(str(number))
            await shown(name)
        app.open_journal(Path("plan.json"))  # the commands' examples have left it, and a fleet too
        await shown("journal")
        assert app.workspace.file.shown.sailing.verified
        app.open_fleet(open_copy())
        for key, face in (("6", "fleet"), ("2", "schedules"), ("3", "sailing")):
            await pilot.press(key)
            await shown(face)
        assert len(app.workspace.fleet.snapshot.status.dredgers) == 18


if __name__ == "__main__":
    assert CHECKOUT not in Path(fuelrun.__file__).parents, "this is the checkout, and not an installed copy"
    with tempfile.TemporaryDirectory() as os.environ["FUELRUN_HOME"], chdir(os.environ["FUELRUN_HOME"]):
        Path("scenarios").mkdir()
        run_commands()
        asyncio.run(open_tabs())
        assert not log_path().exists(), log_path().read_text(encoding="utf-8")  # the dashboard survives its errors
    print("The installed program runs every command and opens every tab.")
