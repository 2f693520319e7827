"""Dominance, the best strategies so far, the front, picking a point, and measuring a front."""
