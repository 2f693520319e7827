"""The terminal: commands and screens over the `fuelrun` library."""
