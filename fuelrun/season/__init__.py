"""Whole seasons in the simulator, to see what a way of working costs."""
