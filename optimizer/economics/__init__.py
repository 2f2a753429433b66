"""Yearly costs, financing, cash flow and returns. Internal."""
