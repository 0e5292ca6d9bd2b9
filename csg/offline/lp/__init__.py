"""Branch and cut on HiGHS. Only this package imports highspy and numpy: the `highs` extra."""
