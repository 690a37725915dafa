"""The simulator's scenes, blurs and cameras on patches that wrap around, so that a blur is a product of spectra."""
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.fft import irfft2, rfft2

from .camera import Camera, at_size, record, through_jpeg
from .common import Array, like, to_bytes, to_floats
from .scenes import Scene, cut

# Opposite edges of a patch fade into each other over this many pixels.
SEAM = 6


def seamless(rng: Generator, scene: Scene, side: int, zoom: float, channels: int) -> Array:
    """Tones, as (y, x) or (y, x, colour)."""
    patch, _ = cut(rng, scene, side + SEAM, side + SEAM, zoom, int(rng.choice([1, 2, 4, 8])))
    if channels == 1 and patch.ndim == 3:
        patch = patch @ rng.dirichlet([1, 6, 3]).astype(np.float32)
    elif channels == 3 and rng.random() < 0.3:
        grey = patch.mean(2, keepdims=True)
        patch = grey + np.float32(rng.uniform(0.6, 1.7)) * (patch[..., rng.permutation(3)] - grey)
    fade = like((np.arange(SEAM, dtype=np.float32)[:, None] + 0.5) / SEAM, patch)
    for _ in range(2):
        patch[:SEAM] = fade * patch[:SEAM] + (1 - fade) * patch[side:]
        patch = patch[:side].swapaxes(0, 1)
    patch = np.roll(patch[::rng.choice([-1, 1])], (-SEAM // 2, -SEAM // 2), (0, 1))
    gain = rng.uniform(0.7, 1.35)
    return np.asarray(np.clip(gain * patch + (1 - gain) * patch.mean() * rng.random(), 0, 1), np.float32)


def transfer_of(kernel: Array, side: int) -> NDArray[np.complex64]:
    """A kernel that is larger than the patch wraps around it."""
    y, x = (np.indices(kernel.shape) - len(kernel) // 2) % side
    wrapped = np.bincount((y * side + x).ravel(), kernel.ravel(), side * side)
    return np.asarray(rfft2(wrapped.reshape(side, side)), np.complex64)


def filtered(image: Array, transfer: NDArray[np.complex64]) -> Array:
    spectrum = rfft2(image, axes=(0, 1)) * (transfer[..., None] if image.ndim == 3 else transfer)
    return np.asarray(irfft2(spectrum, axes=(0, 1)), np.float32)


def padded(image: Array, before: int, after: int) -> Array:
    return np.pad(image, [(before, after)] * 2 + [(0, 0)] * (image.ndim - 2), "wrap")


def unevenly_blurred(rng: Generator, light: Array, one: Array, other: Array) -> Array:
    """One kernel fades into the other and back, as a turning camera's do from place to place."""
    side = len(light)
    wave = np.cos(2 * np.pi * (np.arange(side) / side + rng.random()), dtype=np.float32)
    share = like(np.clip(0.5 + rng.uniform(0.3, 1) * wave, 0, 1)[:, None], light)
    return share * filtered(light, transfer_of(one, side)) + (1 - share) * filtered(light, transfer_of(other, side))


def fitted(camera: Camera, side: int) -> Camera:
    """With a zoom that gives a file of this side an even number of the sensor's pixels."""
    return camera._replace(zoom=side / (2 * round(side / 2 / camera.zoom)))


def in_file(tones: Array, camera: Camera) -> Array:
    """From the sensor's pixels to the file's."""
    side = round(len(tones) * camera.zoom)
    if len(tones) == side:
        return tones
    twice = at_size(padded(tones, len(tones) // 2, len(tones) // 2), camera, 2 * side, 2 * side)
    return twice[side // 2:-side // 2, side // 2:-side // 2]


def recorded(rng: Generator, light: Array, camera: Camera) -> Array:
    """The file's values. JPEG's blocks begin anywhere."""
    side, first, second = len(light), int(rng.integers(4, 12)), int(rng.integers(8))
    tones = record(rng, padded(light, first, 4), camera)[first:first + side, first:first + side]
    coded = through_jpeg(padded(in_file(tones, camera), second, 0), camera.second_jpeg)
    return to_floats(to_bytes(coded[second:, second:]))
