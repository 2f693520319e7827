"""The paper's three heuristics, and the wrapper that restarts and polishes them."""
