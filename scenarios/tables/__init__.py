"""A spreadsheet's way in: its grid of cells, their meaning, and the fleet that they describe."""
