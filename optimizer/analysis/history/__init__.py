"""A study's intervals of landings against real yearly catches, and the stock fitted to them."""
