"""The grid of designs, its evaluation in parallel, and its ranking. Internal."""
