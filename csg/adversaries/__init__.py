"""Adaptive adversaries, and fixed families of bad instances."""
