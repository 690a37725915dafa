"""What a camera makes of a scene: the curve, blur, noise, clipping, rounding and JPEG."""
from typing import NamedTuple

import cv2
import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.fft import irfft2, rfft2

from ..simulator.common import Array, log_uniform
from .kernels import random_blur
from .light import to_light, to_tone
from .scenes import SIDE, Scenes


class Shots(NamedTuple):
    """Each is (shot, channel, y, x), or broadcasts to that. Pictures are in tones."""
    sharp: Tensor
    observed: Tensor
    # 0 where nothing was observed.
    seen: Tensor
    # The rest is what the program believes, which is not quite the truth.
    transfer: Tensor
    bend: Tensor
    noise: Tensor
    # Noise goes as this power of the tone.
    growth: Tensor
    # From 0 to 1: how far off the kernel is thought to be.
    doubt: Tensor

    def mirrored(self) -> "Shots":
        """About the diagonal."""
        sharp, observed, seen = (image.mT.contiguous() for image in self[:3])
        return Shots(sharp, observed, seen, rfft2(irfft2(self.transfer).mT).contiguous(), *self[4:])


class Mix(NamedTuple):
    """How often a shot is of each hard kind."""
    # A wrong kernel for a grey shot.
    grey_error: float
    # For a textbook's shot: a long blur, and as little noise as a camera's.
    long: float
    quiet: float
    # A quiet shot's kernel is a little off, and nobody knows.
    unsuspected: float
    # Much of the scene is pure black or white, like a scanned page.
    stark: float


EASY, HARD = Mix(0.08, 0.08, 0.15, 0, 0), Mix(0.2, 0.3, 0.4, 0.4, 0.06)


def happens(rng: Generator, share: float) -> bool:
    return share > 0 and rng.random() < share


def starkened(rng: Generator, scene: Array) -> Array:
    black, white = np.quantile(scene, [rng.uniform(0, 0.3), rng.uniform(0.4, 1)])
    return np.asarray(np.clip((scene - black) / max(0.3, white - black), 0, 1), np.float32)


def noise_at(tone: Tensor, noise: Tensor, growth: Tensor) -> Tensor:
    return noise * (growth * (tone.clamp(0, 1) * 1.6 + 0.2).log()).exp()


def with_lamps(rng: Generator, scene: Array) -> Array:
    lamps = np.zeros((SIDE, SIDE), np.float32)
    for _ in range(rng.integers(1, 5)):
        cv2.circle(lamps, rng.integers(0, SIDE, 2).tolist(), int(rng.integers(0, 4)), log_uniform(rng, 1, 5), -1)
    tint = rng.uniform(0.7, 1, (len(scene), 1, 1)).astype(np.float32)
    return np.asarray(scene * rng.uniform(0.3, 1) + tint * cv2.GaussianBlur(lamps, (0, 0), 0.6))


def through_jpeg(rng: Generator, image: Tensor) -> Tensor:
    shift = rng.integers(0, 16, 2).tolist()
    pixels = (image.roll(shift, (1, 2)) * 255).round().byte().flip(0).permute(1, 2, 0).contiguous().numpy()
    _, coded = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, int(rng.triangular(70, 93, 99))])
    decoded = torch.from_numpy(cv2.imdecode(coded, cv2.IMREAD_UNCHANGED).reshape(SIDE, SIDE, -1))
    return decoded.permute(2, 0, 1).flip(0).roll([-n for n in shift], (1, 2)) / 255


def shoot(rng: Generator, scenes: Scenes, channels: int, mix: Mix) -> list[Tensor]:
    """The fields of `Shots` for one shot. It is either a textbook's, with white noise on tones, or a camera's."""
    camera = rng.random() < (0.1 if channels == 1 else 0.58)
    error = rng.uniform(0.2, 1) * (rng.random() < (mix.grey_error if channels == 1 else 0.55))
    is_unsuspected = not error and happens(rng, mix.unsuspected * (1 if camera else mix.quiet))
    blur = random_blur(rng, rng.uniform(0.05, 0.35) if is_unsuspected else error, 0.45 if camera or error else mix.long)
    scene = scenes.patch(rng, channels)
    scene = starkened(rng, scene) if happens(rng, mix.stark) else scene
    sharp = torch.from_numpy(with_lamps(rng, scene) if camera and rng.random() < 0.12 else scene)
    bend = torch.tensor(min(0.9, rng.uniform(0.3, 1.6)) if camera and rng.random() < 0.8 else 0.0)
    true_bend = (bend + error * camera * rng.normal(0, 0.08)).clamp(0, 0.95)
    clean = to_tone(irfft2(rfft2(to_light(sharp, true_bend)) * torch.from_numpy(blur.true)), true_bend)

    is_quiet = camera or is_unsuspected or rng.random() < mix.quiet * (1 - mix.unsuspected * (not error))
    noise = log_uniform(rng, 0.002, 0.008 if is_unsuspected else 0.02) if is_quiet else log_uniform(rng, 0.007, 0.045)
    noise = min(noise, log_uniform(rng, 0.008, 0.03)) if error else noise
    growth = torch.tensor(rng.uniform(-0.5, 0.5) * camera)
    grain = torch.from_numpy(rng.standard_normal(sharp.shape, np.float32))
    if camera and rng.random() < 0.3:
        for axis in (1, 2):
            grain = grain.lerp((grain.roll(1, axis) + grain.roll(-1, axis)) / 2, rng.uniform(0.1, 0.4))
    observed = (clean + grain * noise_at(clean, torch.tensor(noise), growth)).clamp(0, 1)
    if camera and rng.random() < 0.75:
        observed = through_jpeg(rng, observed)
        # What counts under a blur is the brightness's noise at the lower frequencies.
        binned = torch.nn.functional.avg_pool2d((observed - clean.clamp(0, 1)).sum(0, True), 2)
        noise, growth = max(0.002, 2 * float(binned.std()) / channels**0.5), growth * 0
    elif noise > 0.003:
        observed = (observed * 255).round() / 255
    noise *= np.exp(rng.normal(0.1, 0.25) if camera else rng.normal(0, 0.06))

    seen = torch.ones(1, SIDE, SIDE)
    if rng.random() < 0.3:
        margin, axis = min(blur.reach, 12), int(rng.integers(1, 3))
        inside = torch.arange(SIDE).clamp(margin, SIDE - 1 - margin)
        observed = observed.index_select(axis, inside)
        seen = seen * (inside == torch.arange(SIDE)).view((-1, 1) if axis == 1 else (1, -1))
    doubt = min(1, error * log_uniform(rng, 0.6, 1.6)) if error else rng.uniform(0, 0.6) * (rng.random() < 0.2 * camera)
    numbers = [float(bend), noise, float(growth) * rng.integers(2), doubt]
    return [sharp, observed, seen, torch.from_numpy(blur.assumed)[None],
            *(torch.full((1, 1, 1), float(number)) for number in numbers)]


def random_shots(rng: Generator, scenes: Scenes, count: int, channels: int, mix: Mix) -> Shots:
    return Shots(*(torch.stack(field) for field in zip(*(shoot(rng, scenes, channels, mix) for _ in range(count)))))
