"""A sweep, its plot, and a calibration from a DataFrame.

Run it as a script, or cell by cell in an editor that reads `# %%`. It writes two pictures.
"""

# %% Does refrigeration pay, at each price of fish?
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import optimizer

PRICE, CHILLED = "market.fish_usd_per_t", "vessel.refrigerated"

# Few simulations, for a quick look. Decide on 10,000.
study = optimizer.load_config("ecuador-2025", {"simulation.lives": 200, "design.speed_kn": 10})
swept = optimizer.simulate(study, {"sweep": {CHILLED: [True, False], PRICE: [140, 180, 220, 260]}})
print(swept)

# %% Its tables are DataFrames, so plot them as you like.
npv_musd = swept.best.pivot(index=PRICE, columns=CHILLED, values="npv_mean_usd") / 1e6
axes = npv_musd.rename(columns={True: "Refrigerated", False: "Not refrigerated"}).plot(marker="o")
axes.axhline(0, color="grey", linewidth=1)
axes.set(xlabel="Price of fish ($/t)", ylabel="Mean NPV of the best design (million $)")
axes.legend(title=None)
plt.savefig("sweep.png", bbox_inches="tight")

# %% Fit the fishery to a logbook. This one is made up: read yours with pd.read_excel.
random = np.random.default_rng(1)
days = pd.bdate_range("2024-01-01", "2024-12-31")
kilos = random.gamma(0.9, 15_000, len(days)).round()
log = pd.DataFrame({"Fecha": days, "Barco": "Uno", "Peso": kilos})
fit = optimizer.calibrate(log, study, mapping={"units": {"catch": "kg"}}, hold_t=150)
print(fit)

# %% Ask again with that fishery, and draw one of the report's own figures.
mine = optimizer.simulate(fit.config, {PRICE: 220})
print(mine.outlook().break_even.sentence)
mine.figure("cash").savefig("cash.png")
