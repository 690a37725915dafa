"""Trains the learned prior on one thread. Run again, it goes on from its checkpoint."""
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
from .first_pass import total_variation
from .network import Network
from .rounds import Batch
from .shots import Shots, random_shots

SHOTS, RATE, DAMPING_RATE = 8, 4e-4, 1e-3
# The rate climbs for so many steps, and falls to zero over this share of all.
WARM_UP, COOL_DOWN = 200, 0.8
# A step takes one batch through two rounds. The batches take turns, so that steps in a row see other pictures.
IN_FLIGHT = 6
CHECKPOINT_EVERY = 500


class Lesson:
    """A batch, and the error that its loss is measured against."""

    def __init__(self, rng: Generator, shots: Shots, start: Tensor) -> None:
        self.batch = Batch(shots, start)
        self.rounds = rng.choice([2, 4, 6], p=[0.35, 0.45, 0.2])
        self.first_error = self.batch.error_of(self.batch.picture)
        # A flat patch has little error to lose, and counts for less, as it does in a whole picture.
        self.yardstick = self.first_error + 0.03 * shots.noise.flatten()

    def loss(self, network: Network, gains: dict[str, list[float]]) -> Tensor:
        batch, weights = self.batch, network.weights(QUICKEST)
        early, late = (batch.error_of(batch.advance(weights, network.damping)) for _ in range(2))
        batch.detach()
        for gain, doubt in zip((10 * (self.first_error / late).log10()).tolist(), batch.shots.doubt):
            kind = "inexact" if doubt > 0 else "grey" if batch.picture.shape[1] == 1 else "colour"
            gains[f"{kind}/{batch.round}"].append(gain)
        return ((0.3 * early + late) / self.yardstick).mean()


def syllabus(rng: Generator, scenes: Scenes) -> Iterator[Lesson]:
    """A first pass costs half as much as a step, so each serves again later, mirrored."""
    later: list[Lesson] = []
    while True:
        shots = random_shots(rng, scenes, SHOTS, int(rng.choice([1, 3], p=[0.4, 0.6])))
        start = total_variation(shots)
        yield Lesson(rng, shots, start)
        later.append(Lesson(rng, shots.mirrored(), start.mT.contiguous()))
        if len(later) > 30:
            yield later.pop(0)


def train(photos: list[Path], checkpoint: Path, steps: int, start: Optional[Path]) -> None:
    torch.manual_seed(0)
    scenes, network = Scenes(np.random.default_rng(0), photos, held_out=False, is_grey=False, drawn=60), Network()
    if start:
        network.start_from(start)
    soaps = {name: Soap(layer) for name, layer in network.layers.items()}
    adam = torch.optim.Adam([network.damping])
    first, began = 0, time.process_time()
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=False)
        network.load_state_dict(saved["network"])
        adam.load_state_dict(saved["adam"])
        soaps, first, began = saved["soaps"], saved["step"], began - saved["seconds"]
    torch.manual_seed(first)
    coming = syllabus(np.random.default_rng(first + 1), scenes)
    lessons: list[Lesson] = []
    gains: dict[str, list[float]] = defaultdict(list)

    for step in range(first + 1, steps + 1):
        while len(lessons) < IN_FLIGHT:
            lessons.append(next(coming))
        lesson = lessons.pop(0)
        network.zero_grad(set_to_none=True)
        lesson.loss(network, gains).backward()
        if lesson.batch.round < lesson.rounds:
            lessons.append(lesson)
        pace = min(1, step / WARM_UP, (1 - (step - 1) / steps) / COOL_DOWN)
        if torch.nn.utils.clip_grad_norm_(network.parameters(), 1).isfinite():
            with torch.no_grad():
                for name, layer in network.layers.items():
                    soaps[name].step(layer, layer.grad, RATE * pace)
            adam.param_groups[0]["lr"] = DAMPING_RATE * pace
            adam.step()

        if step % CHECKPOINT_EVERY == 0 or step == steps:
            seconds = time.process_time() - began
            torch.save({"network": network.state_dict(), "adam": adam.state_dict(), "soaps": soaps, "step": step,
                        "seconds": seconds}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            medians = "  ".join(f"{kind} {np.median(gains[kind]):+.2f}" for kind in sorted(gains))
            print(f"step {step}, {seconds / 60:.1f} min, dB over TV by kind/round: {medians}", flush=True)
            gains.clear()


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
