"""Writes responses.json with statsmodels. Run from this folder: python3 responses.py"""
import json

import numpy as np
from statsmodels.tsa.api import VAR

prices = np.loadtxt("../../data/stock-indices.csv", delimiter=",", skiprows=1)
swings = np.abs(np.diff(np.log(prices), axis=0))
sunspots = np.loadtxt("../../data/sunspots.csv", delimiter=",", skiprows=1)[:, 1]

# Three columns in very different units. The arrays lie by step, then by the column that responds, then by the shock.
series = np.column_stack([swings[:120, 0], sunspots, 1000 * swings[:120, 1]])
fit = VAR(series).fit(2)
responses = fit.irf(6)
values = {
    "orthogonal": responses.orth_irfs,
    "unit": responses.irfs,
    "cumulative": responses.orth_cum_effects,
    "forecast": fit.forecast(series[-2:], 5),
    "longSeriesErrors": VAR(swings).fit(1).irf(1).stderr()[1],
    "longSeriesDeviations": np.sqrt([np.diag(step) for step in VAR(swings).fit(1).mse(3)]),
}
with open("responses.json", "w") as file:
    lines = [f'  "{name}": {json.dumps([float(f"{x:.12g}") for x in np.ravel(array)])}' for name, array in values.items()]
    file.write("{\n" + ",\n".join(lines) + "\n}\n")
