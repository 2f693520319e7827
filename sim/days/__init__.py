"""A fleet's days in SimPy: the tanks, helms and masters that sail a schedule, and a season too."""
