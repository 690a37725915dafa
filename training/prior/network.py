"""The network: one small U-Net, applied round after round to a picture and to what the data say against it."""
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor, nn

from ..unet import Channels, Weights, cell_means, random_layers, shapes, to_cells, weights_of

# Per 2x2 cell: four pixels each of three colours and four planes of evidence, and four conditions. Out come colours.
CHANNELS = Channels(32, 48, 64, 96, 12)
# The scale of the correction.
STEP = 0.25


class Network(nn.Module):
    """It has no biases, so scaling its input scales its output: any exposure is the same to it."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = random_layers(CHANNELS)
        # Per filter (brightness boldly, brightness warily, colour), log damping as a linear form in `Batch.traits`.
        self.damping = nn.Parameter(torch.tensor([[-4.4, 1.4, 0.3, -0.7, 1], [-2.7, 1.1, 0.2, -0.5, 1.2],
                                                  [-2.6, 1.1, 0.4, 0.3, 0.8]]))

    def parts(self) -> list[Tensor]:
        """In the order of the weights file."""
        return [*(self.layers[name] for name in shapes(CHANNELS)), self.damping]

    def start_from(self, file: Path) -> None:
        values = torch.from_numpy(np.fromfile(file, "<f2")).split([part.numel() for part in self.parts()])
        for part, value in zip(self.parts(), values):
            part.data.copy_(value.view(part.shape))

    def weights(self, dtype: torch.dtype) -> Weights:
        return weights_of(self.layers, dtype)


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
