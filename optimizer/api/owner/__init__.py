"""What the page does, for anyone to call: cases, quick previews, records and saved runs."""
