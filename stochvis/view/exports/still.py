"""The last step of a scene as plain SVG, for viewers that run no JavaScript. It is only a stand-in for the stage."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

import numpy as np

from stochvis.matching.graph import Graph
from stochvis.view.scenes.narration import plain
from stochvis.view.scenes.scene import Scene, with_symbols
from stochvis.view.style import STYLES, palette
from stochvis.words import count

WIDTH, HEIGHT, MARGIN, LEGEND, BAR = 800, 380, 40, 30, 160
LABELLED = 60  # the most vertices that have room for their names

_COLOURS = palette(dark=False)
_HALO = f'stroke="{_COLOURS["paper"]}" stroke-width="3" paint-order="stroke"'


def still_svg(scene: Scene) -> str:
    data = scene.data
    points, layers, legend = _fitted(data["positions"]), _layers(data), with_symbols(scene.legend, scene.symbols)
    scale = min(1, 6 / max(1, len(points)) ** 0.5)
    paths = (
        f'<path {_stroke(style, scale)} d="{"".join(_path(data, points, item) for item in layers[style])}"/>'
        for style in layers
    )
    matched = {v for item in layers.get("matching", ()) for v in data["items"][item]}
    return _sheet(
        HEIGHT + LEGEND,
        *paths,
        *_vertices(data["labels"], points, matched, max(1, 7 * scale)),
        *_legend({style: plain(legend[style]) for style in layers if style in legend}),
    )


def groups_svg(scenes: Sequence[Scene]) -> str:
    """A line for each band: a bar of its queries, and one of its pairs."""
    groupings = [scene.grouping for scene in scenes if scene.grouping]
    most_queries = max(1, *(sum(band.queries) for each in groupings for band in each.bands))
    most_pairs = max(1, *(scene.omniscient or 0 for scene in scenes))
    parts, y = [], 0

    def bar(left: int, share: float, looks: str) -> str:
        return f'<rect x="{left}" y="{y - 12}" width="{BAR * share:.4g}" height="14" {looks}/>'

    def words(left: int, text: str, looks: str = "") -> str:
        return f'<text x="{left}" y="{y}" {looks}>{escape(text)}</text>'

    for scene, grouping in zip(scenes, groupings, strict=True):
        y += 34
        score = f"{scene.title}: {scene.steps[-1].size:,} of {count(scene.omniscient or 0, 'pair')}"
        parts.append(words(10, score, 'font-size="16" font-weight="bold"'))
        for band, pairs in zip(grouping.bands, grouping.steps[-1].pairs, strict=True):
            y += 24
            parts += [
                words(10, band.name[:20]),
                words(150, count(sum(band.queries), "query", "queries")),
                bar(260, sum(band.queries) / most_queries, f'fill="{_COLOURS["grey"]}"'),
                words(440, count(pairs, "pair")),
                bar(540, pairs / most_pairs, f'fill="{_COLOURS["blue"]}"'),
            ]
    return _sheet(y + 16, *parts)


def thumbnail_svg(graph: Graph) -> str:
    """A graph that has its positions, in colours that suit both themes."""
    assert graph.positions is not None
    points = np.array(_fitted(graph.positions.tolist())).round().reshape(-1, 2)
    edges = "".join(f"M{x:g} {y:g}L{to_x:g} {to_y:g}" for (x, y), (to_x, to_y) in points[graph.edges])
    dots = "".join(f"M{x:g} {y:g}h0" for x, y in points)
    size = min(46, 170 / max(1, graph.n) ** 0.5)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" stroke-linecap="round">'
        f'<path d="{edges}" stroke="{_COLOURS["grey"]}" stroke-width="{size / 5:.2g}"/>'
        f'<path d="{dots}" stroke="{_COLOURS["sky"]}" stroke-width="{size:.2g}"/></svg>'
    )


def _sheet(height: int, *parts: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" '
        f'font-family="sans-serif" font-size="13" fill="{_COLOURS["ink"]}" stroke-linecap="round">'
        f'<rect width="100%" height="100%" fill="{_COLOURS["paper"]}"/>{"".join(parts)}</svg>'
    )


def _fitted(positions: list[list[float]]) -> list[list[float]]:
    if not positions:
        return []
    points, room = np.array(positions), np.array([WIDTH, HEIGHT])
    low, high = points.min(axis=0), points.max(axis=0)
    zoom = ((room - 2 * MARGIN) / np.maximum(high - low, 1e-9)).min()
    return ((points - (low + high) / 2) * zoom + room / 2).round(1).tolist()


def _layers(data: dict[str, Any]) -> dict[str, list[int]]:
    """The items of each style, in the order of painting."""
    styles = [
        "untested" if answered < 0 else "confirmed" if exists else "failed"
        for answered, exists in zip(data["answered"], data["exists"], strict=True)
    ]
    for style, listed in data["steps"][-1]["marks"].items():
        for item in data["lists"][listed]:
            styles[item] = style
    used = set(styles)
    return {style: [item for item, each in enumerate(styles) if each == style] for style in STYLES if style in used}


def _path(data: dict[str, Any], points: list[list[float]], item: int) -> str:
    """An edge is a line and a set is a star. An arc has a barb on one side, so that its reverse has room for one."""
    ends = np.array([points[v] for v in data["items"][item]])
    lines = [[ends.mean(axis=0), end] for end in ends] if data["shape"] == "set" else [list(ends)]
    if data["shape"] == "arc":
        x, y = along = (ends[1] - ends[0]) / max(float(np.hypot(*(ends[1] - ends[0]))), 1)
        lines.append([ends[1] - 8 * along, ends[1] - 19 * along + [5 * y, -5 * x]])
    return "".join(f"M{start[0]:.5g} {start[1]:.5g}L{end[0]:.5g} {end[1]:.5g}" for start, end in lines)


def _stroke(name: str, scale: float = 1) -> str:
    style = STYLES[name]
    return (
        f'fill="none" stroke="{_COLOURS[style.colour]}" stroke-width="{max(0.3, style.width * scale):.2g}" '
        f'stroke-dasharray="{" ".join(map(str, style.dash)) or "none"}" opacity="{style.opacity}"'
    )


def _vertices(labels: list[str], points: list[list[float]], matched: set[int], radius: float) -> Iterator[str]:
    written: list[tuple[float, float, float]] = []  # each label's place and half of its width
    for v, (x, y) in enumerate(points):
        fill = _COLOURS["blue" if v in matched else "paper"]
        yield f'<circle cx="{x}" cy="{y}" r="{radius:.2g}" fill="{fill}" stroke="{_COLOURS["quiet"]}"/>'
        label = labels[v][:24]
        half = 3.8 * len(label)
        if len(points) <= LABELLED and all(abs(x - a) > half + its or abs(y - b) > 14 for a, b, its in written):
            written.append((x, y, half))
            place = f'x="{x}" y="{y - radius - 4:.5g}" text-anchor="middle"'
            yield f"<text {place} {_HALO}>{escape(label)}</text>"


def _legend(words: dict[str, str]) -> Iterator[str]:
    x, y = MARGIN, HEIGHT + LEGEND // 2
    for style, text in words.items():
        yield f'<path {_stroke(style)} d="M{x} {y - 4}h28"/><text x="{x + 36}" y="{y}">{escape(text)}</text>'
        x += 64 + 7 * len(text)
