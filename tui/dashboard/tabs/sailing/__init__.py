"""Voyage, for a fleet: what will the days ahead bring, and is it right?"""
