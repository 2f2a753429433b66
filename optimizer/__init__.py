"""Size a sardine purse seiner."""
