"""Plane geometry, with complex numbers as points."""

from collections.abc import Sequence
from itertools import pairwise


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def nearest(point: complex, a: complex, b: complex) -> complex:
    """The point of the segment from `a` to `b` that is closest to `point`."""
    if a == b:
        return a
    along = ((point - a) / (b - a)).real
    return a if along < 0 else b if along > 1 else a + along * (b - a)


def distance(point: complex, a: complex, b: complex) -> float:
    return abs(point - nearest(point, a, b))


def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether two segments cross, other than at an end."""
    return (
        cross(b - a, c - a) * cross(b - a, d - a) < 0
        and cross(d - c, a - c) * cross(d - c, b - c) < 0
    )


def convex_hull(points: Sequence[complex]) -> list[complex]:
    ordered = sorted(points, key=lambda point: (point.real, point.imag))
    hull: list[complex] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in sweep:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], point - chain[-2]) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull or ordered


def near_hull(point: complex, hull: Sequence[complex], margin: float) -> bool:
    """Whether a point is inside a convex hull, or within `margin` of it."""
    sides = list(pairwise([*hull, hull[0]]))
    return all(cross(b - a, point - a) > 0 for a, b in sides) or any(
        distance(point, a, b) < margin for a, b in sides
    )


def box(points: Sequence[complex]) -> tuple[complex, complex]:
    """The top left corner of the bounding box, and its size."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    corner = complex(min(xs), min(ys))
    return corner, complex(max(xs), max(ys)) - corner


def on_curve(a: complex, control: complex, b: complex, t: float) -> complex:
    """A point of a quadratic Bézier curve."""
    return (1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b


def steer(a: complex, b: complex, obstacles: Sequence[complex], margin: float) -> complex:
    """The control point of the straightest curve from `a` to `b` that clears the obstacles."""
    middle, sideways = (a + b) / 2, (b - a) / abs(b - a) * 1j
    close = [point for point in obstacles if distance(point, a, b) < 4 * margin]
    if all(distance(point, a, b) >= margin for point in close):
        return middle

    def room(control: complex) -> float:
        path = list(pairwise(on_curve(a, control, b, i / 6) for i in range(7)))
        return min(margin, *(distance(point, p, q) for point in close for p, q in path))

    bends = (0, 1, -1, 2, -2, 3, -3, 4.5, -4.5, 6, -6)
    return max((middle + sideways * margin * bend for bend in bends), key=room)
