"""Random blurs, as transfer functions on a patch, each with the inexact one that a search might have found."""
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.fft import rfft2

from ..simulator.common import log_uniform
from .scenes import SIDE

Reals: TypeAlias = NDArray[np.float64]
Spectrum: TypeAlias = NDArray[np.complex64]

STEPS = 240
Y, X = (np.indices((SIDE, SIDE)) + SIDE // 2) % SIDE - SIDE // 2
LAPLACIAN = (4 - 2 * np.cos(2 * np.pi * Y / SIDE) - 2 * np.cos(2 * np.pi * X / SIDE))[:, :SIDE // 2 + 1]


class Blur(NamedTuple):
    true: Spectrum
    assumed: Spectrum
    reach: int


def transfer(kernel: Reals, softness: float = 0) -> Spectrum:
    return np.asarray(rfft2(kernel / kernel.sum()) * np.exp(-softness**2 / 2 * LAPLACIAN), np.complex64)


def wander(rng: Generator, knots: int) -> Reals:
    """A random function of time, of about unit size."""
    return np.interp(np.linspace(0, knots - 1, STEPS), np.arange(knots), rng.standard_normal(knots))


def drawn(path: Reals, dwell: Reals) -> Reals:
    """A path about its centre of mass. One that is longer than the patch wraps around it."""
    path = path - np.average(path, 1, dwell)[:, None]
    corner = np.floor(path).astype(int)
    kernel = np.zeros(SIDE * SIDE)
    for offset in ((0, 0), (0, 1), (1, 0), (1, 1)):
        y, x = at = corner + np.array(offset)[:, None]
        kernel += np.bincount(y % SIDE * SIDE + x % SIDE, dwell * (1 - abs(path - at)).prod(0), SIDE * SIDE)
    return kernel.reshape(SIDE, SIDE)


def shake(rng: Generator, error: float, long: bool) -> Blur:
    extent = log_uniform(rng, 25, 100) if long else log_uniform(rng, 6, 30)
    knots, straight = int(rng.integers(3, 10)), rng.random() < 0.14
    speed = np.stack([wander(rng, knots), wander(rng, knots)]) * (not straight) + 0.5 * rng.standard_normal((2, 1))
    path = speed.cumsum(1)
    path *= extent / np.ptp(path, axis=1).max()
    dwell = np.exp(wander(rng, 6) * rng.uniform(0, 0.7) * (not straight))
    softness = rng.uniform(0, 0.55) if rng.random() < (0.5 if long else 0.8) else rng.uniform(0.5, 1.2)
    true = transfer(drawn(path, dwell), softness)
    if error == 0:
        return Blur(true, true, int(extent / 2) + 2)
    found = path * (1 + error * rng.normal(0, 0.02)) + 0.4 * error * np.stack([wander(rng, 7), wander(rng, 7)])
    kernel = drawn(found, dwell * np.exp(0.35 * error * wander(rng, int(rng.integers(5, 30)))))
    haze = drawn(path + rng.normal(0, 1 + extent / 10, path.shape), dwell) * rng.uniform(0, 0.15) * error
    if rng.random() < 0.4:
        true = transfer(drawn(path, dwell) + haze, softness)
    else:
        kernel += haze
    return Blur(true, transfer(kernel, abs(softness + error * rng.normal(0.05, 0.25))), int(extent / 2) + 2)


def random_blur(rng: Generator, error: float, long_share: float) -> Blur:
    """`error` runs from 0, for a kernel that is known exactly, to 1."""
    kind, misjudged = rng.random(), 1 + error * rng.normal(0, 0.07)
    if kind > (0.12 if error else 0.3):
        return shake(rng, error, rng.random() < long_share)
    if rng.random() < 0.5:
        radius = log_uniform(rng, 1.5, 9)
        true, assumed = (transfer(np.clip(r + 0.5 - np.hypot(X, Y), 0, 1)) for r in (radius, radius * misjudged))
        return Blur(true, assumed, int(radius) + 1)
    sigma, squared = log_uniform(rng, 0.8, 3.5), X * X + (Y * log_uniform(rng, 0.85, 1.2)) ** 2
    reach = int(sigma * rng.uniform(1.5, 4)) + 1
    true, assumed = (transfer(np.exp(-squared / (2 * s * s)) * (np.maximum(abs(X), abs(Y)) <= reach))
                     for s in (sigma, sigma * misjudged))
    return Blur(true, assumed, reach)
