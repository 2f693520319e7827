"""Results as messages and tables, for any screen or file."""
