"""Graph families, the gallery, layouts, counterexamples and probability models."""
