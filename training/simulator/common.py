"""Types and small tools that all parts of the simulator use."""
from typing import TypeAlias

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

# Pictures are (y, x) or (y, x, colour). Floats run from 0 to 1, and light may go beyond.
Array: TypeAlias = NDArray[np.float32]
Bytes: TypeAlias = NDArray[np.uint8]


def log_uniform(rng: Generator, least: float, most: float) -> float:
    return float(np.exp(rng.uniform(np.log(least), np.log(most))))


def resized(image: Bytes, scale: float) -> Bytes:
    return cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)


def smoothed(image: Array, sigma: float) -> Array:
    return cv2.GaussianBlur(image, (0, 0), sigma)


def to_bytes(image: Array) -> Bytes:
    return cv2.convertScaleAbs(np.maximum(image, 0), alpha=255)


def to_floats(image: Bytes) -> Array:
    return image.astype(np.float32) * np.float32(1 / 255)


def like(plane: Array, image: Array) -> Array:
    """The plane, shaped to multiply the image."""
    return plane[..., None] if image.ndim == 3 else plane


def waves(rng: Generator, height: int, width: int, knots: int) -> Array:
    """A smooth random plane of about unit size."""
    return cv2.resize(rng.standard_normal((knots, knots), np.float32), (width, height), interpolation=cv2.INTER_CUBIC)
