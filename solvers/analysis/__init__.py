"""Questions about plans: their risk, their slack, their ties, and what to do from mid-trip."""
