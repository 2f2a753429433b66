"""Every setting of a seiner study, with its default. The defaults are the `corrected` preset."""
