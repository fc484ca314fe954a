"""Kidney exchange: ``clear``, ``plan_crossmatches`` and ``kidney_experiment``."""
