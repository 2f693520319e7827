"""Rows of cells from a workbook, with what its owner sees of them: formats, merges, and what is hidden or struck."""
