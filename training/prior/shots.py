"""Shots as the program hands them to the network: the simulator's truth, and what the program believes of it."""
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.fft import irfft2, rfft2

from ..light import to_tone
from ..simulator import blurs, patches
from ..simulator.camera import SHARPENING_RADIUS, Camera, camera_of, grain_of, plain_sharpening, to_light, to_tones
from ..simulator.common import Array, log_uniform
from ..simulator.patches import filtered, in_file, transfer_of, unevenly_blurred
from ..simulator.scenes import Scenes, at_night

SIDE = 80
# How often a grey and a colour shot come from a textbook's camera, a real one and a phone.
KINDS, SHARES = ("textbook", "camera", "phone"), {1: (0.85, 0.05, 0.1), 3: (0.32, 0.3, 0.38)}
SQUARED_FREQUENCY = np.fft.fftfreq(SIDE)[:, None] ** 2 + np.fft.rfftfreq(SIDE) ** 2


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


def noise_at(tone: Tensor, noise: Tensor, growth: Tensor) -> Tensor:
    return noise * (growth * (tone.clamp(0, 1) * 1.6 + 0.2).log()).exp()


def starkened(rng: Generator, scene: Array) -> Array:
    """Much of it pure black or white, like a scanned page."""
    black, white = np.quantile(scene, [rng.uniform(0, 0.3), rng.uniform(0.4, 1)])
    return np.asarray(np.clip((scene - black) / max(0.3, white - black), 0, 1), np.float32)


def light_of(rng: Generator, scenes: Scenes, camera: Camera, size: float, channels: int) -> Array:
    scene, is_real = scenes.choose(rng), camera.kind != "textbook"
    zoom = log_uniform(rng, 1, 1 + size / 6) if is_real and rng.random() < 0.15 else 1
    tones = patches.seamless(rng, scene, round(SIDE / camera.zoom), zoom, channels)
    light = to_light(starkened(rng, tones) if rng.random() < 0.05 else tones, camera)
    return at_night(rng, light, 0) if is_real and scene.kind == "photo" and rng.random() < 0.16 else light


def unsharpened(tones: Array, amount: float) -> Array:
    gain = 1 + amount * (1 - np.exp(-2 * (np.pi * SHARPENING_RADIUS) ** 2 * SQUARED_FREQUENCY))
    return np.where(tones < 1, np.clip(filtered(tones, (1 / gain).astype(np.complex64)), 0, 1), tones)


def shoot(rng: Generator, scenes: Scenes, channels: int) -> list[Tensor]:
    """The fields of `Shots` for one shot."""
    camera = camera_of(rng, str(rng.choice(KINDS, p=SHARES[channels])), may_enlarge=True)
    is_real = camera.kind != "textbook"
    if not is_real and rng.random() < 0.75:
        camera = camera._replace(noise=log_uniform(rng, 0.007, 0.045), jpeg=0)
    camera = patches.fitted(camera, SIDE)
    size = log_uniform(rng, 7, 26) if rng.random() < (0.25 if is_real else 0.15) else log_uniform(rng, 1.3, 8)
    blur = (blurs.shake if size > 8 else blurs.random_blur)(rng, size / camera.zoom)
    error = rng.uniform(0.1, 1) * (rng.random() < (0.8 if is_real else 0.2))
    light = light_of(rng, scenes, camera, size, channels)
    if error > 0.4 and rng.random() < 0.4:
        seen_light = unevenly_blurred(rng, light, blur.kernel, blurs.misjudged(rng, blur, 1.5 * error))
    else:
        seen_light = filtered(light, transfer_of(blur.kernel, len(light)))
    assumed = blurs.zoomed(blurs.misjudged(rng, blur, error), camera.zoom)

    sharpening = plain_sharpening(camera) if rng.random() < 0.9 else 0
    believed = max(0, sharpening + (rng.normal(0, 0.22) + 0.3 * (0.6 - sharpening)) * (sharpening > 0))
    observed = unsharpened(patches.recorded(rng, seen_light, camera), believed)
    clean = in_file(to_tones(seen_light, camera), camera)
    lamps = np.maximum(light, 1) ** (1 / camera.gamma) - 1
    sharp = np.maximum(0, in_file(to_tones(light, camera) + lamps, camera))

    noise = max(camera.noise, 0.0015) * np.exp(rng.normal(0, 0.06))
    if is_real or camera.jpeg:
        noise = max(0.002, float(grain_of(observed, clean).std())) * np.exp(rng.normal(-0.1, 0.28))

    # The curve that the program undoes, and the network's own tones along it.
    power = 1 + (camera.gamma + camera.contrast / 2 - 1) * (1 if rng.random() < 0.75 else rng.uniform(0, 1))
    bend = torch.tensor(min(0.9, 2 - 4 * 0.5**power))
    planes = (torch.from_numpy(np.atleast_3d(image)).flip(2).permute(2, 0, 1) for image in (sharp, observed))
    sharp_tones, observed_tones = (to_tone(image**power, bend) for image in planes)
    seen = torch.ones(1, SIDE, SIDE)
    if rng.random() < 0.25:
        margin, axis = min(int(2 * size) + 1, 12), int(rng.integers(1, 3))
        inside = torch.arange(SIDE).clamp(margin, SIDE - 1 - margin)
        observed_tones = observed_tones.index_select(axis, inside)
        seen = seen * (inside == torch.arange(SIDE)).view((-1, 1) if axis == 1 else (1, -1))
    # A small error may pass unnoticed, and a right kernel may be doubted.
    doubt = min(1, error * log_uniform(rng, 0.6, 1.6)) * (rng.random() < 0.5 + error) if error else (
        rng.uniform(0, 0.6) * (rng.random() < 0.25 * is_real))
    numbers = [float(bend), noise, rng.uniform(-0.3, 0.3) * is_real * (rng.random() < 0.2), doubt]
    return [sharp_tones.float(), observed_tones.float(), seen, torch.from_numpy(transfer_of(assumed, SIDE))[None],
            *(torch.full((1, 1, 1), float(number)) for number in numbers)]


def random_shots(rng: Generator, scenes: Scenes, count: int, channels: int) -> Shots:
    return Shots(*(torch.stack(field) for field in zip(*(shoot(rng, scenes, channels) for _ in range(count)))))
