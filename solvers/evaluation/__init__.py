"""What strategies cost: a scenario as the solvers see it, and its penalties for many times at once."""
