"""The engine that referees a run, and the online algorithms."""
