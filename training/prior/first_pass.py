"""Like the program's first pass: total variation by over-relaxed ADMM, on periodic patches."""
import numpy as np
import torch
from torch import Tensor
from torch.fft import irfft2, rfft2

from ..light import slope_at, to_light, to_opponent, to_rgb, to_tone
from .shots import SIDE, Shots

STEPS, RELAXATION, CHROMA = 16, 1.8, 2.5
CEILING = 253.5 / 255
STEEPNESS = 4 * np.sin(np.pi * np.arange(SIDE) / SIDE) ** 2
LAPLACIAN = STEEPNESS[:, None] + STEEPNESS[:SIDE // 2 + 1]


def residual_of(shots: Shots, observed: Tensor, blurred: Tensor) -> Tensor:
    """A clipped sample only asks that the blurred picture be no darker."""
    gap = observed - blurred
    return torch.addcmul(gap, (shots.observed >= CEILING).float(), (-gap).relu())


def mean_power(spectrum: Tensor) -> Tensor:
    """Over all frequencies, of a power that is given for half of them."""
    height, half = spectrum.shape[2], spectrum.shape[3] - 1
    return (2 * spectrum.sum((2, 3), True) - spectrum[..., ::half].sum((2, 3), True)) / (2 * half * height)


def power_of(transfer: Tensor) -> Tensor:
    return transfer.real * transfer.real + transfer.imag * transfer.imag


def total_variation(shots: Shots) -> Tensor:
    """In tones. The contrast is a whole picture's, of which a patch knows little, so it is drawn at random."""
    transfer, bend, noise = shots.transfer, shots.bend, shots.noise
    channels = shots.observed.shape[1]
    contrast = 0.012 * channels**0.5 * (0.4 * torch.randn_like(noise)).exp()
    power = power_of(transfer)
    weight = 0.85 * noise * (noise / contrast).sqrt() * mean_power(power) ** 0.4 * (1 + shots.doubt)
    penalty = (0.1 * (weight / contrast / 0.08) ** 0.4).clamp(0.005, 0.2)
    gains = torch.tensor([1, CHROMA, CHROMA])[:channels].view(1, -1, 1, 1)
    inverse = 1 / (penalty * power + weight / 2 / contrast * gains * gains * torch.from_numpy(LAPLACIAN).float())
    from_prior, from_data = (inverse * weight / 2 * gains).cfloat(), inverse * penalty * transfer.conj()
    trust = shots.seen / slope_at(shots.observed, bend).square()
    trust = trust / (trust + penalty)

    observed = to_light(shots.observed, bend)
    # The program begins with Richardson-Lucy steps, which gather most of a lamp's light.
    start = observed + torch.rand_like(noise) ** 0.3 * (to_light(shots.sharp, bend) - 1.5).relu()
    u, blurred = to_opponent(start).clone(), irfft2(transfer * rfft2(start))
    multiplier, across, down = (torch.zeros_like(u) for _ in range(3))
    for step in range(STEPS):
        if step % 4 == 0:
            slope = slope_at(to_tone(u[:, :1].relu() / channels**0.5, bend), bend)
        pull = trust * residual_of(shots, observed, blurred + multiplier)
        scaled = u * (gains / contrast)
        x, y = (scaled.roll(-1, 3) - scaled).add_(across), (scaled.roll(-1, 2) - scaled).add_(down)
        shrink = 1 / ((x * x).addcmul_(y, y).sum(1, True).sqrt() * slope).clamp(min=1)
        far_x, far_y = across.lerp(x.mul_(shrink), 2), down.lerp(y.mul_(shrink), 2)
        force = (far_x.roll(1, 3) - far_x).add_(far_y.roll(1, 2)).sub_(far_y)
        update = from_prior * rfft2(force) - from_data * rfft2(to_opponent(multiplier.add(pull, alpha=2)))
        multiplier.lerp_(-pull, RELAXATION)
        across.lerp_(x, RELAXATION)
        down.lerp_(y, RELAXATION)
        u.sub_(irfft2(update), alpha=RELAXATION)
        blurred.sub_(to_rgb(irfft2(update * transfer)), alpha=RELAXATION)
    return to_tone(to_rgb(u).relu(), bend)
