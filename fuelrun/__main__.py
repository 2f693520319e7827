"""python -m fuelrun"""

import sys

from fuelrun.name_clashes import check_own_packages

if __name__ == "__main__":
    check_own_packages(("tui",))
    from tui.cli.main import run

    sys.exit(run())
