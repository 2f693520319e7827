"""Working on one file: what-if changes, and choosing among the plans found."""
