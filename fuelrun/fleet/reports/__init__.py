"""The job of `fuelrun report`: from flags or JSON Lines to one entry."""
