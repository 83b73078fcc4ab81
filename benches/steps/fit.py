"""Fits the constants of crates/microstrip/src/step.rs to steps.csv, and prints them."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from driver import LIGHT_MM_GHZ, Floats, Scattering
from scipy.optimize import least_squares
from skrf import Frequency
from skrf.media import MLine

VACUUM_OHM = 376.730313668
REFERENCE_OHM = 50.0
FIRST_GUESS = {
    "CROWDING": 0.3,
    "CROWDING_REACH": 4.0,
    "CROWDING_RELIEF": 0.3,
    "FRINGE": 0.6,
    "FRINGE_IN_AIR": 1.0,
    "FRINGE_REACH": 3.0,
    "LEAN": 1.0,
}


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
    def __init__(self, path: Path) -> None:
        table = np.loadtxt(path, delimiter=",", skiprows=1)
        self.permittivity = table[:, 0]
        self.wide, self.narrow = (np.array([static_line(row[0], row[n]) for row in table]).T for n in (1, 2))
        # The substrate's height in radians of free space.
        self.angle = 2 * np.pi * table[:, 3] / LIGHT_MM_GHZ
        self.solved = table[:, 4::2] + 1j * table[:, 5::2]

    def model(self, constants: Floats) -> Scattering:
        """S11, S21 and S22 of the T that step.rs builds."""
        crowding, crowding_reach, relief, fringe, fringe_in_air, fringe_reach, lean = constants
        change, loaded_change = self.wide - self.narrow
        contrast = change / (self.wide[0] + self.narrow[0])
        inductance = crowding * contrast * np.log1p(change / crowding_reach) * (1 - relief * contrast**2)
        extension = fringe * (1 + fringe_in_air / self.permittivity) * change / (change + fringe_reach)
        share = lean * contrast / self.permittivity

        reactance = self.angle * inductance * VACUUM_OHM / REFERENCE_OHM
        left, right = reactance * (0.5 - share), reactance * (0.5 + share)
        shunt = self.angle * extension * loaded_change * REFERENCE_OHM / VACUUM_OHM
        a, b, c, d = 1 - left * shunt, 1j * (left + right - left * right * shunt), 1j * shunt, 1 - right * shunt
        entries: Scattering = np.stack([a + b - c - d, np.full_like(b, 2), d + b - c - a], axis=1)
        scale: Scattering = 1 / (a + b + c + d)
        return entries * scale[:, None]


def main() -> None:
    data = Data(Path(__file__).with_name("steps.csv"))
    # The solver's own scatter grows with radiation, as the square of the angle.
    weight = 1 / (1 + (data.angle / 0.08) ** 2)

    def residuals(constants: Floats) -> Floats:
        miss = ((data.model(constants) - data.solved) * weight[:, None]).ravel()
        return np.concatenate([miss.real, miss.imag])

    constants = least_squares(residuals, list(FIRST_GUESS.values())).x.round(3)
    for name, value in zip(FIRST_GUESS, constants, strict=True):
        print(f"const {name}: f64 = {value};")
    without = constants * [name not in ("CROWDING", "FRINGE") for name in FIRST_GUESS]
    for label, chosen in (("2.2 to 10", data.permittivity > 1), ("1", data.permittivity == 1)):
        for model, tried in (("this model", constants), ("no model", without)):
            errors = np.abs(data.model(tried) - data.solved)[chosen].max(axis=1)
            rms = np.sqrt(np.mean(errors**2))
            print(f"permittivity {label}, {model}: RMS {rms:.4f}, largest {errors.max():.4f}")


if __name__ == "__main__":
    main()
