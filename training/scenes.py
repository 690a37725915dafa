"""Sharp pictures: photographs at several sizes, and generated print, occluding shapes and stars."""
from pathlib import Path
from typing import TypeAlias

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Array: TypeAlias = NDArray[np.float32]
Bytes: TypeAlias = NDArray[np.uint8]

SIDE = 80
# Opposite edges of a patch fade into each other over this many pixels, since blur wraps around it.
SEAM = 6
FONTS = Path("/usr/share/fonts/truetype/dejavu")
LETTERS = list("eeeettaaooiinnsshhrrdlcumwfgypbvkxzq      ETAOINSHRDLMW0123456789.,-")


def resized(image: Bytes, scale: float) -> Bytes:
    return cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)


def print_page(rng: Generator) -> Bytes:
    paper, ink = rng.uniform(170, 255) - rng.uniform(0, 20, 3), rng.uniform(0, 70) + rng.uniform(0, 30, 3)
    if rng.random() < 0.25:
        paper, ink = rng.uniform(0, 255, (2, 3))
    page = Image.new("RGB", (512, 512), tuple(paper.astype(int)))
    fonts = sorted(FONTS.glob("DejaVuS*.ttf"))
    size = int(np.exp(rng.uniform(np.log(18), np.log(90))))
    font = ImageFont.truetype(str(fonts[rng.integers(len(fonts))]), size)
    for top in range(0, 512, int(size * rng.uniform(1.1, 1.7))):
        ImageDraw.Draw(page).text((0, top), "".join(rng.choice(LETTERS, 1400 // size)), tuple(ink.astype(int)), font)
    return resized(np.asarray(page.rotate(rng.normal(0, 4) * rng.integers(2), Image.BICUBIC)), 0.5)


def shapes(rng: Generator, photos: list[Bytes]) -> Bytes:
    """Ellipses, polygons and strokes over one another: plain, striped or cut from a photograph."""
    side = 512
    canvas = np.full((side, side, 3), 128, np.uint8)
    palette = photos[rng.integers(len(photos))].reshape(-1, 3)
    for radius in np.sort(15 / np.sqrt(rng.uniform(0.004, 1, 400)))[::-1].astype(int)[:rng.integers(50, 400)]:
        left, top = rng.integers(-radius, side - radius, 2)
        area = canvas[max(top, 0):top + 2 * radius, max(left, 0):left + 2 * radius]
        mask = np.zeros(area.shape[:2], np.uint8)
        corners, kind = rng.integers(0, 2 * radius, (4, 2)).astype(np.int32), rng.random()
        if kind < 0.4:
            box = ((float(radius),) * 2, tuple(rng.uniform(0.5, 2, 2) * radius), rng.uniform(0, 180))
            cv2.ellipse(mask, box, 1, -1)
        elif kind < 0.85:
            cv2.fillConvexPoly(mask, cv2.convexHull(corners), 1)
        else:
            cv2.polylines(mask, [corners[:2]], False, 1, int(rng.integers(1, 7)))
        y, x = np.indices(mask.shape, np.float32)
        angle, kind = rng.uniform(0, np.pi), rng.random()
        along = (x * np.cos(angle) + y * np.sin(angle))[..., None]
        fill = palette[rng.integers(len(palette))] + along * rng.normal(0, 12) / radius
        if kind < 0.25:
            fill = fill + rng.uniform(8, 50) * np.sin(along * rng.uniform(0.25, 1.1) + rng.normal(0, 3) * np.sin(
                (x + y)[..., None] / radius))
        elif kind < 0.5:
            fill = photos[rng.integers(len(photos))][-mask.shape[0]:, -mask.shape[1]:]
        np.copyto(area, np.clip(fill, 0, 255).astype(np.uint8), where=mask[..., None] > 0)
    return resized(cv2.GaussianBlur(canvas, (0, 0), rng.uniform(0.4, 1.3)), 0.5)


def stars(rng: Generator) -> Bytes:
    sky = np.zeros((512, 512, 3), np.float32)
    count = int(np.exp(rng.uniform(np.log(100), np.log(2500))))
    rows, columns = rng.integers(0, 512, (2, count))
    sky[rows, columns] = 250 * (0.3 + rng.pareto(1.1, (count, 1))) * rng.uniform(0.7, 1, (count, 3))
    glow = cv2.resize(rng.random((6, 6, 3), np.float32) ** 3, (512, 512), interpolation=cv2.INTER_CUBIC)
    sky = cv2.GaussianBlur(sky, (0, 0), rng.uniform(0.7, 2.4)) + rng.uniform(0, 25) * glow + rng.uniform(3, 35)
    return resized(np.clip(sky, 0, 255).astype(np.uint8), 0.5)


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
