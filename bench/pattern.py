"""Direct physical-optics quadrature in numpy: the pattern that dpca's patternGrid is timed against.

Reads the dish's points and currents as JSON on standard input, so that only the radiation integral is timed.
Single precision and one matrix product for each block of directions make it as fast as plain numpy gets.
"""
import json
import sys
import time

import numpy as np

job = json.load(sys.stdin)
positions = np.array(job["positions"], np.float32).reshape(-1, 3)
currents = np.array(job["currents"], np.float32).reshape(-1, 6)
axis = np.linspace(-job["reach"], job["reach"], job["points"])
u, v = (grid.ravel() for grid in np.meshgrid(axis, axis))
w = np.sqrt(1 - u**2 - v**2)
wave = (job["wavenumber"] * np.stack([u, v, w - 1], 1)).astype(np.float32)


def pattern():
    total = np.empty((len(u), 3), np.complex64)
    for start in range(0, len(u), 128):
        phase = wave[start : start + 128] @ positions.T
        cosine, sine = (np.cos(phase) @ currents).view(np.complex64), (np.sin(phase) @ currents).view(np.complex64)
        total[start : start + 128] = cosine + 1j * sine
    common = (u * total[:, 0] + v * total[:, 1]) / (1 + w) + total[:, 2]
    return total[:, 0] - u * common, total[:, 1] - v * common


began = time.perf_counter()
for _ in range(job["rounds"]):
    co, cross = pattern()
mean = (time.perf_counter() - began) / job["rounds"]
print(json.dumps({"ms": 1000 * mean, "magnitudes": np.abs(co[:: job["stride"]]).tolist()}))
