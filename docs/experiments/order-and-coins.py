# %% [markdown]
# # Random order and coin flips
#
# The lower bounds let an adversary choose the graph and the arrival order, and watch every move.
# This notebook takes away the order, then the watching, and measures what Greedy gains. The
# objective is the total weight, and the ratio is OPT / E[ALG]. On the small instances, expectations
# are exact: every order and every fall of the coins is counted. The last section samples.
#
# ## The worst case, shuffled
#
# In the trap of [Theorem 3.1](../results/theorem-3-1.md), a hub first meets a decoy across an edge
# of weight 1. Each later agent likes the hub by $W$ and dislikes the decoy by $W$.

# %%
from fractions import Fraction
from functools import partial

import csg
import csg.draw
from csg import experiments as ex

W = 100


def trap(n, decoys=1):
    bait = range(2, 2 + decoys)
    edges = [(1, decoy, 1) for decoy in bait]
    for late in range(2 + decoys, n + 1):
        edges += [(1, late, W), *((decoy, late, -W) for decoy in bait)]
    return csg.Instance(range(1, n + 1), edges)


def ratio(algorithm, instance, random_order):
    mean = ex.expected_value(algorithm, instance, random_order=random_order)
    return Fraction(csg.optimum(instance).value) / mean


csg.draw.show(csg.run(csg.greedy, trap(6)))

# %% [markdown]
# The trap needs the hub and the decoy to arrive first, which a shuffle seldom allows. So here is a
# second instance, built to survive one. Agents 1 and 2 share the one valuable edge, and each of the
# others is a decoy: she likes one of the two a little, and dislikes the other by $W$.


# %%
def ambush(n):
    edges = [(1, 2, W)]
    for decoy in range(3, n + 1):
        edges += [(1 + decoy % 2, decoy, 1), (2 - decoy % 2, decoy, -W)]
    return csg.Instance(range(1, n + 1), edges)


sizes = range(3, 8)
as_built = {n: ratio(csg.greedy, trap(n), random_order=False) for n in sizes}
shuffled = {n: ratio(csg.greedy, trap(n), random_order=True) for n in sizes}
ambushed = {n: ratio(csg.greedy, ambush(n), random_order=True) for n in sizes}

assert all(as_built[n] == W * (n - 2) for n in sizes)
assert all(shuffled[n] < 2 for n in sizes)
assert all(ambushed[n] < ambushed[n + 1] for n in sizes[:-1]) and ambushed[7] > 5

csg.draw.plot(
    {
        "trap, adversary's order": as_built.items(),
        "trap, random order": shuffled.items(),
        "ambush, random order": ambushed.items(),
    },
    x="agents n",
    y="OPT / E[ALG]",
    log_y=True,
)

# %% [markdown]
# In the adversary's order the trap costs Greedy a factor $W(n-2)$. In random order it costs less
# than 2 at each of these sizes. But the ambush gets worse with every agent, and passes 5 at
# $n = 7$. Greedy takes the valuable edge only if its two ends arrive before every decoy who likes
# the earlier end. With $d$ decoys on each side, that has chance $2 / ((d+1)(d+2))$:

# %%
chances = ex.distribution(csg.greedy, ambush(6))
assert sum(chance for value, chance in chances.items() if value >= W) == Fraction(2, 3 * 4)
ex.Table({"Greedy's value": value, "chance": chance} for value, chance in chances.items())

# %% [markdown]
# That chance falls like $1/n^2$, which is the order of Greedy's worst case under random arrival
# in [Bullinger and Romen's analysis](../reference/related-work.md).
#
# ## One coin per agent
#
# Now the adversary keeps the order, but must fix the instance before any coin is flipped.
# *Hesitant* Greedy flips a fair coin at each arrival, and on tails leaves the newcomer alone. Half
# of the time it refuses the decoy. The adversary's answer is to send more decoys.

# %%
hesitant = ex.hesitant(csg.greedy, p=0.5)
counts = range(1, 7)
traps = {decoys: trap(decoys + 4, decoys) for decoys in counts}  # three late agents in each
plain = {decoys: ratio(csg.greedy, traps[decoys], random_order=False) for decoys in counts}
coin = {decoys: ratio(hesitant, traps[decoys], random_order=False) for decoys in counts}

assert plain[1] == 300 and coin[1] < 4
assert all(coin[decoys] < coin[decoys + 1] for decoys in counts[:-1]) and coin[6] > plain[6]

csg.draw.plot(
    {"Greedy": plain.items(), "hesitant Greedy": coin.items()},
    x="decoys",
    y="OPT / E[ALG]",
    log_y=True,
)

# %% [markdown]
# Against the trap built for Greedy, the coin brings the ratio from 300 to below 4. Each further
# decoy halves the chance that the hub stays free, and with six decoys the coin does more harm than
# good.
#
# An adversary who sees the moves needs no such plan. Once its seed is fixed, a randomised algorithm
# is a deterministic one, and the lower bound applies to it:

# %%
for seed in range(6):
    seeded = ex.hesitant(csg.greedy, p=0.5, seed=seed)
    proof = csg.attack("theorem-3-1", seeded, ratio=250, W=W)
    assert proof.witness_value > 250 * proof.algorithm_value
    print(proof)

# %% [markdown]
# ## What the coin costs on ordinary input
#
# These are 60 instances of 10 agents in two noisy hidden groups, with the exact optimum. The table
# gives the mean of ALG / OPT, which stays finite if a run ends with nothing, and its 95% interval.

# %%
rows = ex.experiment(
    partial(ex.planted_groups, n=10, groups=2, p=0.8, noise=0.1, W=3),
    {"Greedy": csg.greedy, "random ties": ex.random_ties(csg.greedy), "hesitant": hesitant},
    grid={},
    seeds=range(60),
)
for row in rows:
    row["share"] = 1 / row["ratio"]
greedy, ties, hesitating = summary = ex.summarise(rows, by=["algorithm"], column="share")

assert all(row["proved"] for row in rows)
assert greedy["low"] < ties["mean"] < greedy["high"]
assert hesitating["mean"] < greedy["mean"] / 2

ex.Table(summary, ["algorithm", "mean", "low", "high"])

# %% [markdown]
# ## Conclusions
#
# - Random order removes nearly all the harm of Greedy's worst instance, but other instances stay
#   bad in random order, and get worse with $n$.
# - A coin beats the instance that was built for the deterministic algorithm. This coin does not
#   beat an instance that was built for it, nor an adversary who sees its moves.
# - On ordinary input, hesitating loses more than half of Greedy's value, and breaking ties at
#   random makes no difference that 60 instances can show.
#
# These are measurements of particular algorithms on particular instances. They do not bound what
# the best randomised algorithm can do.
