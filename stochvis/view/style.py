"""The one table from a state to its looks, for the stage, the legend, the charts and the exports.

The hues are adapted from Okabe and Ito's colour-blind-safe set, and no two states differ by colour alone.
In a picture a colour keeps one meaning: blue is our pairs, orange is hoped for, purple is an augmenting path, green
exists, and red has failed. What was only planned, or never asked, has no hue.
"""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

# Each colour in the light theme, then in the dark.
COLOURS = {
    "paper": ("#ffffff", "#141821"),
    "panel": ("#f3f5f9", "#1e2430"),
    "rule": ("#d9dee7", "#343c4b"),
    "ink": ("#1b2330", "#eef1f6"),
    "quiet": ("#566173", "#a9b3c4"),
    "grey": ("#98a2b3", "#6b768a"),
    "blue": ("#0063a6", "#56b4e9"),
    "sky": ("#3b9ddb", "#9ad6f7"),
    "orange": ("#e69f00", "#f0ad1f"),
    "green": ("#00875f", "#2ec79b"),
    "red": ("#cc4b00", "#ff8547"),
    "purple": ("#b5569a", "#dd92c4"),
}


@dataclass(frozen=True)
class Style:
    """Widths and dashes are pixels at full size. ``on`` is what it marks: an item, vertex, dot, band or chart."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()
    opacity: float = 1
    badge: str = ""
    on: str = "item"


# Painted in this order, so wide bands lie under the lines that say what is known.
STYLES = {
    "path": Style("purple", 22, opacity=0.33),
    "best": Style("green", 24, opacity=0.3),
    "planned": Style("grey", 9, opacity=0.6),
    "optimistic": Style("orange", 12, opacity=0.7),
    "leaving": Style("blue", 18, opacity=0.6),
    "untested": Style("grey", 1.4),
    "absent": Style("grey", 1.2, (1, 6), opacity=0.8),
    "present": Style("green", 1.6, (8, 4)),
    "failed": Style("red", 2, (2, 5), badge="small cross"),
    "confirmed": Style("green", 3.2),
    "matching": Style("blue", 6.5),
    "query": Style("ink", 3, (7, 6), badge="question"),
    "passed": Style("green", 4.5, badge="tick"),
    "broke": Style("red", 3, (2, 6), badge="cross"),
    "never": Style("grey", 1.3, (2, 4)),
    "rarely": Style("sky", 1.5),
    "sometimes": Style("sky", 3),
    "often": Style("blue", 4.8, opacity=0.8),
    "mostly": Style("blue", 7.5),
    "matched": Style("blue", 0, on="vertex"),
    "starved": Style("ink", 3, on="vertex"),
    "chosen": Style("ink", 3, (4, 3), on="vertex"),
    "chance": Style("quiet", 3, badge="gauge", on="vertex"),
    "free": Style("quiet", 1.2, badge="hollow", on="dot"),
    "unasked": Style("ink", 2.6, badge="hollow", on="dot"),
    "stranded": Style("red", 2.2, badge="hollow", on="dot"),
    "asked": Style("grey", 0, opacity=0.6, on="band"),
    "pairs": Style("blue", 0, badge="core", on="band"),
    "achieved": Style("blue", 3.5, on="chart"),
    "hoped": Style("orange", 3, (7, 5), on="chart"),
    "omniscient": Style("green", 2, on="chart"),
    "expected": Style("quiet", 2, (2, 5), on="chart"),
    "conditional": Style("purple", 2.2, (10, 4, 2, 4), on="chart"),
}


class Look(NamedTuple):
    """Of a chart's series. With less ``strength`` its colour is paler."""

    colour: str
    dash: str = "solid"
    marker: str = ""
    hatching: str = ""
    strength: float = 1


# By Plotly's names, in pixels.
DASHES = {
    "solid": (),
    "dash": (8, 6),
    "dot": (1, 6),
    "dashdot": (8, 6, 1, 6),
    "longdash": (14, 7),
    "longdashdot": (14, 6, 1, 6),
}
# For a chart that compares several things, in the order of use.
SERIES = (
    Look("blue", "solid", "circle", ""),
    Look("orange", "dash", "square", "/"),
    Look("red", "dot", "x", "x"),
    Look("purple", "dashdot", "triangle-up", "."),
    Look("green", "longdash", "diamond", "\\"),
    Look("sky", "longdashdot", "triangle-down", "-"),
    Look("ink", "solid", "star", "+"),
    Look("purple", "solid", "hexagram", "|"),
    Look("green", "solid", "bowtie", ""),
    Look("blue", "dashdot", "circle-open", "."),
    Look("orange", "dashdot", "square-open", "."),
)
# For lines that are no strategy and no way of planning, which have the first colours.
PURPLE, GREEN, INK = SERIES[3], SERIES[4], SERIES[6]
# An algorithm that ignores the chances keeps its colour beside the one that uses them.
BLIND_SERIES = {"adaptive": SERIES[-2], "non-adaptive": SERIES[-1]}


def palette(dark: bool) -> dict[str, str]:
    return {name: pair[dark] for name, pair in COLOURS.items()}


def looks() -> dict[str, Any]:
    """The table as the browser gets it."""
    return {
        "light": palette(False),
        "dark": palette(True),
        "styles": {name: asdict(style) for name, style in STYLES.items()},
    }


def mixed(colour: str, other: str, share: float) -> str:
    """With that ``share`` of the first.

    >>> mixed("#ff0000", "#000010", 0.25)
    '#40000c'
    """
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return f"#{bytes(round(share * first + (1 - share) * second) for first, second in channels).hex()}"
