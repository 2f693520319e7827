"""Jobs that join solver and simulator, for commands, screens and the Python API alike."""
