"""From light to a file: noise, demosaicing, a tone curve, denoising, sharpening, JPEG, resizing and JPEG again."""
from typing import NamedTuple

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw

from .common import Array, like, log_uniform, smoothed, to_bytes, to_floats
from .drawings import random_font, random_words

# In pixels. The program undoes any sharpening as an unsharp mask of this radius.
SHARPENING_RADIUS = 1.5


class Camera(NamedTuple):
    """A step whose amount is 0 is left out."""
    # A textbook's camera has a gamma of 1 and white noise.
    kind: str
    gamma: float
    noise: float
    has_mosaic: bool
    contrast: float
    denoising: float
    sharpening: float
    radius: float
    jpeg: int
    # The file's size over the sensor's.
    zoom: float
    enlarger: int
    second_jpeg: int


def random_camera(rng: Generator, may_enlarge: bool) -> Camera:
    return camera_of(rng, str(rng.choice(["textbook", "camera", "phone"], p=[0.14, 0.36, 0.5])), may_enlarge)


def camera_of(rng: Generator, kind: str, may_enlarge: bool) -> Camera:
    def sometimes(share: float, least: float, most: float) -> float:
        return rng.uniform(least, most) * (rng.random() < share)

    if kind == "textbook":
        noise = log_uniform(rng, 0.001, 0.03)
        return Camera(kind, 1, noise, False, 0, 0, 0, 1, int(sometimes(0.25, 80, 98)), 1, 0, 0)
    is_phone, resizing = kind == "phone", rng.random()
    zoom = rng.uniform(0.5, 0.9) if resizing < 0.25 else rng.uniform(1.2, 2.2) if resizing > 0.93 and may_enlarge else 1
    return Camera(
        kind, gamma=rng.uniform(1.9, 2.5), noise=log_uniform(rng, 0.003, 0.04), has_mosaic=rng.random() < 0.5,
        contrast=sometimes(0.9 if is_phone else 0.3, 0, 0.7), denoising=sometimes(0.85 * is_phone, 0.6, 2),
        sharpening=sometimes(0.9, 0.2, 1.5) if is_phone else sometimes(0.2, 0.1, 0.6), radius=rng.uniform(0.8, 2.2),
        jpeg=int(sometimes(0.8, 78, 98)), zoom=zoom, second_jpeg=int(sometimes(0.4 if is_phone else 0.2, 55, 95)),
        enlarger=int(rng.choice([cv2.INTER_NEAREST_EXACT, cv2.INTER_LINEAR, cv2.INTER_CUBIC, cv2.INTER_LANCZOS4],
                                p=[0.1, 0.3, 0.4, 0.2])))


def eager_phone(rng: Generator) -> Camera:
    """One that sharpens so much that a blurred picture looks nearly sharp."""
    return camera_of(rng, "phone", False)._replace(sharpening=rng.uniform(0.8, 1.8), zoom=1)


def plain_sharpening(camera: Camera) -> float:
    """The amount at `SHARPENING_RADIUS` that does as much to the middle frequencies, which a blur lets through."""
    def lifted(radius: float) -> float:
        return float(1 - np.exp(-2 * (np.pi * radius * 0.12) ** 2))

    return camera.sharpening * lifted(camera.radius * camera.zoom) / lifted(SHARPENING_RADIUS)


def grain_of(observed: Array, clean: Array) -> Array:
    """
    At half the size: all that the camera did to the brightness at the lower frequencies, which count under a blur.
    White noise keeps its size.
    """
    grain = np.atleast_3d(observed - clean)
    plane = grain.sum(2) / np.float32(grain.shape[2] ** 0.5)
    return 2.2 * cv2.resize(plane - smoothed(plane, 3), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)


def to_light(tones: Array, camera: Camera) -> Array:
    return cv2.pow(tones, camera.gamma)


def to_tones(light: Array, camera: Camera) -> Array:
    tones = cv2.pow(np.clip(light, 0, 1), 1 / camera.gamma)
    return tones + np.float32(camera.contrast) * tones * (1 - tones) * (2 * tones - 1) if camera.contrast else tones


def demosaiced(light: Array) -> Array:
    mosaic = light.copy() if light.ndim == 2 else light[..., 1].copy()
    if light.ndim == 3:
        mosaic[::2, ::2], mosaic[1::2, 1::2] = light[::2, ::2, 2], light[1::2, 1::2, 0]
    colours = cv2.cvtColor((np.clip(mosaic, 0, 1) * 65535).astype(np.uint16), cv2.COLOR_BayerBG2BGR_EA)
    # A camera keeps the brightness as sharp as the sensor's pixels, and interpolates only the colour.
    if light.ndim == 2:
        return (cv2.cvtColor(colours, cv2.COLOR_BGR2GRAY).astype(np.float32) / 65535 + mosaic) / 2
    return (colours.astype(np.float32) / 65535 + light) / 2


def denoised(rng: Generator, tones: Array, strength: float) -> Array:
    if rng.random() < 0.6:
        # The filter adds up the colours' differences.
        return cv2.bilateralFilter(tones, int(rng.choice([5, 7])), 2 * strength * (3 if tones.ndim == 3 else 1), 2)
    return to_floats(cv2.fastNlMeansDenoising(to_bytes(tones), None, 255 * strength, 5, 7))


def through_jpeg(tones: Array, quality: int) -> Array:
    if not quality:
        return tones
    return to_floats(cv2.imdecode(cv2.imencode(".jpg", to_bytes(tones), [cv2.IMWRITE_JPEG_QUALITY, quality])[1], -1))


def at_size(tones: Array, camera: Camera, height: int, width: int) -> Array:
    how = cv2.INTER_AREA if height < len(tones) else camera.enlarger
    return tones if tones.shape[:2] == (height, width) else cv2.resize(tones, (width, height), interpolation=how)


def record(rng: Generator, light: Array, camera: Camera) -> Array:
    """What the camera itself stores."""
    grain = np.float32(camera.noise) * rng.standard_normal(light.shape, np.float32)
    light = light + (grain if camera.kind == "textbook" else grain * np.sqrt(np.maximum(light, 0) + np.float32(0.01)))
    tones = to_tones(demosaiced(light) if camera.has_mosaic else light, camera)
    if camera.denoising:
        tones = denoised(rng, tones, camera.denoising * max(0.004, 0.55 * camera.noise))
    if camera.sharpening:
        tones = tones + np.float32(camera.sharpening) * (tones - smoothed(tones, camera.radius))
    return through_jpeg(tones, camera.jpeg)


def subtitle(rng: Generator, height: int, width: int) -> tuple[Array, Array]:
    """The cover and the tone of a line of outlined letters."""
    size, layer = int(log_uniform(rng, 12, 34)), Image.new("L", (width, height))
    at = (int(width * rng.uniform(0, 0.3)), int((height - 1.5 * size) * rng.uniform(0.6, 1)))
    words = random_words(rng, int(rng.uniform(0.6, 1.3) * width / size) + 1)
    ImageDraw.Draw(layer).text(at, words, 255, random_font(rng, size))
    letters = to_floats(np.asarray(layer))
    return cv2.dilate(letters, np.ones((int(rng.choice([1, 3, 5])),) * 2)), letters * np.float32(rng.uniform(0.8, 1))


def black_edge(rng: Generator, height: int, width: int) -> tuple[Array, Array]:
    """The same for what stitching or straightening leaves along the top or the bottom."""
    x = np.arange(width) / width
    depth = rng.uniform(0.02, 0.12) + rng.normal(0, 0.06) * (x - 0.5) + rng.uniform(0, 0.08) * abs(np.sin(
        rng.uniform(2, 14) * x + rng.uniform(0, 3)))
    cover = np.clip(depth * height - np.arange(height)[::int(rng.choice([-1, 1])), None], 0, 1).astype(np.float32)
    return cover, np.zeros_like(cover)


def overlaid(tones: Array, overlay: tuple[Array, Array]) -> Array:
    cover, tone = (like(plane, tones) for plane in overlay)
    return tones * (1 - cover) + tone
