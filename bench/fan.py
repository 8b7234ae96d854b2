"""The vectorised numpy that an engineer would write to search a recording in a fan of beams, with dpca's own algorithms.

It reads each CPI and compresses each channel once. Then come either DPCA or post-Doppler STAP, whose beams share each
covariance and its Cholesky factor, and cell averaging in every beam. It does no censoring, removes no sidelobes, merges no
beams and finds no azimuth. Everything is in single precision, and the job comes as JSON on standard input. It prints how
many times a target's own cell was over the threshold.
"""
import json
import sys

import numpy as np
from scipy import fft
from scipy.linalg import lapack

job = json.load(sys.stdin)
pulses, gates, stride = job["pulses"], job["gates"], job["stride"]


def complexes(values):
    return np.array(values, np.float32).view(np.complex64)


chirp = complexes(job["chirp"])
# Each is [beam][channel].
fore, aft, steering = (complexes(job[name]) for name in ("fore", "aft", "steering"))
beams, channels = steering.shape
samples = gates + len(chirp) - 1
size = fft.next_fast_len(samples)
matched = fft.fft(chirp, size).conj()
recording = np.memmap(job["path"], np.complex64, "r").reshape(-1, pulses, samples, channels)
# Blocks of six cells share weights. The gates are made up to a whole number of them.
block = 6 * stride
blocks = -(-gates // block)
columns = blocks * block
padded = np.zeros((pulses, channels, size), np.complex64)


def compress(cpi):
    """As [pulse][channel][gate]."""
    padded[..., :samples] = cpi.transpose(0, 2, 1)
    spectrum = fft.fft(padded)
    spectrum *= matched
    return np.ascontiguousarray(fft.ifft(spectrum, overwrite_x=True)[..., :columns])


def doppler_filters(count):
    """For so few pulses a product with this matrix is faster than the FFT. The middle bin is at rest."""
    turns = np.outer(np.arange(pulses) - pulses // 2, np.arange(count)) / pulses
    return (np.blackman(count + 2)[1:-1] * np.exp(-2j * np.pi * turns)).astype(np.complex64)


def nearest(count, length, guard, step=1):
    """Row i marks the `count` places nearest to i that lie beyond its guard, a step apart."""
    apart = np.abs(np.arange(length)[:, None] - np.arange(length))
    usable = (apart > guard * step) & (apart % step == 0)
    ranks = np.where(usable, apart, length).argsort(1, kind="stable").argsort(1)
    return (ranks < count).astype(np.float32)


canceller = np.concatenate([fore, -aft], 1)
after_canceller = doppler_filters(pulses - 1)


def dpca(compressed):
    pairs = np.lib.stride_tricks.as_strided(compressed, (pulses - 1, 2 * channels, columns), compressed.strides)
    return (after_canceller @ (canceller @ pairs).reshape(pulses - 1, -1)).reshape(pulses, beams, columns)


# Every channel in three bins. The first bin and the last are repeated, so that each bin's rows lie together.
wrapped = doppler_filters(pulses)[np.arange(-1, pulses + 1) % pulses]
order = 3 * channels
# A block trains on the 128 cells beyond its neighbours, with loading 20 dB under the noise.
spans = nearest(-(-128 * stride // block), blocks, 1)
loading = np.float32(0.01 * spans[0].sum() * block * np.sum(np.abs(wrapped[0]) ** 2))
# Every beam's steering vector is a sum of these columns, one for each channel, so only they are solved for.
basis = np.kron(wrapped[pulses // 2 : pulses // 2 + 3].sum(1)[:, None], np.eye(channels, dtype=np.float32))
basis_rows, conjugate_steering = basis.T.copy(), steering.conj()
outer_steering = (steering[:, :, None] * conjugate_steering[:, None, :]).reshape(beams, -1).conj()


def stap_bin(rows, output):
    """One bin at a time, so that its covariances stay in the cache."""
    data = rows.reshape(order, blocks, block).swapaxes(0, 1)
    # LAPACK reads by columns, so each matrix is held as its transpose.
    products = data.conj() @ data.swapaxes(1, 2)
    covariances = (spans @ products.reshape(blocks, -1).view(np.float32)).view(np.complex64)
    covariances[:, :: order + 1] += loading
    solved = np.tile(basis_rows, (blocks, 1, 1))
    for covariance, columns_of_block in zip(covariances.reshape(blocks, order, order), solved):
        lapack.cposv(covariance.T, columns_of_block.T, 1, 1, 1)
    solved = solved.conj()
    responses = ((solved.reshape(-1, order) @ basis).reshape(blocks, -1) @ outer_steering.T).real
    by_channel = (solved @ data).swapaxes(0, 1).reshape(channels, columns)
    np.matmul(conjugate_steering, by_channel, out=output)
    output.view(np.float32).reshape(beams, blocks, -1)[...] /= responses.T[..., None]


def stap(compressed):
    spectra = (wrapped @ compressed.reshape(pulses, -1)).reshape(-1, channels, columns)
    maps = np.empty((pulses, beams, columns), np.complex64)
    for own in range(pulses):
        stap_bin(spectra[own : own + 3], maps[own])
    return maps


# 32 training cells and 2 guard cells a side, at a false-alarm rate of 1e-6. One product gives every threshold.
thresholds = np.float32(1e-6 ** (-1 / 32) - 1) * nearest(32, gates, 2, stride).T


def hits_in(maps):
    power = np.abs(maps.reshape(-1, columns)[:, :gates])
    power *= power
    return (power > power @ thresholds).reshape(pulses, beams, gates)


process = {"dpca": dpca, "stap": stap}[job["processor"]]
found = 0
for cpi, cells in zip(recording, job["targets"]):
    found += np.count_nonzero(hits_in(process(compress(cpi)))[tuple(np.array(cells).T)])
print(found)
