"""The rows on the optimum."""

from itertools import combinations, product
from random import Random

import csg
from benchmarks import baselines
from benchmarks.measure import Data, fastest, heading, isolated, peak_megabytes, show, timed
from csg.model.objectives import OBJECTIVES
from csg.offline import Optimum, optimum

BITCOIN = "networks/soc-sign-bitcoinotc.csv"


def _dense(n: int, seed: int) -> csg.Instance:
    """Odd seeds give weights of ±1, and even ones weights up to ±10."""
    random, top = Random(seed), 1 if seed % 2 else 10
    pairs = combinations(range(n), 2)
    edges = [(u, v, random.choice([-1, 1]) * random.randint(1, top)) for u, v in pairs]
    return csg.Instance(range(n), edges)


def _solve(instance: csg.Instance, objective: str, seconds: float) -> tuple[Optimum, float]:
    found, took = timed(optimum, instance, objective, None, None, seconds)
    assert csg.value(instance, found.coalitions, objective) == found.value
    return found, took


def exact(data: Data) -> bool:
    heading("objective", "seed", "n = 14: baseline s", "csg s", "times faster", "n = 20: csg s")
    held = True
    for objective, seed in product(OBJECTIVES, range(4)):
        small, large = _dense(14, seed), _dense(20, seed)
        expected, slow = fastest(baselines.subset_programme, small, objective)
        found, fast = fastest(optimum, small, objective)
        bigger, took = timed(optimum, large, objective)
        show(objective, seed, slow, fast, slow / fast, took)
        held &= found.value == expected and slow >= 10 * fast and took <= 60
        held &= all(best.proved and best.exact for best in (found, bigger))
    return held


def cplib(data: Data) -> bool:
    heading("instance", "n", "optimum", "csg", "leidenalg", "pycombo", "csg's bound", "csg s")
    published, hits = data.published(), [0, 0, 0]
    worse = invalid = proved = 0
    for name, best in published.items():
        instance = data.read(f"cplib/{name}")
        found, took = _solve(instance, "total", 3)
        values = [found.value, baselines.leiden(instance, 3), baselines.combo(instance, 3)]
        show(name, instance.n, best, *values, found.upper_bound, took)
        hits = [count + (value == best) for count, value in zip(hits, values, strict=True)]
        worse += found.value < max(values)
        invalid += found.upper_bound < best
        proved += found.proved
    print(
        f"\nOf {len(published)} optima, csg reached {hits[0]} (and proved {proved}), leidenalg "
        f"{hits[1]}, pycombo {hits[2]}. Worse than a peer: {worse}. Invalid bounds: {invalid}."
    )
    return 70 * hits[0] >= 66 * len(published) and not worse and not invalid


def abr(data: Data) -> bool:
    heading("instance", "n", "baseline proves", "s", "csg proves", "s")
    published = data.published("ABR/")
    ours, theirs = set(), set()
    for name, best in published.items():
        instance = data.read(f"cplib/{name}")
        value, slow = timed(baselines.lazy_triangles, instance, 20)
        found, took = _solve(instance, "total", 20)
        show(name, instance.n, value is not None, slow, found.proved, took)
        assert value in (None, best) and found.value <= best <= found.upper_bound
        ours |= {name} if found.proved else set()
        theirs |= {name} if value is not None else set()
    print(f"\nOf {len(published)}, csg proved {len(ours)} and the baseline {len(theirs)}.")
    return ours >= theirs and len(ours - theirs) >= min(2, len(published) - len(theirs))


def fractional(data: Data) -> bool:
    import networkx

    heading("network", "n", "value", "proved", "s")
    held = True
    graphs = {
        "karate club": networkx.karate_club_graph(),
        "Les Misérables": networkx.les_miserables_graph(),
    }
    for (name, graph), weight in product(graphs.items(), ("weight", None)):
        found, took = _solve(csg.Instance.from_networkx(graph, weight=weight), "fractional", 30)
        show(name if weight else f"{name}, unweighted", len(graph), found.value, found.proved, took)
        held &= found.proved and took <= 30
    return held


def _bitcoin(data: Data) -> tuple[Optimum, float, float]:
    return *_solve(data.read(BITCOIN), "total", 30), peak_megabytes()


def bitcoin(data: Data) -> bool:
    heading("leidenalg", "csg", "csg's bound", "csg s", "csg MB")
    peer = baselines.leiden(data.read(BITCOIN), 30)
    found, took, memory = isolated(_bitcoin, data)
    show(peer, found.value, found.upper_bound, took, round(memory))
    return peer <= found.value <= found.upper_bound and memory < 1000
