"""Scenarios: what is the situation?"""
