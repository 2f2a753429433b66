"""Whether to replace the present vessel, and when."""
