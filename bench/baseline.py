"""The vectorised numpy that an engineer would write instead of using dpca, with dpca's own algorithms.

It draws clutter as a spectrum, spreads it with the chirp, adds targets and noise, and compresses. Then come either DPCA or
batched post-Doppler STAP, and cell averaging. It does no censoring, removes no sidelobes and finds no azimuth. Everything
is in single precision, and the job comes as JSON on standard input, with the dish and the ground's spectrum already solved.
"""
import json
import sys

import numpy as np
from scipy import fft, ndimage

job = json.load(sys.stdin)
pulses, gates, margin = job["pulses"], job["gates"], job["margin"]
random = np.random.default_rng(1)


def complexes(values):
    return np.array(values, np.float32).view(np.complex64)


def normals(*shape):
    """Of power two."""
    return random.standard_normal((*shape, 2), np.float32).view(np.complex64)[..., 0]


chirp = complexes(job["chirp"])
samples = gates + len(chirp) - 1
size = fft.next_fast_len(samples + margin)
spreading = fft.fft(chirp, size)
matched = spreading.conj()
# The Cholesky factor of the two states' cross-spectrum, as [element][gate][bin], with each gate's level in it.
profile = np.array(job["profile"], np.float32)[:, None] / np.float32(np.sqrt(2))
lower = np.concatenate([[complexes(band["factors"]).reshape(-1, 3)] * band["columns"] for band in job["bands"]])
l00, l10, l11 = (np.ascontiguousarray(profile * lower[..., i]) for i in range(3))
targets = [(margin + target["gate"], complexes(target["voltages"])) for target in job["targets"]]
bins = pulses // 2
window = np.blackman(bins).astype(np.float32)[:, None]
# 32 training cells and 2 guard cells a side, two gates apart, at a false-alarm rate of 1e-6.
factor = np.float32(32 * (1e-6 ** (-1 / 32) - 1))


def draw_ground():
    first, second = normals(2, *l00.shape)
    series = fft.ifft(np.stack([l00 * first, l10 * first + l11 * second]), norm="forward", overwrite_x=True)
    return series[:, :, :bins].transpose(2, 0, 1).reshape(pulses, -1)


def compressed_pulses():
    scene = draw_ground()
    for gate, voltages in targets:
        scene[:, gate] += voltages
    raw = fft.ifft(fft.fft(scene, size) * spreading, overwrite_x=True)[:, margin : margin + samples]
    raw += np.float32(np.sqrt(0.5)) * normals(pulses, samples)
    return fft.ifft(fft.fft(raw, size) * matched, overwrite_x=True)[:, :gates]


def doppler(stream):
    return fft.fft(stream * window, axis=0, overwrite_x=True)


def dpca(compressed):
    return doppler(compressed[0::2] - compressed[1::2])


# Two states in three bins. Blocks of 16 gates share weights, and train on the 256 gates beyond their neighbours.
block, guard, reach = 16, 1, 8
blocks = gates // block
own = np.arange(blocks)
end, start = np.maximum(0, own - guard), np.minimum(blocks, own + 1 + guard)
first = np.clip(end - reach, 0, np.maximum(0, end - 2 * reach + blocks - start))
last = np.minimum(blocks, start + 2 * reach - (end - first))
# Alternating pulses fold two velocities into each bin, and each has its own steering.
turns = np.exp(1j * np.pi * (np.arange(bins)[:, None] / bins + np.arange(2)))
responses = fft.fft(window[:, 0])[[1, 0, -1]]
steering = np.stack([response * turn for response in responses for turn in (turns**0, turns)], 1).astype(np.complex64)
loading = np.float32(2 * reach * block * 0.01 * np.sum(window**2)) * np.eye(6, dtype=np.complex64)


def stap(compressed):
    states = [doppler(compressed[turn::2]) for turn in range(2)]
    data = np.stack([np.roll(state, shift, 0) for shift in (1, 0, -1) for state in states], 1)
    data = data.reshape(bins, 6, blocks, block).transpose(0, 2, 1, 3)
    sums = np.zeros((bins, blocks + 1, 6, 6), np.complex64)
    np.cumsum(data @ data.conj().swapaxes(2, 3), 1, out=sums[:, 1:])
    covariance = sums[:, end] - sums[:, first] + sums[:, last] - sums[:, start] + loading
    weights = np.linalg.solve(covariance, steering[:, None])
    weights /= np.sum(steering[:, None].conj() * weights, 2, keepdims=True).real
    return (weights.conj().swapaxes(2, 3) @ data).transpose(2, 0, 1, 3).reshape(2 * bins, gates)


def count_hits(spectrum):
    power = spectrum.real**2 + spectrum.imag**2
    background = (73 * ndimage.uniform_filter1d(power, 73) - 9 * ndimage.uniform_filter1d(power, 9)) / 64
    return np.count_nonzero(power > factor * background)


process = {"dpca": dpca, "stap": stap}[job["processor"]]
print(sum(count_hits(process(compressed_pulses())) for _ in range(job["cpis"])))
