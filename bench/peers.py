"""The peers of `npm run bench`: peers.py IMAGE KERNEL PROBLEM3_IMAGE prints their times as JSON."""
import json
import sys
import time

import numpy as np
import pywt
from scipy import ndimage, optimize
from skimage import io, restoration


def richardson_lucy_seconds(image_path, kernel_path):
    image = io.imread(image_path).astype(np.float32) / 255
    kernel = np.loadtxt(kernel_path).astype(np.float32)
    start = time.perf_counter()
    restoration.richardson_lucy(image, kernel, 30)
    return time.perf_counter() - start


def problem3_milliseconds(image_path, iterations=100, lam=2e-5, ell=2.0):
    """Weak-MFISTA on the paper's Problem 3, as one would write it in NumPy."""
    observed = io.imread(image_path) / 65535
    layout = pywt.coeffs_to_array(pywt.wavedec2(observed, "haar", level=3))[1]

    def blur(image):
        return ndimage.gaussian_filter(image, 4, mode="reflect", truncate=1)

    def analyse(image):
        return pywt.coeffs_to_array(pywt.wavedec2(image, "haar", level=3))[0]

    def residual(x):
        return blur(pywt.waverec2(pywt.array_to_coeffs(x, layout, "wavedec2"), "haar")) - observed

    def penalties(x):
        return np.array([lam * np.abs(x).sum(), lam * np.abs(x - 1).sum()])

    def objectives(x):
        return penalties(x) + [np.square(residual(x)).sum(), 0]

    x = y = analyse(observed)
    values, t = objectives(x), 1.0
    start = time.perf_counter()
    for _ in range(iterations):
        misfit = residual(y)
        gradient = 2 * analyse(blur(misfit))
        offset = np.square(misfit).sum() - values[0] + values[1]

        def step(weight):
            v, outer, between = y - weight / ell * gradient, lam / ell, (2 * weight - 1) * lam / ell
            return np.minimum(v + outer, np.maximum(0, np.minimum(v - between, np.maximum(1, v - outer))))

        def slope(weight):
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
    image_path, kernel_path, problem3_path = sys.argv[1:]
    print(json.dumps({
        "richardsonLucySeconds": min(richardson_lucy_seconds(image_path, kernel_path) for _ in range(2)),
        "problem3Milliseconds": min(problem3_milliseconds(problem3_path) for _ in range(4)),
    }))
