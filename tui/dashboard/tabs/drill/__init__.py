"""Drill: serve now, or on the way back?"""
