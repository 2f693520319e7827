"""The dispatcher's desk: what the Fleet tab shows of a fleet, and what its forms mean."""
