"""What a fleet loaded, delivered, burnt and spent between two minutes."""
