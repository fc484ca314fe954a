"""What the readers of graphs share: the draft that they fill in, and the pieces of a record or a typed line."""
