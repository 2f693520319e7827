"""Sailing a chosen plan, and choosing again in mid-trip."""
