"""Tones, light and opponent colours. light = (1 - bend) tone + bend tone^2 stands for any camera's curve."""
import torch
from torch import Tensor

OPPONENT = torch.nn.functional.normalize(torch.tensor([[1.0, 1, 1], [1, 0, -1], [1, -2, 1]]), dim=1)


def to_light(tone: Tensor, bend: Tensor) -> Tensor:
    return tone * torch.addcmul(1 - bend, bend, tone.abs())


def to_tone(light: Tensor, bend: Tensor) -> Tensor:
    half = (1 - bend) / 2
    return light / (half + torch.addcmul(half * half, bend, light.abs()).sqrt())


def slope_at(tone: Tensor, bend: Tensor) -> Tensor:
    return torch.addcmul(1 - bend, 2 * bend, tone.abs())


def mix(matrix: Tensor, image: Tensor) -> Tensor:
    if image.shape[1] == 1:
        return image
    return torch.stack([matrix @ one for one in image.flatten(2)]).view(image.shape)


def to_opponent(image: Tensor) -> Tensor:
    return mix(OPPONENT, image)


def to_rgb(image: Tensor) -> Tensor:
    return mix(OPPONENT.T, image)
