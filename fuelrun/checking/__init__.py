"""Verifying a saved plan, a front of our own, or another program's claim."""
