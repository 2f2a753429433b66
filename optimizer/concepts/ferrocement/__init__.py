"""The ferrocement gillnetter and longliner of González Toala (1985)."""
