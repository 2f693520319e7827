"""The exact solver for one trip on any river. docs/algorithms.md explains why it is exact."""
