"""Pictures of instances, runs and certificates, and line plots, as SVG.

Agents are discs, positive edges are solid and negative ones dashed, and a coalition is an outlined
region. Nothing rests on colour alone.
"""

from csg.draw.charts import plot
from csg.draw.picture import Picture
from csg.draw.scenes import show, svg

__all__ = ["Picture", "plot", "show", "svg"]
