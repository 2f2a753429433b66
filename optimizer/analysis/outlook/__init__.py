"""An owner's questions about one design, which the terminal, the report and the page all answer."""
