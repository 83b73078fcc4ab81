"""Simulates single steps, short sections and ladders in openEMS, and writes the data that fit.py fits."""

from __future__ import annotations

import argparse
import csv
import math
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from driver import LIGHT_MM_GHZ, ROOT, STUB_MM, Driver, Strips, Substrate

HEIGHT_MM = 1.6
# For each permittivity, the wide and narrow widths in substrate heights.
STEPS: dict[float, list[tuple[float, float]]] = {
    1.0: [(5, 0.5), (10, 4)],
    2.2: [(1, 0.25), (3, 0.2), (3, 1.5), (6, 0.6), (6, 3), (10, 0.2), (12, 3), (16, 8), (18, 1)],
    4.5: [
        (0.6, 0.15), (1.2, 0.6), (1.9, 0.1), (1.9, 0.4), (1.9, 1.3), (3.5, 0.8),
        (3.5, 1.9), (5, 0.1), (5, 3.8), (7, 0.4), (7, 1.9), (12, 1), (12, 5),
    ],
    10.0: [(1, 0.15), (1, 0.5), (2.5, 0.2), (2.5, 1), (5, 1), (5, 2.5), (8, 0.25)],
}  # fmt: skip
# The permittivity, then three widths and the middle one's length, all in substrate heights.
SHORT_SECTIONS = [
    (2.2, 3, 14, 3, 1), (2.2, 1, 14, 3, 4), (2.2, 7, 0.4, 5, 1), (2.2, 12, 3, 8, 2.5),
    (4.5, 0.5, 6, 0.5, 0.5), (4.5, 0.4, 6, 1.9, 1), (4.5, 0.4, 6, 0.4, 2), (4.5, 0.4, 3, 0.4, 1),
    (4.5, 6, 0.4, 6, 0.5), (4.5, 7, 0.3, 1.9, 1), (4.5, 6, 0.4, 6, 2.5), (4.5, 7, 2.5, 0.4, 1),
    (10.0, 1, 5, 0.3, 1), (10.0, 4, 0.3, 4, 1),
]  # fmt: skip
# For each permittivity, the width of a 50 ohm line and the widest section of a ladder, in substrate heights.
LADDER_WIDTHS = {2.2: (3.1, 10.0), 3.5: (2.3, 8.0), 4.5: (1.9, 7.0), 10.0: (0.95, 5.0)}
LADDERS_EACH = 12
LADDER_COLUMNS = ["feed", *(f"{size}{n}" for n in range(1, 5) for size in ("width", "length"))]
POINTS = 8
# The top frequency is the lower of two: the substrate this many wavelengths high, or the wide
# strip, with its fringes, this many across. Both are wavelengths in the substrate.
MOST_HEIGHT = 0.065
MOST_WIDTH = 0.4


def simulate(driver: Driver, permittivity: float, strips: Strips) -> list[list[str]]:
    """Frequency times height, S11, S21 and S22, for strips given in substrate heights."""
    widest = max(width for width, _ in strips)
    wavelength_mm = HEIGHT_MM * max(1 / MOST_HEIGHT, (widest + 0.8) / MOST_WIDTH)
    top_ghz = LIGHT_MM_GHZ / wavelength_mm / math.sqrt(permittivity)
    ghz = np.linspace(top_ghz / POINTS, top_ghz, POINTS)
    strips_mm = [(width * HEIGHT_MM, length * HEIGHT_MM or STUB_MM) for width, length in strips]
    outcome = driver.run(Substrate(permittivity, HEIGHT_MM), strips_mm, ghz, [0.6 * top_ghz])
    print(f"permittivity {permittivity}, {strips}: {outcome.cpu_seconds:.0f} s", flush=True)
    rows = []
    for frequency, (s11, s21, s12, s22) in zip(ghz, outcome.em, strict=True):
        parts = [part for s in (s11, (s21 + s12) / 2, s22) for part in (s.real, s.imag)]
        rows.append([f"{value:.5f}" for value in (frequency * HEIGHT_MM, *parts)])
    return rows


def ladder_rows(driver: Driver) -> Iterator[list[object]]:
    """Four sections between 50 ohm lines: mostly short, and mostly wide and narrow by turns, as a search likes."""
    chance = random.Random(1)

    def between(low: float, high: float) -> float:
        return round(low * (high / low) ** chance.random(), 2)

    for index in range(LADDERS_EACH):
        for permittivity, (feed, widest) in LADDER_WIDTHS.items():
            by_turns = [(0.5 * widest, widest), (0.15, 0.6 * feed)]
            ranges = [by_turns[(index + n) % 2] if index % 3 else (0.3, widest) for n in range(4)]
            sections = [(between(*widths), between(1, chance.choice((1.5, 4, 10)))) for widths in ranges]
            for row in simulate(driver, permittivity, [(feed, 0), *sections, (feed, 0)]):
                yield [permittivity, feed, *(size for section in sections for size in section), *row]


def write(name: str, geometry: list[str], rows: Iterable[Iterable[object]]) -> None:
    entries = [f"{entry}_{part}" for entry in ("s11", "s21", "s22") for part in ("re", "im")]
    with Path(__file__).with_name(name).open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["permittivity", *(f"{size}_over_h" for size in geometry), "ghz_mm", *entries])
        writer.writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=Path, default=ROOT / "target/em-runs", help="where the solver works")
    driver = Driver(parser.parse_args().runs)
    steps = [
        [permittivity, wide, narrow, *row]
        for permittivity, pairs in STEPS.items()
        for wide, narrow in pairs
        for row in simulate(driver, permittivity, [(wide, 0), (narrow, 0)])
    ]
    write("steps.csv", ["wide", "narrow"], steps)
    sections = [
        [permittivity, before, middle, after, length, *row]
        for permittivity, before, middle, after, length in SHORT_SECTIONS
        for row in simulate(driver, permittivity, [(before, 0), (middle, length), (after, 0)])
    ]
    write("sections.csv", ["before", "middle", "after", "length"], sections)
    write("ladders.csv", LADDER_COLUMNS, ladder_rows(driver))


if __name__ == "__main__":
    main()
