"""Journal: what has really happened, and what do I do next?"""
