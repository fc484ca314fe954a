"""Homework for a mark: each student gets a variant of each kind of exercise, and the answers stay with the lecturer."""
