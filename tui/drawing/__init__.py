"""Charts, tables and the river as rows of characters."""
