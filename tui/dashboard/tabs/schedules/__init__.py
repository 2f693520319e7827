"""Front, for a fleet: which schedule do I take?"""
