"""Take the README's screenshot from the running dashboard: python docs/screenshot.py"""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch


async def screenshot() -> str:
    app = FuelrunApp(Launch("front", "belaya"))
    async with app.run_test(size=(140, 40)) as pilot:
        await pilot.pause(1)
        return app.export_screenshot()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["FUELRUN_HOME"]:
        svg = re.sub(r"@font-face\s*{.*?}", "", asyncio.run(screenshot()), flags=re.S)  # so that it loads nothing
    Path(__file__).with_suffix(".svg").write_text(svg, encoding="utf-8")
