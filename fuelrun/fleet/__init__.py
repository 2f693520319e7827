"""The whole fleet through a season: its file of facts, the state that follows from them, and the forecast."""
