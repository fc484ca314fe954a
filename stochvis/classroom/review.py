"""A finished game, move by move: what each was worth on average, whatever the luck."""

from stochvis.arrays import NO_EDGES
from stochvis.classroom.game import LEGEND, Game
from stochvis.matching.best.exact import best_play
from stochvis.matching.best.shortfall import NOTHING
from stochvis.view.numbers import apart
from stochvis.view.scenes.scene import Board, Scene, Step


def review(game: Game) -> tuple[str, Scene]:
    """A move is worth the final matching that it leads to on average, if best play follows it."""
    best, steps, lost = best_play(game.graph, game.rounds), list[Step](), 0.0
    for before, played in zip([None, *game.played], game.played, strict=False):
        position = game.position(len(steps))
        mine, most = best.value_of(position, played.queried), best.value(position)
        matching = before.matching if before else NO_EDGES
        marks = {"matching": matching, "query": played.queried}
        sentence = f"A best move: none is worth more than its {mine:.2f} pairs on average."
        if most - mine > NOTHING:
            lost += most - mine
            marks["optimistic"] = best.move(position)
            sentence = "Your move was worth {} pairs on average. The best, in orange, was worth {}.".format(
                *apart(mine, most)
            )
        answered = before.queried if before else NO_EDGES
        steps.append(Step(len(steps) + 1, "queries", sentence, len(matching), marks, answered=answered))
    verdict = f"Luck aside, your moves cost {apart(lost, 0)[0]} pairs on average."
    legend = LEGEND | {"query": "your move", "optimistic": "the best move"}
    scene = Scene(Board.of(game.graph), tuple(steps), game.oracle.confirmed.copy(), legend, secret=True)
    return verdict if lost else "Luck aside, every move of yours was a best one.", scene
