"""Figures, pages and the workbook. Internal."""
