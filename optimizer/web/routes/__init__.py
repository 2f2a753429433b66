"""Each route parses a request, makes one call to the API, and shapes the reply."""
