"""The catch model against the monthly landings of a real fleet, and the fits to them."""
