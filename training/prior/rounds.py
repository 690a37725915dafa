"""A batch on its way through the rounds, each of which sets the picture against the data and lets the network act."""
from typing import Optional

import torch
from torch import Tensor
from torch.fft import irfft2, rfft2

from ..light import slope_at, to_light, to_opponent, to_rgb, to_tone
from ..unet import Weights, cell_means, from_cells, run
from .first_pass import mean_power, power_of, residual_of
from .network import STEP, inputs_of
from .shots import Shots, noise_at

# In whites. The network sees no more of a lamp, and leaves it alone.
BRIGHTEST = 1.5


class Batch:
    def __init__(self, shots: Shots, start: Tensor) -> None:
        light = to_light(start, shots.bend)
        self.lamps = (light - BRIGHTEST).relu()
        self.shots, self.picture, self.round = shots, to_tone(light - self.lamps, shots.bend), 0
        self.memory: Optional[Tensor] = None
        self.observed = to_light(shots.observed, shots.bend)
        self.power = power_of(shots.transfer)
        # The tone of the samples that speak of a pixel, their noise in light, and the share of them that were seen.
        ambient = to_tone(irfft2(self.power * rfft2(light)), shots.bend).clamp(0, 1)
        self.ambient_slope = slope_at(ambient, shots.bend)
        self.noise = (noise_at(ambient, shots.noise, shots.growth) * self.ambient_slope).mean(1, True)
        self.coverage = irfft2(shots.transfer.conj() * rfft2(shots.seen))
        one = torch.ones_like(shots.noise)
        self.traits = torch.cat([one, (shots.noise / 0.01).log(), (mean_power(self.power) / 0.03).log(),
                                 one * (start.shape[1] == 3), shots.doubt], 1).flatten(1)

    def advance(self, weights: Weights, damping: Tensor) -> Tensor:
        """Runs one round and returns its picture."""
        shots, picture = self.shots, self.picture
        channels = picture.shape[1]
        blurred = irfft2(shots.transfer * rfft2(to_light(picture, shots.bend) + self.lamps))
        pull = shots.transfer.conj() * rfft2(to_opponent(shots.seen * residual_of(shots, self.observed, blurred)))
        filters = 1 / (self.power + (self.traits @ damping.T).exp()[:, :min(3, channels + 1), None, None])
        bold = irfft2(pull[:, :1] * filters[:, :1])
        wary = irfft2(pull * (filters[:, 1:] if channels == 1 else torch.cat([filters[:, 1:], filters[:, 2:]], 1)))

        # From light to tones, though less steeply where a pixel is darker than the samples that speak of it.
        slope = slope_at(picture.detach(), shots.bend)
        scale = 2 / (slope + self.ambient_slope)
        mean_scale = scale.mean(1, True)
        evidence = torch.cat([bold * mean_scale, 2 * to_opponent(to_rgb(wary) * scale)], 1)
        noise = cell_means(self.noise * mean_scale)
        strength = cell_means(self.coverage * (slope * scale).mean(1, True))
        gain = mean_power(self.power * filters[:, :1].detach().square()).sqrt()
        conditions = noise * torch.cat([torch.full_like(noise, 2), gain.expand_as(noise), 4 * (1 - strength),
                                        4 * shots.doubt.expand_as(noise)], 1)

        inputs = inputs_of(to_opponent(picture), evidence, conditions, weights["head"].dtype)
        outputs, self.memory = run(weights, inputs, self.memory)
        cells = outputs.permute(0, 2, 3, 1).unflatten(3, (3, 4))
        corrected = picture.addcmul(to_rgb(from_cells(cells[:, :, :, :channels]).float()), self.lamps == 0, value=STEP)
        self.picture, self.round = corrected.relu(), self.round + 1
        return corrected

    def detach(self) -> None:
        self.picture = self.picture.detach()
        self.memory = None if self.memory is None else self.memory.detach()

    def error_of(self, picture: Tensor) -> Tensor:
        """Per shot, the mean squared error where it was seen. Above white, an error counts little."""
        def shown(tone: Tensor) -> Tensor:
            return tone.sub((tone - 1).relu(), alpha=0.9)

        gap = (shown(picture) - shown(self.shots.sharp.clamp(max=1.25))) * self.shots.seen
        return (gap * gap).mean((1, 2, 3))
