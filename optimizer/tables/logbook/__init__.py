"""Logbooks, whether kept by the day, the set or the trip, reduced to vessel-days."""
