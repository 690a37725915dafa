"""Scenes that no folder of photographs has enough of: print, codes, lattices, shapes, stars, cells and skies."""
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from .common import Array, Bytes, log_uniform, resized, smoothed, to_bytes, waves

FONTS = Path("/usr/share/fonts/truetype/dejavu")
LETTERS = list("eeeettaaooiinnsshhrrdlcumwfgypbvkxzq      ETAOINSHRDLMW0123456789.,-")
# The larger drawings are made at this size, and halved.
SHEET = 1280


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


def random_font(rng: Generator, size: int) -> ImageFont.FreeTypeFont:
    fonts = sorted(FONTS.glob("DejaVuS*.ttf"))
    return ImageFont.truetype(str(fonts[rng.integers(len(fonts))]), size)


def random_words(rng: Generator, letters: int) -> str:
    return "".join(rng.choice(LETTERS, letters))


def photographed(rng: Generator, ink: Array, tilt: float) -> Bytes:
    """A sheet with this much ink on it, seen at an angle and unevenly lit."""
    square = np.array([[0, 0], [SHEET, 0], [SHEET, SHEET], [0, SHEET]], np.float32)
    turn = cv2.getRotationMatrix2D((SHEET / 2, SHEET / 2), rng.normal(0, 6), 1)
    corners = cv2.transform(square[None], turn)[0] + rng.normal(0, tilt * SHEET, (4, 2)).astype(np.float32)
    ink = cv2.warpPerspective(ink, cv2.getPerspectiveTransform(square, corners), (SHEET, SHEET), None,
                              cv2.INTER_LINEAR, cv2.BORDER_REFLECT)
    ink = cv2.resize(ink, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)[..., None]
    paper, black = rng.uniform(0.6, 0.98) - rng.uniform(0, 0.07, 3), rng.uniform(0, 0.25) + rng.uniform(0, 0.06, 3)
    if rng.random() < 0.15:
        paper, black = rng.uniform(0, 0.5, 3), rng.uniform(0.5, 1, 3)
    lighting = 1 + rng.uniform(0, 0.07) * waves(rng, SHEET // 2, SHEET // 2, 2)[..., None]
    return to_bytes(((paper + ink * (black - paper)) * lighting).astype(np.float32))


def document(rng: Generator) -> Bytes:
    page, size = Image.new("L", (SHEET, SHEET)), int(log_uniform(rng, 22, 130))
    font, margin = random_font(rng, size), int(rng.uniform(0, 250) * rng.integers(2))
    for top in range(margin, SHEET - margin, int(size * rng.uniform(1.1, 1.9))):
        ImageDraw.Draw(page).text((margin, top), random_words(rng, int(rng.uniform(1700, 2900) / size)), 255, font)
    return photographed(rng, np.asarray(page, np.float32) / 255, 0.02)


def code(rng: Generator) -> Bytes:
    """Bars with digits under them, or a square of modules with three finder marks."""
    page, side = Image.new("L", (SHEET, SHEET)), int(rng.uniform(450, 1150))
    corner = (SHEET - side) // 2
    if rng.random() < 0.5:
        widths = rng.choice([1, 2, 3, 4], int(rng.integers(35, 70)), p=[0.45, 0.3, 0.17, 0.08])
        modules, height = np.repeat(np.arange(len(widths)) % 2, widths)[None], int(side * rng.uniform(0.4, 0.8))
        digits = "".join(map(str, rng.integers(0, 10, 12) if rng.random() < 0.6 else []))
        ImageDraw.Draw(page).text((corner, corner + height), digits, 255, random_font(rng, side // 8))
    else:
        count, height = int(rng.integers(21, 42)), side
        modules, rings = rng.integers(0, 2, (count, count)), abs(np.indices((7, 7)) - 3).max(0)
        modules[:7, :7] = modules[:7, -7:] = modules[-7:, :7] = rings != 2
    page.paste(Image.fromarray((255 * modules).astype(np.uint8)).resize((side, height), Image.NEAREST), (corner,) * 2)
    return photographed(rng, np.asarray(page, np.float32) / 255, 0.02)


def lattice(rng: Generator, photos: list[Bytes]) -> Bytes:
    """Windows, tiles or railings in perspective, with a photograph behind or mirrored in them."""
    cell = np.zeros([int(log_uniform(rng, 12, 110)) for _ in range(2)], np.float32)
    for _ in range(rng.integers(1, 5)):
        (top, bottom), (left, right) = (np.sort(rng.choice(length + 1, 2, replace=False)) for length in cell.shape)
        cell[top:bottom, (slice(None) if rng.random() < 0.3 else slice(left, right))] = rng.uniform(0.3, 1)
    ink = np.tile(cell, [SHEET // length + 1 for length in cell.shape])[:SHEET, :SHEET]
    bars = photographed(rng, np.ascontiguousarray(ink), rng.uniform(0, 0.16))
    photo = cv2.resize(photos[rng.integers(len(photos))], bars.shape[:2], interpolation=cv2.INTER_AREA)
    share = rng.uniform(0, 0.45)
    is_open = waves(rng, len(bars), len(bars), 3)[..., None] > rng.uniform(0.3, 2)
    return np.where(is_open, photo, cv2.addWeighted(bars, 1 - share, photo, share, 0))


def cells(rng: Generator) -> Bytes:
    """Grainy blobs with nuclei, glowing on black or dark on a bright field."""
    side, radius = SHEET // 2, log_uniform(rng, 6, 40)
    bodies = np.zeros((side, side), np.float32)
    for _ in range(int(rng.uniform(0.05, 0.3) * (side / radius) ** 2)):
        centre, level = tuple(rng.uniform(0, side, 2)), rng.uniform(0.2, 0.6)
        for share, light in ((2, level), (0.8, level * rng.uniform(0.3, 1.7))):
            box = (centre, tuple(share * radius * rng.uniform(0.6, 1.3, 2)), rng.uniform(0, 180))
            cv2.ellipse(bodies, box, light, -1)
    grain = smoothed(rng.standard_normal((side, side), np.float32), rng.uniform(0.6, 1.5))
    plane = smoothed(bodies * (1 + rng.uniform(0.1, 0.8) * grain), 0.6)[..., None] * rng.uniform(0.4, 1, 3)
    return to_bytes((0.85 - plane if rng.random() < 0.4 else plane + 0.04).astype(np.float32))


def sky(rng: Generator) -> Bytes:
    """A gradient, mostly with clouds or mist: soft by nature, and not blurred."""
    side, roughness = SHEET // 2, rng.uniform(0.4, 0.7)
    y, x = np.indices((side, side), np.float32) / side - 0.5
    ramp = np.hypot(x, y) if rng.random() < 0.2 else rng.normal(0, 0.5) * x + rng.normal(0, 0.5) * y
    ground = rng.uniform(0.15, 0.8, 3) + ramp[..., None] * rng.normal(0, 0.6, 3)
    mist = sum(roughness**octave * waves(rng, side, side, 3 * 2**octave) for octave in range(8))
    cover = 1 / (1 + np.exp(-log_uniform(rng, 1, 6) * (mist - rng.uniform(0, 1)))) * (rng.random() < 0.75)
    return to_bytes((ground + cover[..., None] * (rng.uniform(0.3, 1) - ground)).astype(np.float32))
