"""Writes a checkpoint's weights into the program, and what they make of a small picture into its tests."""
import argparse
import json
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from .inputs import inputs_of
from .network import Network

ROOT = Path(__file__).resolve().parents[2]
WEIGHTS = ROOT / "src/imaging/blind/map/map.bin"
REFERENCE = ROOT / "test/imaging/blind/map/reference.json"
# The test draws the same picture.
WIDTH, HEIGHT, EVERY = 160, 96, 11


def folded(network: Network) -> list[Tensor]:
    """Each layer's weights and, if it is rectified or the last, its biases, with the batch norm folded in."""
    parts = []
    for layer in network.layers():
        if norm := layer.norm:
            scale = norm.weight / (norm.running_var + norm.eps).sqrt()
            parts += [layer.weight * scale.view(-1, 1, 1, 1), norm.bias - scale * norm.running_mean]
        else:
            parts.append(layer.weight)
    return [*parts, network.bias]


def export(checkpoint: Path) -> None:
    saved, network = torch.load(checkpoint, weights_only=False), Network().eval()
    network.load_state_dict(saved["network"])
    torch.cat([part.flatten() for part in folded(network)]).numpy().astype("<f2").tofile(WEIGHTS)
    y, x = np.indices((HEIGHT, WIDTH))
    chirp = (0.6 + 0.4 * np.sin(0.003 * (x * x + x * y + 2 * y * y))).astype(np.float32)
    heads, _ = network(*(torch.from_numpy(part)[None] for part in inputs_of(chirp)[:2]))
    outputs = torch.cat(list(heads.values()), 3)
    REFERENCE.write_text(json.dumps([round(value, 3) for value in outputs.flatten()[::EVERY].tolist()]))
    print(f"Wrote the weights of step {saved['step']}, after {saved['seconds'] / 60:.0f} minutes on one core.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    with torch.no_grad():
        export(parser.parse_args().checkpoint)
