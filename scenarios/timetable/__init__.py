"""The one place where a plan becomes times. The simulator may not use it."""
