"""`python -m csg` is the `csg` command."""

from csg.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
