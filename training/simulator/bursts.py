"""Several shots of one scene, taken by hand: each is framed, exposed and shaken in its own way."""
from typing import NamedTuple

import cv2
import numpy as np
from numpy.random import Generator

from . import blurs
from .camera import random_camera, record, to_light, to_tones
from .common import Array, log_uniform, to_bytes, to_floats
from .scenes import Scene, cut, outline

MARGIN = 48


class Burst(NamedTuple):
    """`sharp` is in the first shot's frame."""
    sharp: Array
    shots: list[Array]


def reframed(rng: Generator, light: Array) -> Array:
    side = len(light)
    corners = np.array([[0, 0], [side, 0], [0, side], [side, side]], np.float32)
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.normal(0, 1.5), 1 + rng.normal(0, 0.01))
    moved = cv2.transform(corners[None], turn)[0] + rng.normal(0, 10, 2) + rng.normal(0, 1.5, (4, 2))
    return cv2.warpPerspective(light, cv2.getPerspectiveTransform(corners, moved.astype(np.float32)), (side, side),
                               flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REFLECT)


def burst(rng: Generator, scene: Scene, side: int, layout: str) -> Burst:
    """The `layout` is `three` shaken shots; `walk`, in which something also crosses the scene; or one `short` other."""
    camera = random_camera(rng, may_enlarge=False)._replace(zoom=1, second_jpeg=0, noise=log_uniform(rng, 0.004, 0.02))
    light = to_light(cut(rng, scene, side + 2 * MARGIN, side + 2 * MARGIN, 1, 8)[0], camera)
    walker, cover = light[::-1, ::-1], outline(rng, light, 0.14) * (layout == "walk")
    shots = []
    for index in range(2 if layout == "short" else 3):
        shown, mask = (np.roll(image, (index - 1) * side // 8, 1) for image in (walker, cover))
        seen = mask * shown + (1 - mask) * light
        if index == 0:
            sharp = to_tones(seen, camera)[MARGIN:-MARGIN, MARGIN:-MARGIN]
        else:
            tint = rng.uniform(0.92, 1.08, seen.shape[2:]) * log_uniform(rng, 0.5, 1.3)
            seen = reframed(rng, seen) * tint.astype(np.float32)
        if index > 0 and layout == "short":
            camera = camera._replace(noise=log_uniform(rng, 0.04, 0.12))
        else:
            seen = blurs.blurred(seen, blurs.shake(rng, log_uniform(rng, 2.5, side / 55)).kernel)
        shots.append(to_floats(to_bytes(record(rng, seen[MARGIN:-MARGIN, MARGIN:-MARGIN], camera))))
    return Burst(sharp, shots)
