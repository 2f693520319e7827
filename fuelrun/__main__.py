"""python -m fuelrun"""

import sys
from pathlib import Path

if __name__ == "__main__":
    # `-m` puts the working folder first on the path, where a user's own sim.py or scenarios/ would hide ours.
    if sys.path and Path(sys.path[0]) == Path.cwd():
        sys.path.append(sys.path.pop(0))
    from tui.cli.main import main

    sys.exit(main())
