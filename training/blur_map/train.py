"""Trains the blur map on one thread. Run again, it goes on from its checkpoint."""
import argparse
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Optional

import cv2
import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

from ..precision import QUICKEST
from ..simulator.scenes import Scenes
from ..soap import Soap
from .examples import Example, Patch, example_from, random_patch
from .network import Network

RATE, OTHERS_RATE = 1.2e-3, 3e-3
# The rate climbs for so many steps, and falls to zero over this share of all.
WARM_UP, COOL_DOWN = 60, 0.6
# Patches and their side, step after step. In the larger ones, some cells see no border, as in a photo.
BATCHES = [(32, 128)] * 5 + [(14, 192)]
USES = 4
CHECKPOINT_EVERY = 300


def batches(rng: Generator, scenes: Scenes) -> Iterator[Example]:
    """Each patch serves several times, turned another way and among other patches."""
    def fresh(side: int) -> tuple[Patch, list[int]]:
        return random_patch(rng, scenes, side), rng.permutation(8)[:USES].tolist()

    later: dict[int, list[tuple[Patch, list[int]]]] = defaultdict(list)
    while True:
        for count, side in BATCHES:
            waiting = later[side]
            batch = [waiting.pop(rng.integers(len(waiting))) if len(waiting) > rng.uniform(30, 90) * count
                     else fresh(side) for _ in range(count)]
            examples = [example_from(patch, turns.pop()) for patch, turns in batch]
            waiting += [(patch, turns) for patch, turns in batch if turns]
            yield Example(*(torch.from_numpy(np.stack(field)) for field in zip(*examples)))


def surprise(logits: Tensor, odds: Tensor, weight: Tensor) -> Tensor:
    """Cross entropy cell by cell, and of the patch's mean logits, which is how the program pools cells."""
    cells = -((odds * logits.log_softmax(3)).sum(3) * weight).mean()
    shares = (weight / (weight.sum((1, 2), True) + 1e-6))[..., None]
    pooled = -((odds * shares).sum((1, 2)) * (logits * shares).sum((1, 2)).log_softmax(1)).sum(1)
    return cells + 0.5 * (pooled * weight.mean((1, 2))).mean()


def losses(network: Network, truth: Example) -> dict[str, Tensor]:
    heads, features = network(truth.squares.to(QUICKEST), truth.spectra.to(QUICKEST))
    direction, width, camera = (part[:, None, None] for part in (truth.direction, truth.width, truth.camera))
    is_round, is_path = truth.weight * truth.kind[..., 1:3].sum(3), truth.weight * truth.kind[..., 3]
    is_blurred, is_shot = is_round + is_path, (truth.weight > 0).float()
    misread = (torch.cat([heads["sharpening"], heads["steepening"]], 3) - camera[..., :2]) * is_shot[..., None]
    light = torch.cat([1 - camera[..., 2:], camera[..., 2:]], 3)
    grain = torch.nn.functional.smooth_l1_loss(heads["grain"][..., 0], truth.grain, reduction="none", beta=0.3)
    pooled = (features * is_blurred[..., None]).sum((1, 2)) / (is_blurred.sum((1, 2))[:, None] + 1e-6)
    return {
        "kind": 1.5 * surprise(heads["kind"], truth.kind, truth.weight),
        "round": 1.5 * surprise(heads["round"], truth.size, is_round),
        "path": surprise(heads["path"], truth.size, is_path),
        "direction": surprise(heads["direction"], direction, is_path),
        "width": 0.5 * surprise(heads["width"], width, is_path),
        "error": 2 * torch.nn.functional.smooth_l1_loss(heads["error"][..., 0], truth.error, beta=0.3),
        "camera": 3 * misread.square().mean() + 5 * misread.mean((1, 2)).square().mean(),
        "light": 2 * surprise(heads["light"], light, is_blurred),
        "grain": 1.5 * (grain * is_shot).mean(),
        "response": 6 * (((network.response(pooled) - truth.response) ** 2).mean(1) * is_blurred.mean((1, 2))).mean(),
    }


def train(photos: list[Path], checkpoint: Path, steps: int, start: Optional[Path]) -> None:
    torch.manual_seed(0)
    scenes, network = Scenes(np.random.default_rng(0), photos, held_out=False, is_grey=True, drawn=90), Network()
    weights = [layer.weight for layer in network.layers()]
    soaps = [Soap(weight) for weight in weights]
    adam = torch.optim.Adam([part for part in network.parameters() if part.ndim < 4])
    first, began = 0, time.process_time()
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=False)
        network.load_state_dict(saved["network"])
        adam.load_state_dict(saved["adam"])
        soaps, first, began = saved["soaps"], saved["step"], began - saved["seconds"]
    elif start:
        network.start_from(start)
    history: dict[str, list[float]] = defaultdict(list)

    for step, batch in zip(range(first + 1, steps + 1), batches(np.random.default_rng(first + 1), scenes)):
        network.zero_grad(set_to_none=True)
        parts = losses(network, batch)
        torch.stack(list(parts.values())).sum().backward()
        pace = min(1, (step - first) / WARM_UP, (1 - (step - 1) / steps) / COOL_DOWN)
        if torch.nn.utils.clip_grad_norm_(network.parameters(), 5).isfinite():
            with torch.no_grad():
                for soap, weight in zip(soaps, weights):
                    soap.step(weight, weight.grad, RATE * pace)
            adam.param_groups[0]["lr"] = OTHERS_RATE * pace
            adam.step()
        for name, loss in parts.items():
            history[name].append(loss.item())

        if step % CHECKPOINT_EVERY == 0 or step == steps:
            seconds = time.process_time() - began
            torch.save({"network": network.state_dict(), "adam": adam.state_dict(), "soaps": soaps, "step": step,
                        "seconds": seconds}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            means = "  ".join(f"{name} {np.mean(values):.3f}" for name, values in history.items())
            print(f"step {step}, {seconds / 60:.1f} min: {means}", flush=True)
            history.clear()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("photos", type=Path, nargs="+", help="folders of sharp photographs")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--start", type=Path, help="weights to begin with, in place of random ones")
    arguments = parser.parse_args()
    cv2.setNumThreads(0)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    train(arguments.photos, arguments.checkpoint, arguments.steps, arguments.start)
