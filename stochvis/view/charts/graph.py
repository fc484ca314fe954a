"""Charts about a graph itself."""

import numpy as np

from stochvis.matching.estimates import Estimate
from stochvis.trials.statistics import share_margin
from stochvis.view.charts.plot import Chart, Plot, whole_ticks
from stochvis.view.numbers import optimum


def omniscient_chart(estimate: Estimate, most: int, dark: bool) -> Chart:
    sizes, shares = list(estimate.distribution), np.array(list(estimate.distribution.values()))
    margin = np.zeros(len(sizes)) if estimate.exact else share_margin(shares, estimate.samples)
    plot = Plot("Pairs matched by someone who knows every edge", "Share of draws", dark, percent=True)
    plot.bars("Draws", sizes, shares, None if estimate.exact else margin, width=0.8)
    plot.x |= whole_ticks(sizes) | {"range": [min(sizes) - 1.5, max(sizes) + 1.5]}
    sentence = (
        f"If every edge existed, a maximum matching would have {most:,}. Knowing which do exist gives "
        f"{optimum(estimate)} on average. That is the mark that every strategy is measured against."
    )
    rows = [
        {"size": size, "share": share, "margin_95": half}
        for size, share, half in zip(sizes, shares.tolist(), margin.tolist(), strict=True)
    ]
    return Chart("The omniscient optimum", sentence, plot.figure(), rows)
