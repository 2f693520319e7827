"""Risk: which plans hold when the river does not?"""
