"""Take the README's screenshot from the running dashboard: python docs/screenshot.py"""

import asyncio
import os
import re
import tempfile
from datetime import datetime
from pathlib import Path

from fuelrun.fleet.bundled import open_copy
from scenarios.model.fleet import minute_of
from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch

NOW = minute_of(datetime(2026, 8, 13, 14))


async def screenshot() -> str:
    app = FuelrunApp(Launch("fleet", str(open_copy(NOW))))
    app.workspace.clock = lambda: NOW
    async with app.run_test(size=(140, 48)) as pilot:
        while not (app.workspace.fleet and app.workspace.fleet.planning):
            await pilot.pause(0.2)
        await pilot.pause(0.5)
        return app.export_screenshot()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["FUELRUN_HOME"]:
        svg = re.sub(r"@font-face\s*{.*?}", "", asyncio.run(screenshot()), flags=re.S)  # so that it loads nothing
    Path(__file__).with_suffix(".svg").write_text(svg, encoding="utf-8")
