"""From the words of ``--strategy`` to strategies. This is the only place where stochvis loads a user's code."""

import os
import runpy
import sys
import traceback
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.matching.strategies import STRATEGIES, strategy_named
from stochvis.matching.strategies.base import Strategy
from stochvis.matching.strategies.own import Function, own
from stochvis.matching.trace import Round


def chosen(words: Iterable[str], ties: str = "grow") -> dict[str, Strategy]:
    """By name. Each word is a built-in strategy's, or FILE.py:NAME."""
    strategies: dict[str, Strategy] = {}
    for word in dict.fromkeys(words):
        file, colon, name = word.rpartition(":")
        if word.endswith(".py") or (colon and not name):
            raise InputError(f"Name the function too, as in {word.rstrip(':')}:NAME.")
        strategy = own(_function(file, name), {*STRATEGIES, *strategies}, name) if colon else strategy_named(word, ties)
        strategies[strategy.name] = strategy
    return strategies


def _function(file: str, name: str) -> Function:
    path = Path(file).expanduser()
    if not path.is_file():
        raise InputError(f"There is no file {quoted(file, 200)}.")
    if path.suffix != ".py":
        raise InputError(f"A strategy must be in a .py file, not in {quoted(file, 200)}.")
    if not os.access(path, os.R_OK):
        raise InputError(f"Cannot read {quoted(file, 200)}.")
    sys.path.append(str(path.resolve().parent))  # so that it can import the files beside it
    # No module of this name can be imported, so a Dask worker is sent the function's code itself.
    names = runpy.run_path(str(path), run_name="<strategy>")
    if not callable(names.get(name)):
        defined = [each for each, value in names.items() if getattr(value, "__module__", None) == "<strategy>"]
        others = f"; it has {', '.join(defined)}" * bool(defined)
        raise InputError(f"{quoted(file, 200)} has no function {quoted(name)}{others}.")
    return names[name]


def offer_in_the_app(words: Sequence[str]) -> None:
    for word in words:
        if word in STRATEGIES:
            raise InputError(f"The app always has {word}. Its --strategy adds one of your own, as FILE.py:NAME.")
    STRATEGIES.update({name: _for_visitors(strategy) for name, strategy in chosen(words).items()})


def _for_visitors(strategy: Strategy) -> Strategy:
    """A visitor gets one line, and whoever started the app gets the traceback."""

    def play(*arguments: Any) -> Iterator[Round]:
        finished = 0
        try:
            for played in strategy.play(*arguments):
                finished += 1
                yield played
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            traceback.print_exception(error)
            raised = quoted(f"{type(error).__name__}: {error}", 160)
            raise InputError(
                f"In round {finished + 1}, {strategy.name} raised {raised}. "
                "Its traceback is in the terminal that started the app."
            ) from None

    return replace(strategy, play=play)
