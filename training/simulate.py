"""Writes simulated shots: blurred/, sharp/, the true kernels/ of even blurs, others/ of bursts, and two lists."""
import argparse
import json
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from .simulator.bursts import burst
from .simulator.camera import eager_phone
from .simulator.common import log_uniform, to_bytes
from .simulator.scenes import Scenes
from .simulator.shots import Shot, kernel_in_file, shoot

# How often a shot is of each layout. A `sharp` one has no blur, and a `long` one an even shake that is long.
MIXES = {
    "even": {"even": 1.0},
    "all": {"even": 0.64, "roll": 0.14, "sharp": 0.13, "depth": 0.06, "subject": 0.03},
    "layers": {"layers": 1.0},
    "long": {"long": 1.0},
    "planes": {"planes": 1.0},
    "burst": {"three": 0.45, "short": 0.3, "walk": 0.25},
}


def random_shot(rng: Generator, scenes: Scenes, layout: str, side: int, is_sharpened: bool) -> tuple[Shot, str]:
    camera = eager_phone(rng) if is_sharpened else None
    scene = scenes.choose(rng, side)
    while scene.kind == "sky" and layout != "sharp":
        scene = scenes.choose(rng, side)
    if layout == "long":
        size = log_uniform(rng, side / 55, side / 24)
        return shoot(rng, scene, side, side, size, "shake", camera=camera), scene.kind
    size = 0 if layout == "sharp" else log_uniform(rng, 1.4, side / {"roll": 70, "planes": 100}.get(layout, 45))
    width = side * 4 // 3 if layout == "roll" else side
    return shoot(rng, scene, side, width, size, "even" if layout == "sharp" else layout, camera=camera), scene.kind


def write_burst(folder: Path, name: str, scenes: Scenes, rng: Generator, side: int, layout: str) -> None:
    scene = scenes.choose(rng, side)
    while scene.kind != "photo":
        scene = scenes.choose(rng, side)
    sharp, shots = burst(rng, scene, side, layout)
    others = folder / "others" / Path(name).stem
    others.mkdir(parents=True)
    paths = [folder / "sharp" / name, folder / "blurred" / name, others / "2.png", others / "3.png"]
    for path, image in zip(paths, [sharp, *shots]):
        cv2.imwrite(str(path), to_bytes(image))


def simulate(folder: Path, scenes: Scenes, rng: Generator, count: int, side: int, mix: dict[str, float],
             is_sharpened: bool) -> None:
    for name in ("blurred", "sharp", "kernels"):
        (folder / name).mkdir(parents=True)
    shots: dict[str, dict[str, object]] = {}
    for index in range(count):
        layout = str(rng.choice(list(mix), p=list(mix.values())))
        name = f"{index:04}.png"
        if layout in MIXES["burst"]:
            write_burst(folder, name, scenes, rng, side, layout)
            shots[name] = {"layout": layout}
            continue
        shot, scene = random_shot(rng, scenes, layout, side, is_sharpened)
        cv2.imwrite(str(folder / "blurred" / name), to_bytes(shot.observed))
        cv2.imwrite(str(folder / "sharp" / name), to_bytes(shot.sharp))
        if layout in ("even", "long"):
            np.savetxt(folder / "kernels" / f"{index:04}.txt", np.maximum(0, kernel_in_file(shot)), "%.6f")
        shots[name] = {"layout": layout, "scene": scene, "blur": shot.blur.kind, "camera": shot.camera.kind,
                       "night": shot.is_night}
    (folder / "pairs.json").write_text(json.dumps({name: name for name in shots}, indent=1))
    (folder / "shots.json").write_text(json.dumps(shots, indent=1))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("photos", type=Path, nargs="+", help="folders of sharp photographs")
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--side", type=int, default=512)
    parser.add_argument("--mix", choices=MIXES, default="even")
    parser.add_argument("--held-out", action="store_true", help="only the photographs that no network has seen")
    parser.add_argument("--grey", action="store_true")
    parser.add_argument("--sharpened", action="store_true", help="only phones that sharpen much")
    arguments = parser.parse_args()
    cv2.setNumThreads(0)
    random = np.random.default_rng([1, arguments.seed])
    simulate(arguments.folder, Scenes(random, arguments.photos, arguments.held_out, arguments.grey,
                                      drawn=2 + arguments.count // 40),
             random, arguments.count, arguments.side, MIXES[arguments.mix], arguments.sharpened)
