"""The words, tables and figures of a run's page."""
