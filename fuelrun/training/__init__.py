"""Drills: opening, playing and grading them, and the history of attempts."""
