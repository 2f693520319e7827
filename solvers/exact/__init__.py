"""The tuned exact solver. docs/algorithms.md explains the method and why it is exact."""
