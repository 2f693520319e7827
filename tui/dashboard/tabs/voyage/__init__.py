"""Voyage: what will happen, and is it right?"""
