"""From a run to its scene: what the stage shows and says at each step."""
