"""Writes a checkpoint's weights into the program, and what they make of a small picture into its tests."""
import argparse
import json
from pathlib import Path

import torch
from torch import Tensor
from torch.fft import irfft2, rfft2

from ..light import to_light, to_tone
from .network import Network
from .rounds import Batch
from .shots import Shots

ROOT = Path(__file__).resolve().parents[2]
WEIGHTS = ROOT / "src/imaging/learned/weights.bin"
REFERENCE = ROOT / "test/imaging/learned/reference.json"
# The test builds the same shot.
WIDTH, HEIGHT, UNSEEN_ROWS, ROUNDS, EVERY = 64, 32, 3, 2, 37
KERNEL = [[0.1, 0.2, 0], [0, 0.3, 0.1], [0.05, 0, 0.25]]
BEND, NOISE, DOUBT = 0.7, 0.02, 0.4


def waves(channels: int, rate: float) -> Tensor:
    """Chirps, which hold every frequency."""
    c, y, x = torch.meshgrid(*(torch.arange(n).double() for n in (channels, HEIGHT, WIDTH)), indexing="ij")
    return torch.sin(rate * (x * x + x * y + 2 * y * y) + c).float()[None]


def corrections(network: Network, channels: int) -> list[float]:
    """What the rounds add to a picture's tones, at every so many samples."""
    kernel = torch.zeros(1, 1, HEIGHT, WIDTH)
    kernel[..., :3, :3] = torch.tensor(KERNEL)
    transfer = rfft2(kernel.roll((-1, -1), (2, 3)))
    bend, noise, growth, doubt = (torch.full((1, 1, 1, 1), value) for value in (BEND, NOISE, 0.0, DOUBT))
    sharp, start = (0.5 + contrast * waves(channels, 0.01) for contrast in (0.3, 0.25))
    observed = to_tone(irfft2(transfer * rfft2(to_light(sharp, bend))), bend) + NOISE * waves(channels, 0.7)
    seen = (torch.arange(HEIGHT) >= UNSEEN_ROWS).float().view(1, 1, -1, 1).expand(1, 1, HEIGHT, WIDTH)
    batch = Batch(Shots(sharp, observed, seen, transfer, bend, noise, growth, doubt), start)
    for _ in range(ROUNDS):
        batch.advance(network.weights(torch.float32), network.damping)
    return [round(value, 6) for value in (batch.picture - start).flatten()[::EVERY].tolist()]


def export(checkpoint: Path) -> None:
    saved, network = torch.load(checkpoint, weights_only=False), Network()
    network.load_state_dict({name: value.half().float() for name, value in saved["network"].items()})
    torch.cat([part.flatten() for part in network.parts()]).detach().numpy().astype("<f2").tofile(WEIGHTS)
    REFERENCE.write_text(json.dumps({"grey": corrections(network, 1), "colour": corrections(network, 3)}))
    print(f"Wrote the weights of step {saved['step']}, after {saved['seconds'] / 60:.0f} minutes on one core.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    with torch.no_grad():
        export(parser.parse_args().checkpoint)
