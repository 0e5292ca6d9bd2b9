"""Files in and out."""

from csg.io.reading import read

__all__ = ["read"]
