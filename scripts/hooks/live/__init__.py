"""The hooks that import `csg`. They are imported anew whenever it changes."""

from csg.draw.picture import stylesheet

from .directives import expand
from .evidence import check_results
from .overviews import result_sections

__all__ = ["check_results", "expand", "result_sections", "stylesheet"]
