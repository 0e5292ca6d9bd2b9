"""Measured ratios: comparisons, generators and experiments."""
