"""The job of `fuelrun fleet`: from a sheet or a scenario to one entry."""
