"""SciPy on the paper's problem: one line per frequency, 10 to 400 ohm, up to half a wavelength."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import OptimizeResult, differential_evolution, least_squares

SOURCE_OHM = 50.0
EXACT = 1e-4

Points = Sequence[Sequence[float]]
"""Rows of hertz, resistance and reactance."""


def bounds(points: Points) -> tuple[list[float], list[float]]:
    """Of each line's log impedance and its angle at the lowest frequency, which suit SciPy best."""
    return [math.log(10), 0.0] * len(points), [math.log(400), math.pi] * len(points)


def reflections(x: np.ndarray, points: Points) -> list[complex]:
    # Plain Python numbers are several times faster than NumPy for arrays this short.
    values = x.tolist()
    lines = [(math.exp(values[index]), values[index + 1]) for index in range(len(values) - 2, -1, -2)]
    found = []
    for hertz, resistance, reactance in points:
        load = complex(resistance, reactance)
        for impedance, angle in lines:
            tangent = 1j * math.tan(angle * hertz / points[0][0])
            load = impedance * (load + impedance * tangent) / (impedance + load * tangent)
        found.append((load - SOURCE_OHM) / (load + SOURCE_OHM))
    return found


def cost(x: np.ndarray, points: Points) -> float:
    return sum(map(abs, reflections(x, points)))


def multi_start_least_squares(points: Points, seed: int) -> bool:
    def residuals(x: np.ndarray) -> list[float]:
        return [part for value in reflections(x, points) for part in (value.real, value.imag)]

    random = np.random.default_rng(seed)
    starts = (random.uniform(*bounds(points)) for _ in range(1000))
    return any(cost(least_squares(residuals, x, bounds=bounds(points)).x, points) <= EXACT for x in starts)


def evolution(points: Points, seed: int) -> bool:
    def is_done(intermediate_result: OptimizeResult) -> bool:
        return bool(intermediate_result.fun <= EXACT)

    box = list(zip(*bounds(points), strict=True))
    return bool(differential_evolution(cost, box, args=(points,), rng=seed, callback=is_done).fun <= EXACT)


METHODS: dict[str, Callable[[Points, int], bool]] = {
    "SciPy least_squares": multi_start_least_squares,
    "SciPy evolution": evolution,
}
