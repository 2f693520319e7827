"""The job of `fuelrun status`: a fleet at one minute."""
