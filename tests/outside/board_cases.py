"""The boards that the layout and KiCad checks share. Each is made once per test run."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
FORMATS = "json,gds,dxf,kicad,gerber"
SMA = '\n[layout]\nconnectors = "sma-edge"\n'
NO_FEEDS = '\n[layout]\nsource_feed = "0 mm"\n'

Runner = Callable[..., Any]


@dataclass(frozen=True)
class Case:
    label: str
    command: str
    spec: str
    height_mm: float = 1.6

    @property
    def has_connectors(self) -> bool:
        return SMA in self.spec

    @property
    def feeds_mm(self) -> tuple[float, float]:
        """The source's and the load's feed, by the rule in docs/boards.md."""
        if self.has_connectors:
            length = 5 + max(2 * self.height_mm, 1)
            return length, length
        return (0 if NO_FEEDS in self.spec else 2), 0

    def build(self, stripmatch: Runner, shared_folder: Path) -> Path:
        """Returns the output folder, running the command unless an earlier test has."""
        folder = shared_folder / "boards" / self.label
        if not (folder / "out" / "design.json").exists():
            folder.mkdir(parents=True, exist_ok=True)
            (folder / "spec.toml").write_text(self.spec, encoding="utf-8")
            stripmatch(self.command, "spec.toml", "-o", "out", "--formats", FORMATS, cwd=folder)
        return folder / "out"


def given(label: str, sections: list[tuple[float, float]], height_mm: float, layout: str, name: str = "") -> Case:
    """A network given as widths and lengths in millimetres."""
    spec = f"""name = {json.dumps(name or label, ensure_ascii=False)}
[load]
kind = "constant"
impedance = "100"
[match]
frequencies = ["1 GHz", "2.44 GHz"]
[substrate]
height = "{height_mm} mm"
"""
    for width, length in sections:
        spec += f'[[section]]\nwidth = "{width} mm"\nlength = "{length} mm"\n'
    return Case(label, "analyze", spec + layout, height_mm)


def _example(number: int, layout: str) -> Case:
    stem = f"khodier-{number:02}"
    spec = (EXAMPLES / f"{stem}.toml").read_text(encoding="utf-8")
    return Case(stem + ("-sma" if layout else ""), "design", spec + layout)


CASES = [
    *(_example(number, layout) for number in range(1, 12) for layout in ("", SMA)),
    given("one-short-strip", [(0.15, 1)], 0.2, NO_FEEDS),
    given("one-wide-strip", [(11, 1.6)], 1.6, NO_FEEDS),
    given("equal-neighbours", [(1.001, 5), (1.001, 7), (0.15, 3)], 0.8, ""),
    given("thin-sma", [(0.15, 0.2)], 0.2, SMA),
    given("thick-sma", [(22, 20)], 3.2, SMA),
    given("comb-sma", [(11, 1.6), (0.15, 1.6)] * 6, 1.6, SMA),
    given("one-metre", [(1, 600), (11, 400)], 1.6, ""),
]

AWKWARD_NAMES = {
    "quotes": 'say "hi" \\ it\'s',
    "brackets": "a) (b [c] <d>&amp; ${E} ~{f}",
    "slashes": "../../up/and\\out",
    "absolute": "/stripmatch-test/x",
    "accents": "Größe café 天线",
    "whole-font": "".join(chr(code) for code in [*range(0x21, 0x7B), *range(0xC0, 0x100)]),
    "line-break": "one\ntwo*%\r\nM02*",
    "long": "antenna " * 50,
}


def awkward(label: str) -> Case:
    return given(f"name-{label}", [(1, 40), (4, 40)], 1.6, SMA, AWKWARD_NAMES[label])


def only(folder: Path, pattern: str) -> Path:
    [path] = folder.glob(pattern)
    return path
