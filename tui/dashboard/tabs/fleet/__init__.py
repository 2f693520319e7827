"""Fleet: who has how much fuel, where are the tankers, and what do I do next?"""
