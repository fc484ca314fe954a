import numpy as np
import pytest

import stochvis
from stochvis import InputError
from stochvis.classroom.game import CoinGame, Game
from stochvis.generators.gallery import exhibit

KARATE = exhibit("karate")


def test_a_game_shows_nothing_of_the_draw_but_the_answers():
    games = [Game(KARATE, 2, 1, seed) for seed in range(40)]
    assert len({game.scene(True).data["key"] for game in games}) == 1
    for game in games:
        game.ask(np.array([0]))
    assert len({game.scene(True).data["key"] for game in games}) == 2


def test_a_game_keeps_the_budget_and_ends_beside_algorithm_1():
    game, rival = Game(KARATE, 2, 1, 5), stochvis.run(KARATE, rounds=2, seed=5)
    with pytest.raises(InputError, match="only 1 query"):
        game.ask(np.array([0, 1]))
    for played in rival.rounds:
        game.ask(played.queried)
    verdict, (mine, theirs, best) = game.results()
    assert verdict.startswith("You tied")
    assert (theirs.steps[0].size, best.steps[0].size) == (len(rival.matching), rival.omniscient)
    assert len(mine.steps[0].picks) == rival.omniscient - len(rival.matching)


def test_people_with_the_draws_answers_get_the_draws_run():
    trace, game = stochvis.run(KARATE, rounds=9), CoinGame(KARATE, 9)
    while len(waiting := game.scene()[1]):
        game.answers.append(np.intersect1d(waiting, trace.existing).tolist())
    assert [each.matching.tolist() for each in game.replay()[0]] == [each.matching.tolist() for each in trace.rounds]
