"""`cash_flow.xlsx`: the best design's mean cash flow, as live formulas with cached values."""
