"""What the blur map's network sees of a picture. src/imaging/blind/map/inputs.ts does the same."""
import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import rfft2

from ..simulator.common import Array

# In pixels: the squares that go in, the cells that come out, and the blocks that each have a spectrum.
SQUARE, CELL, BLOCK = 4, 16, 32
INPUTS, FREQUENCIES = 20, 1024
LEAST_CONTRAST, LEAST_POWER = 0.002, 0.001
TAPER = np.sin(np.pi * (np.arange(2 * BLOCK) + 0.5) / (2 * BLOCK)).astype(np.float32)


def box_mean(plane: Array, reach: int) -> Array:
    """Over the part of the square that lies within the plane."""
    side = (2 * reach + 1,) * 2
    total, count = (cv2.blur(part, side, borderType=cv2.BORDER_CONSTANT)
                    for part in (plane, np.ones(plane.shape[:2], np.float32)))
    return total / (count if plane.ndim == 2 else count[..., None])


def shrunk(plane: Array, factor: int) -> Array:
    return cv2.resize(plane, None, fx=1 / factor, fy=1 / factor, interpolation=cv2.INTER_AREA)


def spectra_of(detail: Array) -> Array:
    """Per block, the log power around it: all of it coarsely, and the low frequencies of a wider area finely."""
    windows = sliding_window_view(np.pad(detail, BLOCK // 2), (2 * BLOCK,) * 2)[::BLOCK, ::BLOCK]
    spectra = rfft2(windows * (TAPER[:, None] * TAPER))[..., :BLOCK]
    power = np.roll(spectra.real**2 + spectra.imag**2, BLOCK, 2) + np.float32(LEAST_POWER)
    pairs = power[:, :, ::2] + power[:, :, 1::2]
    coarse, fine = (part.reshape(*power.shape[:2], -1)
                    for part in (pairs[..., ::2] + pairs[..., 1::2], power[:, :, 16:48, :16]))
    return np.concatenate([(logs - logs.mean(2, keepdims=True)) / 2
                           for logs in (np.log(coarse), np.log(box_mean(fine, 1)))], 2)


def inputs_of(tones: Array) -> tuple[Array, Array, Array]:
    """
    The squares, the blocks' spectra, and each cell's contrast. A square has its pixels' detail and its own, both at an
    even contrast; its mean and highest tone, which show clipping; and that contrast.
    """
    rows, columns = (side // SQUARE for side in tones.shape)
    detail, mean = tones - box_mean(tones, 4), shrunk(tones, SQUARE)
    contrast = box_mean(shrunk(np.abs(detail), SQUARE), 3) + np.float32(LEAST_CONTRAST)
    squares = np.empty((rows, columns, INPUTS), np.float32)
    pixels = detail.reshape(rows, SQUARE, columns, SQUARE).swapaxes(1, 2).reshape(rows, columns, -1)
    squares[..., :16] = pixels / (2 * contrast[..., None])
    squares[..., 16] = (mean - box_mean(mean, 3)) / (6 * contrast)
    squares[..., 17] = 2 * np.minimum(mean, 1) - 1
    squares[..., 18] = np.clip(10 * cv2.dilate(tones, np.ones((4, 4)), anchor=(0, 0))[::SQUARE, ::SQUARE] - 9, 0, 1)
    squares[..., 19] = np.log(contrast) / 2 + 2.2
    return squares, spectra_of(detail), shrunk(contrast, CELL // SQUARE)
