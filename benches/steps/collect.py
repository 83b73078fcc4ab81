"""Simulates single width steps in openEMS and writes steps.csv, the data that fit.py fits."""

from __future__ import annotations

import argparse
import csv
import math
from pathlib import Path

import numpy as np
from driver import LIGHT_MM_GHZ, ROOT, STUB_MM, Driver, Substrate

HEIGHT_MM = 1.6
# For each permittivity, the wide and narrow widths in substrate heights.
STEPS = {
    1.0: [(5, 0.5), (10, 4)],
    2.2: [(1, 0.25), (3, 0.2), (3, 1.5), (6, 0.6), (6, 3), (10, 0.2), (12, 3), (16, 8), (18, 1)],
    4.5: [
        (0.6, 0.15), (1.2, 0.6), (1.9, 0.1), (1.9, 0.4), (1.9, 1.3), (3.5, 0.8),
        (3.5, 1.9), (5, 0.1), (5, 3.8), (7, 0.4), (7, 1.9), (12, 1), (12, 5),
    ],
    10.0: [(1, 0.15), (1, 0.5), (2.5, 0.2), (2.5, 1), (5, 1), (5, 2.5), (8, 0.25)],
}  # fmt: skip
POINTS = 8
# The top frequency is the lower of two: the substrate this many wavelengths high, or the wide
# strip, with its fringes, this many across. Both are wavelengths in the substrate.
MOST_HEIGHT = 0.065
MOST_WIDTH = 0.4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=Path, default=ROOT / "target/em-runs", help="where the solver works")
    driver = Driver(parser.parse_args().runs)
    rows = []
    for permittivity, steps in STEPS.items():
        for wide, narrow in steps:
            wavelength_mm = HEIGHT_MM * max(1 / MOST_HEIGHT, (wide + 0.8) / MOST_WIDTH)
            top_ghz = LIGHT_MM_GHZ / wavelength_mm / math.sqrt(permittivity)
            ghz = np.linspace(top_ghz / POINTS, top_ghz, POINTS)
            strips = [(wide * HEIGHT_MM, STUB_MM), (narrow * HEIGHT_MM, STUB_MM)]
            outcome = driver.run(Substrate(permittivity, HEIGHT_MM), strips, ghz, [0.6 * top_ghz])
            print(f"permittivity {permittivity}, {wide} to {narrow}: {outcome.cpu_seconds:.0f} s", flush=True)
            for frequency, (s11, s21, s12, s22) in zip(ghz, outcome.em, strict=True):
                parts = [f"{part:.5f}" for s in (s11, (s21 + s12) / 2, s22) for part in (s.real, s.imag)]
                rows.append([permittivity, wide, narrow, f"{frequency * HEIGHT_MM:.5f}", *parts])
    with Path(__file__).with_name("steps.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        entries = [f"{entry}_{part}" for entry in ("s11", "s21", "s22") for part in ("re", "im")]
        writer.writerow(["permittivity", "wide_over_h", "narrow_over_h", "ghz_mm", *entries])
        writer.writerows(rows)


if __name__ == "__main__":
    main()
