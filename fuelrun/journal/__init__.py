"""A saved plan as the trip's journal: reports, the status that follows from them, and a new plan."""
