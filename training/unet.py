"""A small U-Net without biases, as src/imaging/learned/u-net.ts runs it, and its cells of 2x2 pixels."""
from typing import NamedTuple, Optional, TypeAlias

import torch
import torch.nn.functional as F
from torch import Tensor, nn

# The share of its features that a round hands to the next.
MEMORY = 0.5

Weights: TypeAlias = dict[str, Tensor]


class Channels(NamedTuple):
    """Going in; on the map as it is, at half and at a quarter of its size; and coming out."""
    inputs: int
    fine: int
    middle: int
    coarse: int
    outputs: int


def shapes(channels: Channels) -> dict[str, tuple[int, int, int]]:
    """Outputs, side and inputs of each convolution, in the order of a weights file."""
    def block(name: str, count: int) -> dict[str, tuple[int, int, int]]:
        return {f"{name}_{half}": (count, 3, count) for half in "ab"}

    inputs, fine, middle, coarse, outputs = channels
    return {
        "head": (fine, 3, inputs), **block("fine_in", fine),
        "down_middle": (middle, 2, fine), **block("middle_in", middle),
        "down_coarse": (coarse, 2, middle), **block("coarse_in", coarse), **block("coarse_out", coarse),
        "up_middle": (4 * middle, 1, coarse), **block("middle_out", middle),
        "up_fine": (4 * fine, 1, middle), **block("fine_out", fine),
        "tail": (outputs, 3, fine),
    }


def random_layers(channels: Channels) -> nn.ParameterDict:
    layers = nn.ParameterDict()
    for name, (outputs, side, inputs) in shapes(channels).items():
        gain = 0.05 if name == "tail" else 0.3 if name.endswith("_b") or name.startswith("up") else 1
        layers[name] = nn.Parameter(gain * torch.randn(outputs, side, side, inputs) / side / inputs**0.5)
    return layers


def weights_of(layers: nn.ParameterDict, dtype: torch.dtype) -> Weights:
    return {name: layer.to(dtype).permute(0, 3, 1, 2) for name, layer in layers.items()}


def to_cells(planes: Tensor) -> Tensor:
    """(n, plane, y, x) to (n, y / 2, x / 2, plane, pixel of the cell)"""
    n, count, height, width = planes.shape
    return planes.reshape(n, count, height // 2, 2, width // 2, 2).permute(0, 2, 4, 1, 3, 5).flatten(4)


def from_cells(cells: Tensor) -> Tensor:
    n, height, width, count, _ = cells.shape
    return cells.reshape(n, height, width, count, 2, 2).permute(0, 3, 1, 4, 2, 5).reshape(n, count, 2 * height, -1)


def cell_means(planes: Tensor) -> Tensor:
    rows = planes[:, :, ::2] + planes[:, :, 1::2]
    return (rows[..., ::2] + rows[..., 1::2]) * 0.25


def spread(x: Tensor) -> Tensor:
    """Each quarter of the channels becomes one pixel of a 2x2 cell."""
    n, channels, height, width = x.shape
    cells = x.permute(0, 2, 3, 1).reshape(n, height, width, 2, channels // 2).transpose(2, 3)
    return cells.reshape(n, 2 * height, 2 * width, channels // 4).permute(0, 3, 1, 2)


def run(weights: Weights, inputs: Tensor, memory: Optional[Tensor] = None) -> tuple[Tensor, Tensor]:
    """The outputs, and the features to remember."""
    def convolve(name: str, x: Tensor) -> Tensor:
        side = weights[name].shape[2]
        return F.conv2d(x, weights[name], stride=2 if side == 2 else 1, padding=1 if side == 3 else 0)

    def block(name: str, x: Tensor) -> Tensor:
        return convolve(f"{name}_b", convolve(f"{name}_a", x).relu_()).add_(x)

    fine = convolve("head", inputs)
    fine = block("fine_in", fine if memory is None else fine.add_(memory, alpha=MEMORY))
    middle = block("middle_in", convolve("down_middle", fine))
    coarse = block("coarse_out", block("coarse_in", convolve("down_coarse", middle)))
    middle = block("middle_out", middle + spread(convolve("up_middle", coarse)))
    fine = block("fine_out", fine + spread(convolve("up_fine", middle)))
    return convolve("tail", fine), fine
