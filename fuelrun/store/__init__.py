"""The user's data folder, and the settings kept there."""
