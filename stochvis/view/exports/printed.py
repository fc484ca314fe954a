"""A small scene of one step as SVG and in words, for paper and for pages that run no script of ours.

Its names must fit inside the vertices. Every state differs by width or by a mark, so it reads in black and white.
"""

from collections.abc import Iterator
from html import escape

import numpy as np

from stochvis.arrays import Floats, Ints, Mask
from stochvis.view.scenes.scene import Board, Scene
from stochvis.view.style import STYLES, palette

WIDTH, MARGIN, RADIUS, LINE = 520, 18, 12, 22
# The most pixels for one unit of a board's positions.
ZOOM = 115

_COLOURS = palette(dark=False)
# Strokes from the middle of an item.
_MARKS = {"failed": "m-5-5l10 10m0-10l-10 10", "confirmed": "m-5 0l4 5l7-10"}


def _layers(scene: Scene) -> dict[str, list[int]]:
    """The items of each style, in the order of painting."""
    (step,) = scene.steps
    layers = {style: items.tolist() for style, items in step.marks.items()}
    for item in sorted(set(range(len(scene.board.items))) - set(layers.get("matching", ()))):
        known = "confirmed" if scene.exists[item] else "failed"
        layers.setdefault(known if item in step.answered else "untested", []).append(item)
    return {style: layers[style] for style in STYLES if layers.get(style)}


def item_name(board: Board, item: int) -> str:
    if board.set_names:
        return board.set_names[item]
    return ("→" if board.shape == "arc" else "–").join(board.labels[vertex] for vertex in board.items[item])


def description(scene: Scene) -> list[str]:
    """A sentence for each entry of the legend."""
    board = scene.board

    def named(item: int) -> str:
        members = ", ".join(board.labels[vertex] for vertex in board.items[item])
        return f"{item_name(board, item)} = {{{members}}}" if board.shape == "set" else item_name(board, item)

    layers = reversed(_layers(scene).items())
    sentences = (f"{scene.legend[style]}: {'; '.join(map(named, items))}." for style, items in layers)
    return [each[0].upper() + each[1:] for each in sentences]


def printed_svg(scene: Scene) -> str:
    layers = _layers(scene)
    body, height = (_table if scene.board.shape == "set" else _graph)(scene.board, layers)
    legend, left, y = "", MARGIN - RADIUS, height + LINE / 2
    for style in reversed(layers):
        legend += _lines(style, np.array([[[left + 4, y], [left + 26, y]]]))
        legend += _text((left + 32 + STYLES[style].width / 4, y - 1), scene.legend[style])
        left += 46 + 6 * len(scene.legend[style])
    legend = f'<g font-size="13" text-anchor="start">{legend}</g>'
    size = f'viewBox="0 0 {WIDTH} {height + LINE}" width="{WIDTH}" height="{height + LINE}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="15" text-anchor="middle" '
        f'stroke-linecap="round"><rect width="100%" height="100%" fill="#fff"/>{body}{legend}</svg>'
    )


def _text(at: Floats | tuple[float, float], text: str, looks: str = "") -> str:
    return f'<text x="{at[0]:.0f}" y="{at[1] + 5:.0f}"{looks}>{escape(text)}</text>'


def _path(lines: Floats) -> str:
    return "".join(f"M{x:.0f} {y:.0f}L{to_x:.0f} {to_y:.0f}" for (x, y), (to_x, to_y) in lines)


def _stroke(path: str, colour: str, width: float, looks: str = "") -> str:
    return f'<path d="{path}" fill="none" stroke="{_COLOURS[colour]}" stroke-width="{width:g}"{looks}/>' if path else ""


def _dots(points: Floats, colour: str, radius: float) -> str:
    return _stroke("".join(f"M{x:.0f} {y:.0f}h.1" for x, y in points), colour, 2 * radius)


def _lines(name: str, lines: Floats) -> str:
    style, middles = STYLES[name], lines.mean(axis=1)
    dash = f' stroke-dasharray="{" ".join(map(str, style.dash))}"' if style.dash else ""
    opacity = f' opacity="{style.opacity}"' if style.opacity < 1 else ""
    # A printer loses the palest grey.
    painted = _stroke(_path(lines), "quiet" if name == "untested" else style.colour, style.width, dash + opacity)
    if name not in _MARKS:
        return painted
    marks = "".join(f"M{x:.0f} {y:.0f}{_MARKS[name]}" for x, y in middles)
    return painted + _dots(middles, "paper", 8) + _stroke(marks, style.colour, 2.6)


def _along(lines: Floats) -> tuple[Floats, Floats]:
    """For each line, a step of one pixel along it, and one across it."""
    along = np.diff(lines, axis=1) / np.linalg.norm(np.diff(lines, axis=1), axis=2, keepdims=True)
    return along, along[..., ::-1] * [1, -1]


def _between_rims(arcs: Ints, lines: Floats) -> Floats:
    """Two opposite arrows lie side by side."""
    along, across = _along(lines)
    has_opposite = np.array([arc[::-1] in arcs.tolist() for arc in arcs.tolist()])
    shortened: Floats = lines + along * [[RADIUS + 3], [-RADIUS - 5]] + 9 * across * has_opposite[:, None, None]
    return shortened


def _arrows(name: str, lines: Floats) -> str:
    (along, across), tips = _along(lines), lines[:, 1:]
    barbs = np.vstack([np.hstack([tips, tips - 9 * along + 5 * side * across]) for side in (1, -1)])
    return _lines(name, lines) + _stroke(_path(barbs), STYLES[name].colour, STYLES[name].width)


def _graph(board: Board, layers: dict[str, list[int]]) -> tuple[str, int]:
    assert board.positions is not None
    width, height = np.ptp(board.positions, axis=0)
    zoom = min(ZOOM, (WIDTH - 2 * MARGIN) / width)
    points = (board.positions - board.positions.min(axis=0)) * zoom + [(WIDTH - zoom * width) / 2, MARGIN]
    paint, lines, receivers = _lines, points[board.items], board.items
    if board.shape == "arc":
        paint, lines, receivers = _arrows, _between_rims(board.items, lines), board.items[:, 1]
    matched = np.isin(np.arange(len(points)), receivers[layers.get("matching", [])])
    rings = "".join(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{RADIUS}"/>' for x, y in points[~matched])

    def names(vertices: Mask) -> Iterator[str]:
        return (_text(points[vertex], board.labels[vertex]) for vertex in np.flatnonzero(vertices))

    parts = [
        *(paint(style, lines[items]) for style, items in layers.items()),
        f'<g fill="#fff" stroke="#000">{rings}</g>',
        _dots(points[matched], "blue", RADIUS),
        f'<g font-weight="bold">{"".join(names(~matched))}<g fill="#fff">{"".join(names(matched))}</g></g>',
    ]
    return "".join(parts), round(zoom * height + 2 * MARGIN)


def _table(board: Board, layers: dict[str, list[int]]) -> tuple[str, int]:
    """A row for each set, with a dot under each of its elements."""
    xs, height = np.linspace(3 * MARGIN, WIDTH - MARGIN, len(board.labels)), LINE + 17 * len(board.items) + 4
    dots = np.dstack(
        [xs[board.items], np.broadcast_to(LINE + 8 + 17 * np.arange(len(board.items))[:, None], board.items.shape)]
    )
    parts = [
        _stroke("".join(f"M{x:.0f} {LINE}V{height - 4}" for x in xs), "rule", 1),
        *(_text((x, 10), label) for x, label in zip(xs, board.labels, strict=True)),
        *(_text((MARGIN, row[0, 1]), item_name(board, item), ' font-weight="bold"') for item, row in enumerate(dots)),
        *(_lines(style, dots[items][:, [0, -1]]) for style, items in layers.items()),
        _dots(dots.reshape(-1, 2), "ink", 6),
    ]
    return "".join(parts), height
