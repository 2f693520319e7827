"""Schedules for the days ahead: inventory routing on a line, by simulated annealing."""
