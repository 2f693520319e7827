"""What is kept in the user's data folder: settings and the history of drills."""
