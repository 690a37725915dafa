"""A scene, a blur and a camera make a shot. Patches for training and whole pictures are made alike."""
from typing import NamedTuple, Optional

import numpy as np
from numpy.random import Generator

from . import blurs
from .blurs import SHARP, Blur, blurred
from .camera import Camera, at_size, black_edge, overlaid, random_camera, record, subtitle, through_jpeg, to_light, \
    to_tones
from .common import Array, like, log_uniform, smoothed, to_bytes, to_floats, waves
from .scenes import Scene, at_night, cut, outline


class Shot(NamedTuple):
    observed: Array
    # What the same camera makes of the scene with no blur, noise or processing.
    sharp: Array
    # The same with the blur.
    clean: Array
    # In the sensor's pixels. Where `inside` is 0, the picture has `other` instead.
    blur: Blur
    other: Blur
    inside: Array
    # On a coarser grid: 1 where the scene has no blur of its own.
    focused: Array
    camera: Camera
    is_night: bool


def shoot(rng: Generator, scene: Scene, height: int, width: int, size: float, layout: str = "even",
          as_stored: bool = False, camera: Optional[Camera] = None) -> Shot:
    """
    `size` is the blur's in the file's pixels, and 0 for none. The `layout` is `even`; `shake`, an even path;
    `roll`; `subject`, which moves before a sharp ground; `depth`, a sharp subject before a blurred ground; `planes`,
    of which either is further out of focus; or `layers`, which move differently. With `as_stored`, the blur acts on
    the tones under any camera, as an editor's does.
    """
    camera = camera or random_camera(rng, may_enlarge=size > 2.5 and layout == "even")
    size /= camera.zoom
    make = {"even": blurs.random_blur, "depth": blurs.aperture, "planes": blurs.aperture}.get(layout, blurs.shake)
    blur = make(rng, size) if size else SHARP
    margin = len(blur.kernel) // 2 + (20 if layout == "roll" else 0)
    rows, columns = (round(side / camera.zoom) for side in (height, width))
    # Under a long blur, a scene may well be softer than its pixels.
    zoom = log_uniform(rng, 1, 1 + size / 5) if rng.random() < 0.4 else 1
    tones, focused = cut(rng, scene, rows + 2 * margin, columns + 2 * margin, zoom, int(rng.choice([1, 4, 8, 12])))
    light = to_light(tones, camera) * np.float32(log_uniform(rng, 0.35, 1.7) ** (camera.gamma / 2.2))
    is_night = scene.kind in ("photo", "lattice", "shapes") and rng.random() < 0.24
    if is_night:
        light = at_night(rng, light, margin)
    if rng.random() < 0.3:
        light = smoothed(light, rng.uniform(0.3, 0.6))

    power = np.float32(camera.gamma if as_stored else 1)
    light = light ** (1 / power)
    inside, other = np.ones(light.shape[:2], np.float32), blur
    if layout == "roll" and blur.path is not None:
        seen = blurs.rolled(rng, light, blur.path, log_uniform(rng, 0.6, 4))
    elif layout in ("subject", "depth", "planes"):
        mask = outline(rng, light, rng.uniform(0.15, 0.42))
        nearer = size * rng.uniform(-0.7, 0.75) * (layout == "planes")
        other = blurs.aperture(rng, nearer) if nearer > 0.4 else SHARP
        is_in_front = layout == "subject" or layout == "planes" and rng.random() < 0.5
        front, back = (blur, other) if is_in_front else (other, blur)
        cover = blurred(mask, front.kernel).reshape(mask.shape)
        seen = blurred(light * mask, front.kernel) + (1 - cover) * blurred(light, back.kernel)
        inside = cover if is_in_front else 1 - cover
    elif layout == "layers" and blur.path is not None:
        other = Blur("path", blurs.drawn(blurs.varied(rng, blur.path), 0.5))
        depth = log_uniform(rng, 0.5, 8) * waves(rng, len(light), light.shape[1], 3)
        inside = like(np.clip(0.5 + depth, 0, 1), light)
        seen = inside * blurred(light, blur.kernel) + (1 - inside) * blurred(light, other.kernel)
    else:
        seen = blurred(light, blur.kernel)
    light, seen = light**power, np.maximum(seen, 0) ** power

    def framed(image: Array) -> Array:
        return image[margin:margin + rows, margin:margin + columns]

    observed = at_size(record(rng, framed(seen), camera), camera, height, width)
    sharp, clean = (at_size(to_tones(framed(image), camera), camera, height, width) for image in (light, seen))
    extra = rng.random()
    if extra < 0.06:
        overlay = (subtitle if extra < 0.04 else black_edge)(rng, height, width)
        observed, sharp, clean = (overlaid(image, overlay) for image in (observed, sharp, clean))
    observed = to_floats(to_bytes(through_jpeg(observed, camera.second_jpeg)))
    share = margin / (rows + 2 * margin), margin / (columns + 2 * margin)
    top, left = (int(part * side) for part, side in zip(share, focused.shape))
    focused = focused[top:len(focused) - top, left:focused.shape[1] - left]
    inside = framed(inside).reshape(rows, columns)
    return Shot(observed, sharp, clean, blur, other, inside, focused, camera, is_night)


def kernel_in_file(shot: Shot) -> Array:
    """The blur in the file's pixels."""
    return blurs.zoomed(shot.blur.kernel, shot.camera.zoom)
