"""Files in and out."""

from csg.io.formats.native import write
from csg.io.options import Options
from csg.io.reading import read

__all__ = ["Options", "read", "write"]
