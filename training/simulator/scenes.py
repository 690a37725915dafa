"""Sharp scenes: photographs at several sizes, and drawings. Some photographs are held out of training."""
from pathlib import Path
from typing import Callable, NamedTuple

import cv2
import numpy as np
from numpy.random import Generator

from . import drawings
from .common import Array, Bytes, like, log_uniform, resized, smoothed, to_floats

HELD_OUT_EVERY = 6
# In pixels: the grid on which a scene's detail is known.
GRID = 8
# A sharp edge has this share of its coarse detail's energy in fine detail, or more.
CRISP = 0.04


class Scene(NamedTuple):
    kind: str
    picture: Bytes
    # On the grid: the size of the coarse detail, and 1 where the scene has no blur of its own.
    detail: Array
    focused: Array


def scene_of(kind: str, picture: Bytes, is_grey: bool) -> Scene:
    grey = cv2.transform(picture, np.full((1, 3), 1 / 3))
    plane = to_floats(grey)
    fine, coarse = (cv2.resize(np.square(band), None, fx=1 / GRID, fy=1 / GRID, interpolation=cv2.INTER_AREA)
                    for band in (plane - smoothed(plane, 0.7), smoothed(plane, 1) - smoothed(plane, 3)))
    focused = (cv2.blur(fine, (5, 5)) > CRISP * cv2.blur(coarse, (5, 5))) | (kind != "photo")
    return Scene(kind, grey if is_grey else picture, np.sqrt(coarse), focused.astype(np.float32))


def read_photos(folders: list[Path], held_out: bool) -> list[Bytes]:
    paths = [path for folder in folders for path in sorted(folder.iterdir()) if path.suffix in (".png", ".jpg")]
    if len(paths) < HELD_OUT_EVERY:
        raise SystemExit(f"The folders must hold at least {HELD_OUT_EVERY} PNG or JPEG photographs.")
    return [cv2.imread(str(path)) for i, path in enumerate(paths) if (i % HELD_OUT_EVERY == 4) == held_out]


class Scenes:
    def __init__(self, rng: Generator, folders: list[Path], held_out: bool, is_grey: bool, drawn: int) -> None:
        """Each kind of drawing is made `drawn` times."""
        photos = read_photos(folders, held_out)
        sizes = [resized(photo, scale) for photo in photos for scale in (1, 0.7, 0.5)]
        kinds: dict[str, tuple[float, Callable[[], Bytes]]] = {
            "print": (0.1, lambda: drawings.document(rng)), "code": (0.045, lambda: drawings.code(rng)),
            "lattice": (0.06, lambda: drawings.lattice(rng, photos)),
            "shapes": (0.04, lambda: drawings.shapes(rng, photos)), "stars": (0.015, lambda: drawings.stars(rng)),
            "cells": (0.015, lambda: drawings.cells(rng)), "sky": (0.025, lambda: drawings.sky(rng)),
        }
        self.shelves = [[scene_of("photo", photo, is_grey) for photo in sizes]]
        self.shelves += [[scene_of(kind, draw(), is_grey) for _ in range(drawn)] for kind, (_, draw) in kinds.items()]
        shares = [share for share, _ in kinds.values()]
        self.shares = np.cumsum([1 - sum(shares), *shares])

    def choose(self, rng: Generator, least_side: int = 0) -> Scene:
        while True:
            shelf = self.shelves[int(np.searchsorted(self.shares[:-1], rng.random()))]
            scene = shelf[rng.integers(len(shelf))]
            if min(scene.picture.shape[:2]) >= least_side:
                return scene


def cut(rng: Generator, scene: Scene, height: int, width: int, zoom: float, tries: int) -> tuple[Array, Array]:
    """The most detailed of a few random parts, enlarged by at least `zoom`, and its grid of what is in focus."""
    if rng.random() < 0.5 and scene.kind not in ("print", "code") or rng.random() < 0.15:
        scene = Scene(scene.kind, *(part.swapaxes(0, 1) for part in scene[1:]))
    rows, columns = scene.picture.shape[:2]
    zoom = max(zoom, height / rows, width / columns)
    down, across = int(height / zoom), int(width / zoom)

    def on_grid(plane: Array, top: int, left: int) -> Array:
        return plane[top // GRID:(top + down) // GRID, left // GRID:(left + across) // GRID]

    corners = rng.integers(0, [rows - down + 1, columns - across + 1], (tries, 2)).tolist()
    top, left = max(corners, key=lambda at: float((on_grid(scene.detail, *at) * on_grid(scene.focused, *at)).sum()))
    step = int(rng.choice([-1, 1]))
    part = np.ascontiguousarray(scene.picture[top:top + down, left:left + across][:, ::step])
    if zoom != 1:
        part = cv2.resize(part, (width, height), interpolation=cv2.INTER_CUBIC)
    return to_floats(part), np.ascontiguousarray(on_grid(scene.focused, top, left)[:, ::step])


def at_night(rng: Generator, light: Array, reach: float) -> Array:
    """The scene dimmed, with lamps and lit windows. Some are bright enough to clip along a blur of this reach."""
    height, width = light.shape[:2]
    lamps = np.zeros_like(light)
    for _ in range(int(log_uniform(rng, 1, 25) * (height * width / 128**2) ** 0.5)):
        x, y = int(rng.integers(width)), int(rng.integers(height))
        strength = log_uniform(rng, 0.5, 6 + 5 * reach) * rng.uniform(0.5, 1, 3)
        if rng.random() < 0.8:
            cv2.circle(lamps, (x, y), int(log_uniform(rng, 0.5, 5)), strength.tolist(), -1)
        else:
            across, down = (int(log_uniform(rng, 1, 25)) for _ in range(2))
            cv2.rectangle(lamps, (x, y), (x + across, y + down), (strength**0.5 / 2).tolist(), -1)
    glow = smoothed(lamps, 0.6) + log_uniform(rng, 0.002, 0.05) * cv2.blur(cv2.blur(lamps, (9, 9)), (13, 13))
    # What was brightest by day gives light of its own.
    signs = np.maximum(light - 0.7, 0) * log_uniform(rng, 0.3, 15) * (rng.random() < 0.4)
    return np.asarray(light * log_uniform(rng, 0.025, 0.6) + glow + signs, np.float32)


def outline(rng: Generator, image: Array, radius: float) -> Array:
    """1 within a random blob of about this radius, as a share of the shorter side."""
    height, width = image.shape[:2]
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    wobble = sum(rng.normal(0, 0.2 / n) * np.sin(n * angles + rng.uniform(0, 7)) for n in range(2, 7))
    centre = np.array([width, height]) * rng.uniform(0.3, 0.7, 2)
    rim = centre + (radius * min(height, width) * (1 + wobble) * np.stack([np.cos(angles), np.sin(angles)])).T
    mask = cv2.fillPoly(np.zeros((height, width), np.float32), [rim.astype(np.int32)], 1)
    return like(smoothed(mask, 0.6), image)
