"""Entering facts and taking them back. Only what is malformed is refused."""
