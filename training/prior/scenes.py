"""Sharp pictures: photographs at several sizes, and generated print, occluding shapes and stars."""
from pathlib import Path

import numpy as np
from numpy.random import Generator
from PIL import Image

from ..simulator.common import Array, resized
from ..simulator.drawings import print_page, shapes, stars

SIDE = 80
# Opposite edges of a patch fade into each other over this many pixels, since blur wraps around it.
SEAM = 6


class Scenes:
    def __init__(self, folder: Path, rng: Generator) -> None:
        photos = [np.asarray(Image.open(path).convert("RGB")) for path in sorted(folder.glob("*.png"))]
        if not photos:
            raise SystemExit(f"{folder} holds no PNG file.")
        shelves = [
            (0.27, photos), (0.27, [resized(photo, 0.7) for photo in photos]),
            (0.17, [resized(photo, 0.5) for photo in photos]), (0.08, [resized(photo, 0.33) for photo in photos]),
            (0.05, [resized(photo, 1.6) for photo in photos]),
            (0.05, [print_page(rng) for _ in range(80)]), (0.085, [shapes(rng, photos) for _ in range(120)]),
            (0.025, [stars(rng) for _ in range(40)]),
        ]
        self.shares = [share for share, _ in shelves]
        self.shelves = [pictures for _, pictures in shelves]

    def patch(self, rng: Generator, channels: int) -> Array:
        """(channel, y, x), from 0 to 1. Flat patches are mostly passed over."""
        shelf = self.shelves[rng.choice(len(self.shelves), p=self.shares)]
        while True:
            picture = shelf[rng.integers(len(shelf))]
            top, left = (rng.integers(length - SIDE - SEAM) for length in picture.shape[:2])
            cut = picture[top:top + SIDE + SEAM, left:left + SIDE + SEAM]
            if cut[::4, ::4, 1].std() > 22 * rng.random():
                break
        patch = np.rot90(cut[::rng.choice([-1, 1])], rng.integers(4)).transpose(2, 0, 1).astype(np.float32) / 255
        if channels == 1:
            patch = (patch * rng.dirichlet([3, 6, 1]).astype(np.float32)[:, None, None]).sum(0, keepdims=True)
        elif rng.random() < 0.4:
            grey = patch.mean(0)
            patch = grey + rng.uniform(0.6, 1.7) * (patch[rng.permutation(3)] - grey)
        fade = (np.arange(SEAM, dtype=np.float32) + 0.5) / SEAM
        for _ in range(2):
            patch[..., :SEAM] = fade * patch[..., :SEAM] + (1 - fade) * patch[..., SIDE:]
            patch = patch[..., :SIDE].swapaxes(1, 2)
        patch = np.roll(patch, (-SEAM // 2, -SEAM // 2), (1, 2))
        gain = rng.uniform(0.7, 1.35)
        return np.clip(gain * patch + (1 - gain) * patch.mean() * rng.random(), 0, 1)
