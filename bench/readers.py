"""Compares what `deblur` reads from HEIC, AVIF, raw and FITS files with what independent readers do.

    python3 bench/readers.py FILE...

Needs a build, NumPy, OpenCV, tifffile and astropy, and heif-convert, avifdec, dcraw_emu and exiftool.
Prints the largest and the mean difference for each file, in steps of 8 bits, and fails where one is too large.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import cv2
import numpy as np
import tifffile
from astropy.io import fits

DEBLUR = Path(__file__).parent.parent / "bin" / "deblur.js"
# Decoders of a lossy format may round, and interpolate the colour, each in its own way.
LOSSY = 0.5
# Versions of LibRaw choose another direction to demosaic in at a few pixels.
DEMOSAICED = 0.001


def run(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True).stdout


def ours(source: Path, output: Path) -> Path:
    run("node", DEBLUR, "restore", source, "-o", output, "--kernel", "disk:radius=1", "--iterations", 0)
    return output


def rgba(path: Path) -> np.ndarray:
    """From 0 to 255, whatever the file's depth and channels."""
    image = cv2.imread(str(path), cv2.IMREAD_UNCHANGED)
    conversion = {1: cv2.COLOR_GRAY2RGBA, 3: cv2.COLOR_BGR2RGBA, 4: cv2.COLOR_BGRA2RGBA}
    return cv2.cvtColor(image, conversion[np.atleast_3d(image).shape[2]]) * (255 / np.iinfo(image.dtype).max)


def from_avifdec(source: Path, output: Path) -> np.ndarray:
    """avifdec leaves turning to the viewer."""
    run("avifdec", source, output)
    angle = json.loads(run("exiftool", "-json", "-n", "-Rotation", source))[0].get("Rotation", 0)
    image = np.rot90(rgba(output), angle if angle < 4 else angle // 90)
    described = run("avifdec", "--info", source)
    if "imir" in described:
        image = np.flip(image, 0 if "top-to-bottom" in described else 1)
    return image


def compare(source: Path, folder: Path) -> tuple[np.ndarray, np.ndarray, float]:
    """Our picture, the other reader's, and the most that they may differ on average."""
    kind = source.suffix.lower()
    if kind in (".fits", ".fit", ".fts"):
        return fits.getdata(ours(source, folder / "ours.fits"), memmap=False), fits.getdata(source), 0
    if kind == ".avif":
        return rgba(ours(source, folder / "ours.png")), from_avifdec(source, folder / "theirs.png"), LOSSY
    if kind in (".heic", ".heif", ".hif"):
        run("heif-convert", source, folder / "theirs.png")
        return rgba(ours(source, folder / "ours.png")), rgba(folder / "theirs.png"), LOSSY
    run("dcraw_emu", "-w", "-c", "0", "-4", "-T", "-Z", folder / "theirs.tif", source)
    one, other = (tifffile.imread(path) / 257 for path in (ours(source, folder / "ours.tif"), folder / "theirs.tif"))
    return one, other, DEMOSAICED


def agrees(source: Path) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        one, other, allowed = compare(source, Path(folder))
    if one.shape != other.shape or not np.array_equal(np.isnan(one), np.isnan(other)):
        print(f"{source.name}: DIFFERS in its shape or its NaNs, {one.shape} against {other.shape}")
        return False
    difference = np.nan_to_num(np.abs(one.astype(float) - other))
    good = bool(difference.mean() <= allowed)
    print(f"{source.name}: {'agrees' if good else 'DIFFERS'}, {difference.max():.2f}, {difference.mean():.3f}")
    return good


if __name__ == "__main__":
    results = [agrees(Path(name)) for name in sys.argv[1:]]
    sys.exit(0 if results and all(results) else 1)
