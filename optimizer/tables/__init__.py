"""Reading CSV, spreadsheet and Parquet tables."""
