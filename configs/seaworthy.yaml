# The corrected model, with every design deepened until it meets the stability criteria.
# The extra steel is weighed, priced and carried into the IRR.
extends: corrected
stability:
  enforce: true
