"""The paper's methods: its recurrence, enumeration, and its three heuristics."""
