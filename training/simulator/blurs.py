"""Random blurs. A blur's size is the standard deviation of its light along its longest axis, in pixels."""
from typing import NamedTuple, Optional

import cv2
import numpy as np
from numpy.random import Generator
from scipy.fft import irfft2, next_fast_len, rfft2

from .common import Array, like, log_uniform, smoothed

KINDS = ("none", "aperture", "softness", "path")
STEPS = 240


class Blur(NamedTuple):
    kind: str
    kernel: Array
    # For a path: x, y and dwell at each moment.
    path: Optional[Array] = None
    softness: float = 0


SHARP = Blur("none", np.ones((1, 1), np.float32))


def normalised(kernel: Array) -> Array:
    return np.asarray(kernel / kernel.sum(), np.float32)


def axes_of(kernel: Array) -> tuple[float, float, float]:
    """The size, the shortest axis over the longest, and the longest one's angle from x towards y."""
    moments = cv2.moments(kernel)
    xx, xy, yy = (moments[name] / moments["m00"] for name in ("mu20", "mu11", "mu02"))
    gap = np.hypot(xx - yy, 2 * xy)
    longest, shortest = max(1e-6, (xx + yy + gap) / 2), max(0, (xx + yy - gap) / 2)
    return float(np.sqrt(longest)), float(np.sqrt(shortest / longest)), float(np.arctan2(2 * xy, xx - yy) / 2)


def wander(rng: Generator, knots: int) -> Array:
    """A smooth random function of time, of about unit size."""
    return cv2.resize(rng.standard_normal((1, knots), np.float32), (STEPS, 1), interpolation=cv2.INTER_CUBIC)[0]


def hand_path(rng: Generator, size: float, bend: float) -> Array:
    """With no `bend`, an even line; with much, a tangle."""
    knots = int(log_uniform(rng, 2, 12))
    speed = bend * np.stack([wander(rng, knots), wander(rng, knots)]) + rng.standard_normal((2, 1))
    dwell = np.exp(wander(rng, 6) * rng.uniform(0, 0.6) * min(1, bend))
    path = speed.cumsum(1)
    path -= np.average(path, 1, dwell)[:, None]
    path *= size / np.sqrt(np.linalg.eigvalsh(np.cov(path, aweights=dwell))[1])
    return np.vstack([path, dwell / dwell.sum()]).astype(np.float32)


def varied(rng: Generator, path: Array) -> Array:
    """The path as something further away, or moving itself, would take it: shorter, and perhaps turned."""
    turned = (path[0] + 1j * path[1]) * rng.uniform(0.1, 0.85) * np.exp(1j * rng.normal(0, 0.6) * rng.integers(2))
    return np.stack([turned.real, turned.imag, path[2]]).astype(np.float32)


def drawn(path: Array, softness: float) -> Array:
    reach = int(abs(path[:2]).max() + 2.5 * softness) + 1
    side, corner = 2 * reach + 1, np.floor(path[:2]).astype(int)
    kernel = np.zeros(side * side)
    for offset in ((0, 0), (0, 1), (1, 0), (1, 1)):
        x, y = at = corner + np.array(offset)[:, None]
        kernel += np.bincount((y + reach) * side + x + reach, path[2] * (1 - abs(path[:2] - at)).prod(0), side * side)
    return normalised(smoothed(kernel.reshape(side, side).astype(np.float32), softness))


def shake(rng: Generator, size: float) -> Blur:
    path = hand_path(rng, size, 0 if rng.random() < 0.12 else log_uniform(rng, 0.25, 5))
    softness = rng.uniform(0.15, 0.6) if rng.random() < 0.6 else rng.uniform(0.5, 0.7 + size / 7)
    return Blur("path", drawn(path, softness), path, softness)


def polar_grid(rng: Generator, reach: int, squash: float) -> tuple[Array, Array]:
    """Radius and angle about a randomly turned ellipse."""
    y, x = np.mgrid[-reach:reach + 1, -reach:reach + 1]
    turned = (x + 1j * y) * np.exp(1j * rng.uniform(0, 2 * np.pi))
    return np.hypot(turned.real, turned.imag / squash), np.angle(turned)


def aperture(rng: Generator, size: float) -> Blur:
    """A disk, or one with blades, a bright or dim rim, and a little of the lens's softness."""
    is_ideal, radius = rng.random() < 0.35, 2 * size
    r, angle = polar_grid(rng, int(1.25 * radius) + 2, 1 if is_ideal else rng.uniform(0.85, 1))
    if is_ideal:
        return Blur("aperture", normalised(np.clip(radius + 0.5 - r, 0, 1)))
    if rng.random() < 0.35:
        sector = 2 * np.pi / rng.integers(5, 10)
        r = r * np.cos(angle % sector - sector / 2) / np.cos(sector / 2) ** 0.5
    kernel = np.clip(radius + 0.5 - r, 0, 1) * np.maximum(0, 1 + rng.uniform(-0.6, 1) * (r / radius) ** 2)
    return Blur("aperture", normalised(smoothed(kernel.astype(np.float32), rng.uniform(0.2, 0.6 + size / 7))))


def softness(rng: Generator, size: float) -> Blur:
    """A Gaussian, or Moffat's bell with its longer skirt."""
    r, _ = polar_grid(rng, int(3.3 * size) + 1, rng.uniform(0.8, 1) if rng.random() < 0.5 else 1)
    power = 100 if rng.random() < 0.6 else rng.uniform(3, 6)
    return Blur("softness", normalised((1 + (r / size) ** 2 / (2 * power - 2)) ** -power))


def random_blur(rng: Generator, size: float) -> Blur:
    kind = rng.random()
    if kind < 0.09:
        return softness(rng, size**0.75)
    return aperture(rng, size**0.92) if kind < 0.35 else shake(rng, size)


def zoomed(kernel: Array, zoom: float) -> Array:
    if zoom == 1 or kernel.size == 1:
        return kernel
    side = 2 * int(len(kernel) * zoom / 2 + 1) + 1
    shift = side // 2 - zoom * (len(kernel) // 2)
    source = smoothed(kernel, 0.3 / zoom) if zoom < 1 else kernel
    return normalised(cv2.warpAffine(source, np.array([[zoom, 0, shift], [0, zoom, shift]]), (side, side)))


def misjudged(rng: Generator, blur: Blur, error: float) -> Array:
    """The kernel that a search might find. `error` runs from 0, for the true one, to about 1."""
    if not error:
        return blur.kernel
    size = axes_of(blur.kernel)[0]
    if blur.path is None:
        scale = np.exp(rng.normal(0, 0.08 * error))
        if blur.kind == "softness" or rng.random() > error:
            return zoomed(blur.kernel, scale)
        return aperture(rng, size * scale).kernel
    path = blur.path.copy()
    path[:2] *= 1 + error * rng.normal(0, 0.02)
    path[:2] += 0.4 * error * np.stack([wander(rng, 7), wander(rng, 7)])
    path[2] *= np.exp(0.4 * error * wander(rng, int(rng.integers(5, 30))))
    path[:2] -= np.average(path[:2], 1, path[2])[:, None]
    kernel = drawn(path, max(0.15, blur.softness + error * rng.normal(0.05, 0.25)))
    return normalised(kernel + max(0, rng.uniform(-0.05, 0.2)) * error * smoothed(kernel, 1 + size / 3))


def blurred(light: Array, kernel: Array) -> Array:
    """Within half a kernel of its edges, the picture wraps around."""
    if kernel.size == 1:
        return light
    shape, reach = [next_fast_len(side, True) for side in light.shape[:2]], len(kernel) // 2
    whole = irfft2(rfft2(light, shape, (0, 1)) * like(rfft2(kernel, shape), light), shape, (0, 1))
    return np.roll(whole, (-reach, -reach), (0, 1))[:len(light), :light.shape[1]]


def rolled(rng: Generator, light: Array, path: Array, degrees: float) -> Array:
    """The scene under a path along which the camera also turns, by about this much."""
    height, width = light.shape[:2]
    roll = (1 + rng.uniform(0, 0.8) * wander(rng, 4)).cumsum()
    roll = (roll - roll @ path[2]) * degrees / np.ptp(roll)
    total = np.zeros_like(light)
    for moment in range(1, STEPS, 3):
        move = cv2.getRotationMatrix2D(((width - 1) / 2, (height - 1) / 2), float(roll[moment]), 1)
        move[:, 2] += path[:2, moment]
        moved = cv2.warpAffine(light, move, (width, height), borderMode=cv2.BORDER_REFLECT)
        total = cv2.scaleAdd(moved, float(path[2, moment] / path[2, 1::3].sum()), total)
    return total
