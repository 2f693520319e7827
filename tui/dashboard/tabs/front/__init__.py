"""Front: which plan do I take?"""
