"""What is computed. `solve.py` is the entry point, and picks the method that fits the problem."""
