"""The job of `fuelrun plan`: schedules for the days ahead, checked, explained and adopted."""
