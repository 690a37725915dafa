"""The network: one small U-Net, applied round after round to a picture and to what the data say against it."""
from pathlib import Path
from typing import Optional, TypeAlias

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor, nn

# Channels at a half, a quarter and an eighth of the picture's size.
FINE, MIDDLE, COARSE = 48, 64, 96
# Per 2x2 cell: four pixels each of three colours and four planes of evidence, and four conditions. Out come colours.
INPUTS, OUTPUTS = 32, 12
# The share of its features that a round hands to the next, and the scale of the correction.
MEMORY, STEP = 0.5, 0.25

Weights: TypeAlias = dict[str, Tensor]


def shapes() -> dict[str, tuple[int, int, int]]:
    """Outputs, side and inputs of each convolution, in the order of the weights file."""
    def block(name: str, channels: int) -> dict[str, tuple[int, int, int]]:
        return {f"{name}_{half}": (channels, 3, channels) for half in "ab"}

    return {
        "head": (FINE, 3, INPUTS), **block("fine_in", FINE),
        "down_middle": (MIDDLE, 2, FINE), **block("middle_in", MIDDLE),
        "down_coarse": (COARSE, 2, MIDDLE), **block("coarse_in", COARSE), **block("coarse_out", COARSE),
        "up_middle": (4 * MIDDLE, 1, COARSE), **block("middle_out", MIDDLE),
        "up_fine": (4 * FINE, 1, MIDDLE), **block("fine_out", FINE),
        "tail": (OUTPUTS, 3, FINE),
    }


class Network(nn.Module):
    """It has no biases, so scaling its input scales its output: any exposure is the same to it."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.ParameterDict()
        for name, (outputs, side, inputs) in shapes().items():
            gain = 0.05 if name == "tail" else 0.3 if name.endswith("_b") or name.startswith("up") else 1
            self.layers[name] = nn.Parameter(gain * torch.randn(outputs, side, side, inputs) / side / inputs**0.5)
        # Per filter (brightness boldly, brightness warily, colour), log damping as a linear form in `Batch.traits`.
        self.damping = nn.Parameter(torch.tensor([[-4.4, 1.4, 0.3, -0.7, 1], [-2.7, 1.1, 0.2, -0.5, 1.2],
                                                  [-2.6, 1.1, 0.4, 0.3, 0.8]]))

    def parts(self) -> list[Tensor]:
        """In the order of the weights file."""
        return [*(self.layers[name] for name in shapes()), self.damping]

    def start_from(self, file: Path) -> None:
        values = torch.from_numpy(np.fromfile(file, "<f2")).split([part.numel() for part in self.parts()])
        for part, value in zip(self.parts(), values):
            part.data.copy_(value.view(part.shape))

    def weights(self, dtype: torch.dtype) -> Weights:
        return {name: layer.to(dtype).permute(0, 3, 1, 2) for name, layer in self.layers.items()}


def to_cells(planes: Tensor) -> Tensor:
    """(n, plane, y, x) to (n, y / 2, x / 2, plane, pixel of the cell)"""
    n, count, height, width = planes.shape
    return planes.reshape(n, count, height // 2, 2, width // 2, 2).permute(0, 2, 4, 1, 3, 5).flatten(4)


def from_cells(cells: Tensor) -> Tensor:
    n, height, width, count, _ = cells.shape
    return cells.reshape(n, height, width, count, 2, 2).permute(0, 3, 1, 4, 2, 5).reshape(n, count, 2 * height, -1)


def spread(x: Tensor) -> Tensor:
    """Each quarter of the channels becomes one pixel of a 2x2 cell."""
    n, channels, height, width = x.shape
    cells = x.permute(0, 2, 3, 1).reshape(n, height, width, 2, channels // 2).transpose(2, 3)
    return cells.reshape(n, 2 * height, 2 * width, channels // 4).permute(0, 3, 1, 2)


def cell_means(planes: Tensor) -> Tensor:
    rows = planes[:, :, ::2] + planes[:, :, 1::2]
    return (rows[..., ::2] + rows[..., 1::2]) * 0.25


def inputs_of(picture: Tensor, evidence: Tensor, conditions: Tensor, dtype: torch.dtype) -> Tensor:
    """The picture enters less its mean over 3x3 cells, so that its level does not matter. Grey has zero colours."""
    means = F.pad(cell_means(picture), (1, 1, 1, 1), "replicate")
    rows = means[:, :, :-2] + means[:, :, 1:-1] + means[:, :, 2:]
    level = (rows[..., :-2] + rows[..., 1:-1] + rows[..., 2:]) * (1 / 9)
    detail = (to_cells(picture) - level.permute(0, 2, 3, 1)[..., None]).flatten(3).to(dtype)
    said = to_cells(evidence.to(dtype)).flatten(3)
    absent = [detail.new_zeros(*detail.shape[:3], 8)] if picture.shape[1] == 1 else []
    parts = [detail, *absent, said, *absent, conditions.permute(0, 2, 3, 1).to(dtype)]
    return torch.cat(parts, 3).permute(0, 3, 1, 2)


def correct(weights: Weights, inputs: Tensor, memory: Optional[Tensor]) -> tuple[Tensor, Tensor]:
    """One round: the correction to three opponent colours, by cells, and the features to remember."""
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
    return convolve("tail", fine).permute(0, 2, 3, 1).unflatten(3, (3, 4)), fine
