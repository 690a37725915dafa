"""The peers of `npm run bench`: peers.py lucy IMAGE KERNEL, or peers.py problem3 IMAGE, prints a time."""
import sys
import time
from typing import TypeAlias

import numpy as np
import pywt
from numpy.typing import NDArray
from scipy import ndimage, optimize
from skimage import io, restoration

Array: TypeAlias = NDArray[np.float64]


def richardson_lucy_seconds(image_path: str, kernel_path: str) -> float:
    """30 iterations on each channel at the fastest channel's rate, with the kernel trimmed, and without files."""
    image = np.atleast_3d(io.imread(image_path)).astype(np.float32) / 255
    channels = np.ascontiguousarray(image.transpose(2, 0, 1))
    kernel = np.loadtxt(kernel_path).astype(np.float32)
    rows, columns = np.nonzero(kernel)
    kernel = kernel[rows.min():rows.max() + 1, columns.min():columns.max() + 1]
    times = []
    for channel in channels:
        start = time.perf_counter()
        restoration.richardson_lucy(channel, kernel, 30)
        times.append(time.perf_counter() - start)
    return len(times) * min(times)


def problem3_milliseconds(image_path: str, iterations: int = 100, lam: float = 2e-5, ell: float = 2.0) -> float:
    """Weak-MFISTA on the paper's Problem 3, as one would write it in NumPy."""
    observed = io.imread(image_path) / 65535
    layout = pywt.coeffs_to_array(pywt.wavedec2(observed, "haar", level=3))[1]

    def blur(image: Array) -> Array:
        return ndimage.gaussian_filter(image, 4, mode="reflect", truncate=1)

    def analyse(image: Array) -> Array:
        return pywt.coeffs_to_array(pywt.wavedec2(image, "haar", level=3))[0]

    def residual(x: Array) -> Array:
        return blur(pywt.waverec2(pywt.array_to_coeffs(x, layout, "wavedec2"), "haar")) - observed

    def penalties(x: Array) -> Array:
        return np.array([lam * np.abs(x).sum(), lam * np.abs(x - 1).sum()])

    def objectives(x: Array) -> Array:
        return penalties(x) + [np.square(residual(x)).sum(), 0]

    x = y = analyse(observed)
    values, t = objectives(x), 1.0
    start = time.perf_counter()
    for _ in range(iterations):
        misfit = residual(y)
        gradient = 2 * analyse(blur(misfit))
        offset = np.square(misfit).sum() - values[0] + values[1]

        def step(weight: float) -> Array:
            v, outer, between = y - weight / ell * gradient, lam / ell, (2 * weight - 1) * lam / ell
            return np.minimum(v + outer, np.maximum(0, np.minimum(v - between, np.maximum(1, v - outer))))

        def slope(weight: float) -> float:
            z = step(weight)
            first, second = penalties(z)
            return np.vdot(gradient, z - y) + first - second + offset

        weight = 0.0 if slope(0) <= 0 else 1.0 if slope(1) >= 0 else optimize.brentq(slope, 0, 1, xtol=1e-15)
        z = step(weight)
        candidate, t_next = objectives(z), (1 + np.sqrt(1 + 4 * t * t)) / 2
        if (candidate <= values).any():
            x, y, values = z, z + (t - 1) / t_next * (z - x), candidate
        else:
            y = x + t / t_next * (z - x)
        t = t_next
    return (time.perf_counter() - start) * 1000 / iterations


if __name__ == "__main__":
    work, *paths = sys.argv[1:]
    if work == "lucy":
        print(richardson_lucy_seconds(*paths))
    else:
        print(min(problem3_milliseconds(paths[0]) for _ in range(4)))
