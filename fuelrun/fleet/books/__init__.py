"""The ledger: a book for each tank and hold, what takes facts into them, and the doubts that they raise."""
