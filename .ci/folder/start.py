"""What the built folder's program runs."""

import multiprocessing
import sys

from tui.cli.main import run

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a worker process is this same program, and goes no further
    sys.exit(run())
