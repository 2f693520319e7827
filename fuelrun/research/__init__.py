"""Measuring methods against one another, on one fleet or on many."""
