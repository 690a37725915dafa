"""Patches with what the map should say of them: shots, and shots restored with a right or a wrong kernel."""
from typing import NamedTuple

import cv2
import numpy as np
from numpy.random import Generator
from scipy.fft import irfft2, next_fast_len, rfft2

from ..simulator import blurs
from ..simulator.blurs import KINDS, axes_of
from ..simulator.camera import SHARPENING_RADIUS, grain_of, plain_sharpening
from ..simulator.common import Array, log_uniform, smoothed
from ..simulator.scenes import Scenes
from ..simulator.shots import Shot, kernel_in_file, shoot
from .inputs import CELL, box_mean, inputs_of, shrunk
from .network import DIRECTIONS, SIZES, WIDTHS

SHARP_SHARE, RESTORED_SHARE = 0.2, 0.28
# So many shots of any camera are blurred on their tones, so that the light must be told from the edges, not the noise.
AS_STORED_SHARE = 0.3
# What a cell counts for where the photograph has a blur of its own.
UNSURE = 0.1
MARGIN = 16


class Patch(NamedTuple):
    tones: Array
    # Per cell: each kind's odds, what the cell counts for, the mean squared error and grain, and each size's odds.
    kind: Array
    weight: Array
    error: Array
    grain: Array
    size: Array
    # In the file's pixels.
    kernel: Array
    # Sharpening, steepening, and 1 if the blur acted on light.
    camera: Array


class Example(NamedTuple):
    squares: Array
    spectra: Array
    kind: Array
    weight: Array
    # Logs, over the contrast.
    error: Array
    grain: Array
    size: Array
    # Of the blur: the odds of each direction and width, and its log response.
    direction: Array
    width: Array
    response: Array
    camera: Array


def odds_from(logits: Array) -> Array:
    odds = np.exp(logits - logits.max())
    return np.asarray(odds / odds.sum(), np.float32)


def wiener(tones: Array, kernel: Array, damping: float, gamma: float) -> Array:
    """Wiener's filter for a scene whose gradients are white, with each edge faded into the opposite one."""
    light = cv2.pow(tones, gamma)
    side = next_fast_len(max(len(light) + 32, len(kernel)), True)
    for _ in range(2):
        ramp = np.linspace(0, 1, side - len(light) + 2, dtype=np.float32)[1:-1, None]
        light = np.vstack([light, light[-1] + ramp * (light[0] - light[-1])]).T
    placed = np.zeros((side, side), np.float32)
    placed[:len(kernel), :len(kernel)] = kernel
    transfer = rfft2(np.roll(placed, (-(len(kernel) // 2),) * 2, (0, 1)))
    steepness = (4 * np.sin(np.pi * np.arange(side) / side) ** 2).astype(np.float32)
    prior = np.float32(damping) * (steepness[:, None] + steepness[:side // 2 + 1])
    restored = irfft2(rfft2(light) * transfer.conj() / (abs(transfer) ** 2 + prior), (side, side))
    return cv2.pow(np.clip(restored[:len(tones), :len(tones)], 0, 1), 1 / gamma)


def guess_at(rng: Generator, shot: Shot) -> Array:
    """A kernel such as a search finds: right, nearly right, or of only the right size."""
    true, how = kernel_in_file(shot), rng.random()
    size, _, angle = axes_of(true)
    if true.size == 1 or how < 0.12:
        size = log_uniform(rng, 0.7, 5) if true.size == 1 else size * rng.uniform(0.4, 1.3)
        return blurs.random_blur(rng, size).kernel
    if how < 0.3:
        return true
    error, path = rng.random(), shot.blur.path
    if path is None:
        return blurs.aperture(rng, size * np.exp(rng.normal(0, 0.2 * error))).kernel
    path = path * np.array([[shot.camera.zoom], [shot.camera.zoom], [1]], np.float32)
    if how < 0.42:
        times = np.linspace(-1, 1, blurs.STEPS) * 3**0.5 * size * rng.uniform(0.8, 1.15)
        path = np.stack([times * np.cos(angle), times * np.sin(angle), np.ones_like(times)])
    elif how < 0.47:
        path[:2] *= -1
    else:
        path[:2] += error * (0.3 + size / 8) * np.stack([blurs.wander(rng, 6), blurs.wander(rng, 6)])
        path[2] *= np.exp(error * blurs.wander(rng, int(rng.integers(4, 30))))
        path[:2] -= np.average(path[:2], 1, path[2])[:, None]
    kernel = blurs.drawn(path, rng.uniform(0.2, 1))
    return blurs.normalised(kernel + rng.uniform(0, 0.4) * error * smoothed(kernel, 1 + size / 2))


def random_patch(rng: Generator, scenes: Scenes, side: int) -> Patch:
    scene, is_restored = scenes.choose(rng), rng.random() < RESTORED_SHARE
    is_sharp = rng.random() < (0.8 if scene.kind == "sky" else SHARP_SHARE / (1 + is_restored))
    # A longer blur is read on a smaller copy, so it need only be seen to be long.
    size = 0 if is_sharp else log_uniform(rng, 1, 9) if is_restored or rng.random() < 0.86 else log_uniform(rng, 9, 20)
    layout = "even" if is_restored or rng.random() < 0.75 else str(rng.choice(["subject", "planes"], p=[0.25, 0.75]))
    size = log_uniform(rng, 0.8, 6) if size and layout == "planes" else size
    margin = MARGIN * is_restored
    as_stored = not is_restored and rng.random() < AS_STORED_SHARE
    shot = shoot(rng, scene, side + 2 * margin, side + 2 * margin, size, layout, as_stored)
    tones = shot.observed
    if is_restored:
        gamma = 1 + (rng.random() < (0.2 if shot.camera.gamma == 1 else 0.7))
        tones = wiener(tones, guess_at(rng, shot), log_uniform(rng, 0.005, 0.04), gamma)
    tones, sharp = (image[margin:margin + side, margin:margin + side] for image in (tones, shot.sharp))

    inside, focused = (cv2.resize(plane, (side // CELL,) * 2, interpolation=cv2.INTER_AREA)
                       for plane in (shot.inside, shot.focused))
    kind = np.zeros((*inside.shape, len(KINDS)), np.float32)
    kind[..., KINDS.index(shot.blur.kind)] += inside
    kind[..., KINDS.index(shot.other.kind)] += 1 - inside
    weight = (UNSURE + (1 - UNSURE) * np.maximum(focused, min(1, size / 12))) * np.float32(not is_restored)
    sharpening = plain_sharpening(shot.camera)
    processed = shot.clean + np.float32(sharpening) * (shot.clean - smoothed(shot.clean, SHARPENING_RADIUS))
    grain = grain_of(shot.observed, np.clip(processed, 0, 1))[:side // 2, :side // 2] / (1 + 0.6 * sharpening)
    sizes = [odds_from(-(np.log2(SIZES / (axes_of(blur.kernel)[0] * shot.camera.zoom)) / 0.2) ** 2 / 2)
             for blur in (shot.blur, shot.blur if shot.other is blurs.SHARP else shot.other)]
    camera = np.array([sharpening, shot.camera.contrast, shot.camera.gamma > 1 and not as_stored], np.float32)
    return Patch(tones, kind, weight, box_mean(shrunk(np.square(tones - sharp), CELL), 1),
                 box_mean(shrunk(np.square(grain), CELL // 2), 1), sizes[1] + inside[..., None] * (sizes[0] - sizes[1]),
                 kernel_in_file(shot), camera)


def response_of(kernel: Array) -> Array:
    """The log power on half a grid of frequencies up to a quarter of a cycle a pixel, and on a finer one."""
    places = np.arange(len(kernel))
    waves = (np.exp(2j * np.pi * np.outer(np.arange(-8, 8) + 0.5, places) / period).astype(np.complex64)
             for period in (32, 96))
    return np.concatenate([np.log(abs(wave @ kernel @ wave[8:].T) ** 2 + 0.003).ravel() / 2 + 1 for wave in waves])


def example_from(patch: Patch, turn: int) -> Example:
    """A patch can be turned and mirrored in eight ways, and that costs less than a new shot."""
    tones, kind, weight, error, grain, size, kernel = (
        np.ascontiguousarray(np.rot90(part[::-1] if turn > 3 else part, turn)) for part in patch[:7])
    squares, spectra, contrast = inputs_of(tones)
    _, width, angle = axes_of(kernel)
    turns = np.cos(2 * (np.arange(DIRECTIONS) * np.pi / DIRECTIONS - angle))
    return Example(
        squares, spectra, kind, weight, np.log(error + 1e-5) / 2 - np.log(contrast),
        grain=np.log(grain + 1e-6) / 2 - np.log(contrast), size=size,
        direction=odds_from(min(25, 1 / max(width, 0.1) ** 2 - 1) * turns),
        width=odds_from(-((np.arange(WIDTHS) + 0.5 - width * WIDTHS) / 0.6) ** 2 / 2),
        response=response_of(kernel), camera=patch.camera)
