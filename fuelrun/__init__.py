"""fuelrun"""
