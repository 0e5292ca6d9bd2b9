"""One module for each command: a docstring as its help, `add_arguments(parser)`, `main(args)`.

All are imported at every start, so each imports what is heavy inside `main`.
"""
