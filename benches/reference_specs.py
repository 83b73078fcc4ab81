"""Specs for the problems in the reference folder's JSON files."""

from typing import Any

Case = dict[str, Any]

LINES_OF_20_TO_130_OHM = "[limits]\nmin_impedance = 20\nmax_impedance = 130\n"
BARE_BOARD = '[model]\nsteps = false\n[layout]\nsource_feed = "0 mm"\n'


def band_spec(case: Case) -> str:
    """A case of bands.json."""
    load = case["load"]
    parts = [("r", "r_ohm", "ohm"), ("l", "l_h", "H"), ("c", "c_f", "F")]
    text = f'[load]\nkind = "{load["kind"]}"\n'
    text += "".join(f'{key} = "{load[name]} {unit}"\n' for key, name, unit in parts if name in load)
    text += f"[match]\nsections = {case['sections']}\n"
    text += "".join(f'[[match.band]]\nfrom = "{low} Hz"\nto = "{high} Hz"\n' for low, high in case["bands_hz"])
    return text + LINES_OF_20_TO_130_OHM


def planted_spec(case: Case) -> str:
    """A case of planted.json, within the limits that its solution was planted in."""
    points = case["load"]["points"]
    text = "".join(f'[[load.points]]\nfrequency = "{hz} Hz"\nimpedance = "{r}{x:+}j"\n' for hz, r, x in points)
    return text + f"[match]\nfrequencies = {[f'{row[0]} Hz' for row in points]}\n" + LINES_OF_20_TO_130_OHM
