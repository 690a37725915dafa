"""The blur map's network. One branch reads pixels and one reads spectra; a trunk joins them, cell by cell."""
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor, nn

from ..simulator.blurs import KINDS
from .inputs import INPUTS

# Sizes are a third of an octave apart. Directions cover half a circle, and widths are shares of the size.
SIZES, DIRECTIONS, WIDTHS = 0.7 * 2 ** (np.arange(16) / 3), 16, 8
# Logits; the log of the picture's error over its contrast; and of the camera, its sharpening, the steepening of its
# tone curve, the log of its grain over the contrast, and the logits of a blur of the stored values or of light.
HEADS = {"kind": len(KINDS), "round": len(SIZES), "path": len(SIZES), "direction": DIRECTIONS, "width": WIDTHS,
         "error": 1, "sharpening": 1, "steepening": 1, "grain": 1, "light": 2}
# Weights are (outputs, y, x, inputs). A side of 2 halves the map, and a side of 1 is a dense layer on the spectra.
PIXELS = [(48, 3, 3, INPUTS), (48, 3, 3, 48), (64, 2, 2, 48), (64, 3, 3, 64), (96, 2, 2, 64)]
SPECTRA = [(256, 64, 1, 16), (192, 1, 1, 256), (96, 1, 1, 192)]
TRUNK = [(96, 3, 3, 96)] * 3
# The program takes outputs in eights.
LAST = (72, 3, 3, 96)
# Training also asks for the kernel's response at so many frequencies, which teaches more than a size does.
RESPONSES = 256
# The length to which training brings the weights of one output, where a batch norm follows.
ROW_LENGTH = 2


class Layer(nn.Module):
    def __init__(self, shape: tuple[int, ...], is_rectified: bool, gain: float = 1) -> None:
        super().__init__()
        self.weight = nn.Parameter(gain * torch.randn(shape) / np.prod(shape[1:]) ** 0.5)
        self.norm = nn.BatchNorm2d(shape[0], momentum=0.03) if is_rectified else None

    def forward(self, x: Tensor) -> Tensor:
        weight, side = self.weight.to(x.dtype), self.weight.shape[2]
        if side == 1:
            x = (x.permute(0, 2, 3, 1) @ weight.flatten(1).T).permute(0, 3, 1, 2)
        else:
            x = F.conv2d(x, weight.permute(0, 3, 1, 2), stride=2 if side == 2 else 1, padding=side - 2)
        return self.norm(x).relu_() if self.norm else x

    def unfold(self, norm: nn.BatchNorm2d) -> None:
        """The weights hold the batch norm's scale. Its next batch takes that out again, and changes no output."""
        scale = self.weight.data.flatten(1).norm(dim=1) / ROW_LENGTH
        self.weight.data /= scale.view(-1, 1, 1, 1)

        def calibrate(_: nn.Module, inputs: tuple[Tensor]) -> None:
            variance, mean = torch.var_mean(inputs[0].detach().float(), (0, 2, 3))
            norm.weight.data.copy_(scale * (variance + norm.eps).sqrt())
            norm.bias.data += scale * mean
            hook.remove()

        hook = norm.register_forward_pre_hook(calibrate)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.pixels = nn.Sequential(*(Layer(shape, shape[2] == 3) for shape in PIXELS))
        self.spectra = nn.Sequential(*(Layer(shape, shape != SPECTRA[-1]) for shape in SPECTRA))
        self.trunk = nn.Sequential(*(Layer(shape, True) for shape in TRUNK))
        self.last, self.bias = Layer(LAST, False, 0.1), nn.Parameter(torch.zeros(LAST[0]))
        self.response = nn.Linear(LAST[3], RESPONSES)

    def layers(self) -> list[Layer]:
        return [*self.pixels, *self.spectra, *self.trunk, self.last]

    def start_from(self, file: Path) -> None:
        """Takes the weights that `export` wrote. Outputs that they lack start at zero."""
        parts = [part for layer in self.layers() for part in (layer.weight, *([layer.norm.bias] if layer.norm else []))]
        values = torch.from_numpy(np.fromfile(file, "<f2"))
        outputs = (len(values) - sum(part.numel() for part in parts[:-1])) // (self.last.weight[0].numel() + 1)
        self.last.weight.data.zero_()
        parts[-1:] = self.last.weight[:outputs], self.bias[:outputs]
        for part, value in zip(parts, values.split([part.numel() for part in parts])):
            part.data.copy_(value.view(part.shape))
        self.response.weight.data.zero_()
        for layer in self.layers():
            if layer.norm:
                layer.unfold(layer.norm)

    def forward(self, squares: Tensor, spectra: Tensor) -> tuple[dict[str, Tensor], Tensor]:
        """Each head's outputs, and the features that they come from. All are (n, y, x, channel)."""
        blocks = self.spectra(spectra.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
        cells = self.pixels(squares.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
        count, rows, columns, channels = blocks.shape
        joined = cells.reshape(count, rows, 2, columns, 2, channels) + blocks[:, :, None, :, None]
        features = self.trunk(joined.reshape(cells.shape).permute(0, 3, 1, 2))
        outputs = self.last(features).permute(0, 2, 3, 1).float() + self.bias
        heads = outputs[..., :sum(HEADS.values())].split(list(HEADS.values()), 3)
        return dict(zip(HEADS, heads)), features.permute(0, 2, 3, 1)
