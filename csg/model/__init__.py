"""Instances, coalition structures, objectives and errors."""
