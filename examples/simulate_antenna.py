"""Simulates antenna.nec with nec2c and prints its impedance as a Touchstone file.

python3 examples/simulate_antenna.py > examples/antenna.s1p
"""

import re
import subprocess
import tempfile
from pathlib import Path

REFERENCE_OHM = 50


def simulate(deck: Path) -> list[tuple[float, complex]]:
    """The frequency in MHz and the feed impedance at each step of the deck's sweep."""
    with tempfile.TemporaryDirectory() as folder:
        # nec2c refuses long paths, so it runs beside a copy of the deck.
        Path(folder, "in.nec").write_bytes(deck.read_bytes())
        subprocess.run(["nec2c", "-i", "in.nec", "-o", "out.txt"], cwd=folder, check=True)
        listing = Path(folder, "out.txt").read_text()
    frequencies = re.findall(r"FREQUENCY :\s*(\S+) MHz", listing)
    feeds = [row.split() for row in re.findall(r"ANTENNA INPUT PARAMETERS.*\n.*\n.*\n(.*)", listing)]
    impedances = [complex(float(row[6]), float(row[7])) for row in feeds]
    return list(zip(map(float, frequencies), impedances, strict=True))


def main() -> None:
    print("! A two-band fan dipole, simulated with nec2c from antenna.nec. It is not a measurement.")
    print(f"# MHz S RI R {REFERENCE_OHM}")
    for megahertz, impedance in simulate(Path(__file__).with_name("antenna.nec")):
        reflection = (impedance - REFERENCE_OHM) / (impedance + REFERENCE_OHM)
        print(f"{megahertz:g} {reflection.real:.6f} {reflection.imag:.6f}")


if __name__ == "__main__":
    main()
