"""Separate random streams from one visible seed."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from stochvis.arrays import Floats, Mask
from stochvis.limits import MAX_SEED, check_whole


class Stream(IntEnum):
    """These numbers are part of what a seed means: add to them, never change one."""

    GRAPH = 0
    HIDDEN_EDGES = 1
    TIES = 2
    ESTIMATE = 3
    PROBABILITIES = 4
    FINAL_TIES = 5
    ARCS = 6
    EXERCISES = 7
    LATER_EXERCISES = 8
    QUIZ = 9


def _bits(seed: int, *key: int) -> np.random.PCG64:
    return np.random.PCG64(np.random.SeedSequence(check_whole("The seed", seed, 0, MAX_SEED), spawn_key=key))


def generator(seed: int, stream: Stream, trial: int = 0) -> np.random.Generator:
    return np.random.Generator(_bits(seed, stream, trial))


def draws(chance: Floats, seed: int, trials: range) -> Mask:
    """Which edges exist, a row per trial.

    Each edge gets one uniform number and exists when that is below its chance, so raising p only adds
    edges. Trial i owns a fixed stretch of the stream, so it is the same however trials are batched.
    """
    bits = _bits(seed, Stream.HIDDEN_EDGES)
    bits.advance(trials.start * len(chance))
    return np.random.Generator(bits).random((len(trials), len(chance))) < chance


def sampling_luck(edges: int, seed: int, samples: range) -> NDArray[np.uint32]:
    """Like ``draws``, for estimates only: 32 random bits for each edge, which is twice as fast."""
    bits, words = _bits(seed, Stream.ESTIMATE), (edges + 1) // 2
    bits.advance(samples.start * words)
    return np.asarray(bits.random_raw((len(samples), words))).view(np.uint32)
