"""How often each edge was asked over many trials, shown on the graph itself."""

from dataclasses import replace

import numpy as np

from stochvis.arrays import Ints
from stochvis.matching.graph import Graph
from stochvis.trials.statistics import share_of_trials
from stochvis.view.numbers import percent
from stochvis.view.scenes.scene import SHOW_ALL, Board, Scene, Step

# Each style, with the share of the trials that its edges are above, and its words.
GRADES = {
    "mostly": (0.75, "over 75% of trials"),
    "often": (0.5, "over 50%"),
    "sometimes": (0.25, "over 25%"),
    "rarely": (0, "up to 25%"),
}


def asked_scene(graph: Graph, times: Ints, trials: int) -> Scene:
    """Of a large graph, only the edges asked most are marked."""
    marked = np.sort(np.argsort(-times, kind="stable")[:SHOW_ALL])
    marks, left = {}, marked
    for style, (above, _) in GRADES.items():
        these = times[left] > above * trials
        marks[style], left = left[these], left[~these]
    counts = np.unique(times)
    shares = share_of_trials(counts / trials, trials)
    notes = {each: f"Asked in {percent(shares, at)} of trials" for at, each in enumerate(counts.tolist())}
    board = replace(
        Board.of(graph.without_pins()), item_notes=tuple(map(notes.__getitem__, times.tolist())), vertex_p=None
    )
    legend = {style: words for style, (_, words) in GRADES.items()} | {"never": "never"}
    step = Step(0, "start", "", 0, marks | {"never": left})
    return Scene(board, (step,), np.zeros(graph.m, np.bool_), legend, secret=True)
