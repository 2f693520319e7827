"""The tuned exact solver for a trip with no waiting. docs/algorithms.md explains why it is exact."""
