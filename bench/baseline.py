"""The vectorised numpy script that an engineer would write instead of using dpca, for one CPI at a time.

Single precision throughout: 721 clutter patches a gate through a matrix product, raw LFM echoes, targets and noise,
then compression, DPCA, a windowed Doppler FFT and cell-averaging CFAR. It reads the two states' patterns as JSON on
standard input, and everything that does not change between CPIs is prepared outside the timing.
"""
import json
import sys
import time

import numpy as np
from scipy import fft, ndimage

job = json.load(sys.stdin)
pulses, gates, prf = job["pulses"], job["gates"], job["prf"]
chirp = np.array(job["chirp"], np.float32).view(np.complex64)
samples = gates + len(chirp) - 1
size = fft.next_fast_len(samples)
chirp_spectrum = fft.fft(chirp, size)
matched = chirp_spectrum.conj()

times = np.arange(pulses) / prf
states = np.array(job["patches"], np.float32).view(np.complex64)
steering = (states[np.arange(pulses) % 2] * np.exp(2j * np.pi * np.outer(times, job["dopplers"]))).astype(np.complex64)
profile = np.array(job["profile"], np.float32) / np.float32(np.sqrt(2))
targets = [(target["gate"], np.array(target["voltages"], np.float32).view(np.complex64)) for target in job["targets"]]
window = np.blackman(pulses // 2).astype(np.float32)[:, None]
factor = np.float32(64 * (1e-6 ** (-1 / 32) - 1) / 2)
random = np.random.default_rng(1)


def normals(rows, columns):
    return random.standard_normal((rows, 2 * columns), np.float32).view(np.complex64)


def one_cpi():
    ground = (steering @ normals(steering.shape[1], gates)) * profile
    scene = ground.copy()
    for gate, voltages in targets:
        scene[:, gate] += voltages
    raw = fft.ifft(fft.fft(scene, size) * chirp_spectrum, overwrite_x=True)[:, :samples]
    raw += np.float32(np.sqrt(0.5)) * normals(pulses, samples)
    compressed = fft.ifft(fft.fft(raw, size) * matched, overwrite_x=True)[:, :gates]
    spectrum = fft.fft((compressed[0::2] - compressed[1::2]) * window, axis=0, overwrite_x=True)
    power = spectrum.real**2 + spectrum.imag**2
    background = (73 * ndimage.uniform_filter1d(power, 73) - 9 * ndimage.uniform_filter1d(power, 9)) / 64
    return ground, np.count_nonzero(power > factor * background)


durations = []
for _ in range(job["cpis"]):
    began = time.perf_counter()
    ground, hits = one_cpi()
    durations.append(time.perf_counter() - began)
attenuation = np.mean(np.abs(ground) ** 2) / np.mean(np.abs(ground[0::2] - ground[1::2]) ** 2)
print(json.dumps({"ms": 1000 * float(np.median(durations)), "attenuationDb": float(10 * np.log10(attenuation)), "hits": int(hits)}))
