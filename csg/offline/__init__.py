"""The best coalition structure, with the whole graph known."""

from csg.offline.solve import Optimum, optimum

__all__ = ["Optimum", "optimum"]
