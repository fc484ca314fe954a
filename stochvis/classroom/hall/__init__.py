"""A live class: who is in the hall, what they are doing together, and what the projector and each phone may see."""
