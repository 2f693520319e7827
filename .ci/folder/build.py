"""Build dist/fuelrun, a folder that runs with no Python and no internet.

It runs on the system that it was built on, so build on Windows for Windows. Building needs the internet.
"""

import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
DIST = CHECKOUT / "dist"


def build(scratch: Path) -> None:
    """Freeze a fresh installation, so that nothing else on this computer gets into the folder."""
    builder = venv.EnvBuilder(with_pip=True)
    builder.create(scratch / "venv")
    python = builder.ensure_directories(scratch / "venv").env_exe
    wanted = [f"{CHECKOUT}[plot]", "pyinstaller>=6.10"]
    subprocess.run([python, "-m", "pip", "install", "--no-compile", *wanted], check=True)
    spec = Path(__file__).resolve().with_name("fuelrun.spec")
    subprocess.run([python, "-m", "PyInstaller", "--noconfirm", "--distpath", DIST, spec], check=True, cwd=scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            build(Path(folder))
        except subprocess.CalledProcessError:
            sys.exit("The folder was not built. The cause is above.")
    print(f"Built {DIST / 'fuelrun'}. Copy the whole folder.")
