"""The ways to check a claim."""
