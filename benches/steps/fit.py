"""Fits the constants of crates/microstrip/src/step.rs to the data of collect.py, and prints them."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np
from driver import LIGHT_MM_GHZ, Floats, Scattering
from scipy.optimize import least_squares
from skrf import Frequency
from skrf.media import MLine

VACUUM_OHM = 376.730313668
REFERENCE_OHM = 50.0
STEP_GUESS = {
    "CROWDING": 0.3,
    "CROWDING_REACH": 4.0,
    "CROWDING_RELIEF": 0.3,
    "FRINGE": 0.6,
    "FRINGE_IN_AIR": 1.0,
    "FRINGE_REACH": 3.0,
    "LEAN": 1.0,
}
OVERLAP_GUESS = {"CROWDING_DECAY": 0.15, "FRINGE_DECAY": 1.0}


def static_line(permittivity: float, width_over_height: float) -> tuple[float, float]:
    """A strip's capacitance per length in air and on the substrate, over the permittivity of vacuum."""
    line = MLine(
        Frequency(1, 1, 1, "GHz"),
        w=width_over_height * 1e-3,
        h=1e-3,
        ep_r=max(permittivity, 1 + 1e-6),
        tand=0,
        disp="none",
        diel="frequencyinvariant",
    )
    impedance, eps_eff = (float(np.ravel(value)[0].real) for value in (line.z0_characteristic, line.ep_reff))
    in_air = VACUUM_OHM / impedance / eps_eff**0.5
    return in_air, in_air * eps_eff


class Data:
    """One of the two tables. Lengths are in substrate heights, and a T is in units of mu0 h and eps0 h."""

    def __init__(self, name: str, strips: int) -> None:
        table = np.loadtxt(Path(__file__).with_name(name), delimiter=",", skiprows=1)
        self.permittivity = table[:, 0]
        self.strips = [np.array([static_line(row[0], row[1 + n]) for row in table]).T for n in range(strips)]
        self.length = table[:, 4] if strips == 3 else np.zeros(len(table))
        # The substrate's height in radians of free space.
        self.angle = 2 * np.pi * table[:, -7] / LIGHT_MM_GHZ
        self.solved = table[:, -6::2] + 1j * table[:, -5::2]

    def junction(self, constants: Floats, left: int, right: int) -> Floats:
        crowding, crowding_reach, relief, fringe, fringe_in_air, fringe_reach, lean = constants
        change, loaded_change = self.strips[left] - self.strips[right]
        contrast = change / (self.strips[left][0] + self.strips[right][0])
        inductance = crowding * abs(contrast) * np.log1p(abs(change) / crowding_reach)
        inductance *= 1 - relief * contrast**2
        extension = fringe * (1 + fringe_in_air / self.permittivity) * change / (abs(change) + fringe_reach)
        share = lean * contrast / self.permittivity
        return np.array([inductance * (0.5 - share), extension * loaded_change, inductance * (0.5 + share)])

    def chain(self, tee: Floats) -> Scattering:
        left, right = 1j * tee[::2] * self.angle * VACUUM_OHM / REFERENCE_OHM
        shunt = 1j * tee[1] * self.angle * REFERENCE_OHM / VACUUM_OHM
        rows = [[1 + left * shunt, left + right + left * right * shunt], [shunt, 1 + right * shunt]]
        return np.array(rows).transpose(2, 0, 1)

    def step(self, constants: Floats) -> Scattering:
        return scattering(self.chain(self.junction(constants, 0, 1)))

    def section(self, constants: Floats, decays: Floats) -> Scattering:
        first, second = self.junction(constants, 0, 1), self.junction(constants, 1, 2)
        excess = self.junction(constants, 0, 2) - first - second
        (before, _), (plate, loaded), (after, _) = self.strips
        bulge = plate**2 / (plate**2 + before * after)
        arm = (excess[0] + excess[2]) / 4 * np.exp(-self.length / (decays[0] * plate * bulge))
        overlap = np.array([arm, excess[1] / 2 * np.exp(-self.length / (decays[1] * (1 - bulge))), arm])

        impedance = VACUUM_OHM / REFERENCE_OHM / np.sqrt(plate * loaded)
        phase = self.angle * self.length * np.sqrt(loaded / plate)
        even, odd = np.cos(phase), 1j * np.sin(phase)
        line = np.array([[even, odd * impedance], [odd / impedance, even]]).transpose(2, 0, 1)
        return scattering(self.chain(first + overlap) @ line @ self.chain(second + overlap))

    def fit(self, model: Callable[[Floats], Scattering], guess: dict[str, float]) -> Floats:
        # The solver's own scatter grows with radiation, as the square of the angle.
        weight = 1 / (1 + (self.angle / 0.08) ** 2)

        def residuals(constants: Floats) -> Floats:
            miss = ((model(constants) - self.solved) * weight[:, None]).ravel()
            return np.concatenate([miss.real, miss.imag])

        constants: Floats = least_squares(residuals, list(guess.values())).x.round(3)
        for name, value in zip(guess, constants, strict=True):
            print(f"const {name}: f64 = {value};")
        return constants

    def report(self, label: str, modelled: Scattering) -> None:
        for group, chosen in (("2.2 to 10", self.permittivity > 1), ("1", self.permittivity == 1)):
            errors = np.abs(modelled - self.solved)[chosen].max(axis=1)
            if errors.size:
                rms = np.sqrt(np.mean(errors**2))
                print(f"{label}, permittivity {group}: RMS {rms:.3f}, largest {errors.max():.3f}")


def scattering(chain: Scattering) -> Scattering:
    """S11, S21 and S22."""
    (a, b), (c, d) = chain.transpose(1, 2, 0)
    entries: Scattering = np.array([a + b - c - d, np.full_like(a, 2), d + b - c - a]) / (a + b + c + d)
    return entries.T


def main() -> None:
    steps, sections = Data("steps.csv", 2), Data("sections.csv", 3)
    constants = steps.fit(steps.step, STEP_GUESS)
    decays = sections.fit(lambda tried: sections.section(constants, tried), OVERLAP_GUESS)
    nothing = constants * [name not in ("CROWDING", "FRINGE") for name in STEP_GUESS]
    steps.report("steps", steps.step(constants))
    steps.report("steps with no model", steps.step(nothing))
    sections.report("short sections", sections.section(constants, decays))
    sections.report("short sections with no overlap", sections.section(constants, decays * 1e-9))
    sections.report("short sections with no model", sections.section(nothing, decays))


if __name__ == "__main__":
    main()
