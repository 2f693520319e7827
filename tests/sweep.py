"""Seeded tests try their first few seeds. With FUELRUN_SWEEP=1 they try them all."""

import os

SWEEPING = os.environ.get("FUELRUN_SWEEP", "0") != "0"


def usually(quick, *, sweep):
    """Where `quick` names a later seed too, that one meets a line of the product that the first few do not."""
    return sweep if SWEEPING else quick
