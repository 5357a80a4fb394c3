"""Prints the levels of `vibration` with config/simulator, for a recording at 1600 Hz: a line for each window and axis."""
import sys

import numpy as np
from scipy.signal import periodogram

RATE_HZ, WINDOW_S = 1600, 2
BANDS_HZ = (10, 35), (35, 75), (75, 100)

rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2, 3))
a = rows.reshape(-1, RATE_HZ * WINDOW_S, 3).transpose(0, 2, 1).reshape(-1, RATE_HZ * WINDOW_S)
a -= a.mean(axis=1, keepdims=True)
squares = a * a
rms = np.sqrt(squares.mean(axis=1))
peak = np.abs(a).max(axis=1)
kurtosis = (squares * squares).mean(axis=1) / rms**4

hz, density = periodogram(a, RATE_HZ, "hann", detrend=False)
power, hz = density[:, hz >= 10] / WINDOW_S, hz[hz >= 10]
velocity = 1000 * np.sqrt((power / (2 * np.pi * hz) ** 2).sum(axis=1))
dominant = hz[power.argmax(axis=1)]
bands = [np.sqrt(power[:, (hz >= low) & (hz <= high)].sum(axis=1)) for low, high in BANDS_HZ]

np.savetxt(sys.stdout, np.column_stack([rms, peak, peak / rms, kurtosis, velocity, dominant, *bands]), "%.6g")
