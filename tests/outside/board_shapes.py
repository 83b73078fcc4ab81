"""Reads layers with other people's programs into shapely geometry, in millimetres."""

from pathlib import Path
from typing import Any

import gdstk
import klayout.db
from ezdxf.filemanagement import readfile
from gerbonara import GerberFile, graphic_primitives
from gerbonara.utils import MM
from shapely import LineString, Point, Polygon, box, unary_union

MICROMETRE = 1e-3

Shape = Any


def gdstk_polygons(path: Path, layer: int) -> list[Shape]:
    [cell] = gdstk.read_gds(path, unit=1e-3).cells
    assert isinstance(cell, gdstk.Cell)
    return [Polygon(area.points) for area in cell.polygons if (area.layer, area.datatype) == (layer, 0)]


def klayout_polygons(path: Path, layer: int) -> list[Shape]:
    layout = klayout.db.Layout()
    layout.read(str(path))
    scale = layout.dbu * MICROMETRE
    shapes = layout.top_cell().shapes(layout.layer(layer, 0)).each()
    return [Polygon([(at.x * scale, at.y * scale) for at in shape.polygon.each_point_hull()]) for shape in shapes]


def dxf_polygons(path: Path, layer: str) -> list[Shape]:
    outlines: Any = readfile(path).modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
    assert all(outline.closed for outline in outlines)
    return [Polygon(outline.get_points("xy")) for outline in outlines]


def gerber_image(path: Path) -> Shape:
    objects = GerberFile.open(path).objects
    return unary_union([_primitive(part) for item in objects for part in item.to_primitives(MM)])


def _primitive(part: Any) -> Shape:
    assert part.polarity_dark
    if isinstance(part, graphic_primitives.Circle):
        return Point(part.x, part.y).buffer(part.r)
    if isinstance(part, graphic_primitives.Line):
        return LineString([(part.x1, part.y1), (part.x2, part.y2)]).buffer(part.width / 2, quad_segs=4)
    if isinstance(part, graphic_primitives.Rectangle):
        assert not part.rotation
        return box(part.x - part.w / 2, part.y - part.h / 2, part.x + part.w / 2, part.y + part.h / 2)
    assert not any(arc and arc[0] is not None for arc in part.arc_centers or [])
    # Pours reach their holes through cuts of no width, which buffering by zero heals.
    return Polygon(part.outline).buffer(0)


def pieces(shape: Shape) -> list[Shape]:
    return list(getattr(shape, "geoms", [shape]))


def network_in(copper: Shape) -> Shape:
    """The one piece of top copper on the centre line, which leaves out the connectors' ground pads."""
    axis = LineString([(-1e4, 0), (1e4, 0)])
    [network] = [piece for piece in pieces(copper) if piece.intersects(axis)]
    return network


def same_shape(one: Shape, other: Shape, tolerance: float = MICROMETRE) -> bool:
    return bool(one.buffer(tolerance).covers(other) and other.buffer(tolerance).covers(one))


def strips_of(copper: Shape) -> list[tuple[float, float]]:
    """The width and length of each run of one width, in order of rising x."""
    steps = sorted({round(x, 6) for x, _ in copper.exterior.coords})
    strips = []
    for start, end in zip(steps, steps[1:], strict=False):
        middle = (start + end) / 2
        _, low, _, high = copper.intersection(LineString([(middle, -1e3), (middle, 1e3)])).bounds
        assert abs(low + high) < 1e-9
        strips.append((high - low, end - start))
    return strips
