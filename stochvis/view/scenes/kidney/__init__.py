"""Kidney exchange on the stage."""

from stochvis.view.scenes.kidney.story import PoolScenes, pool_scenes
from stochvis.view.scenes.kidney.words import described

__all__ = ["PoolScenes", "described", "pool_scenes"]
