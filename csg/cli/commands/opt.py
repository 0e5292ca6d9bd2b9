"""Find the best coalitions of a network, with the whole of it known.

Examples:
  csg opt network.csv
  csg opt network.csv --objective fractional --alpha 3
  csg opt large.csv --time-limit 30 --csv groups.csv

Without --time-limit, the answer is proved optimal or the command stops with a message.
With it, the answer is the best partition found, and a bound that no partition exceeds.
Ctrl-C prints the best so far.
"""

from argparse import ArgumentParser, Namespace

from csg.cli.exports import add_exports, check_exports, export, print_coalitions, readable
from csg.cli.options import add_bounds, add_objective
from csg.cli.output import print_json
from csg.cli.reading import add_file, read_file
from csg.io.faults import counted
from csg.model.numbers import spell


def add_arguments(parser: ArgumentParser) -> None:
    add_objective(parser)
    add_bounds(parser)
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="stop after this long, not counting the reading of FILE",
    )
    add_exports(parser)
    add_file(parser)


def main(args: Namespace) -> int:
    from csg.offline import optimum

    report = check_exports(args)
    instance = read_file(args)
    best = optimum(instance, args.objective, args.alpha, args.k, args.time_limit)
    if args.json:
        setting = {"objective": args.objective, "alpha": args.alpha, "k": args.k}
        numbers = {"value": spell(best.value), "upper_bound": spell(best.upper_bound)}
        flags = {"proved": best.proved, "exact": best.exact, "interrupted": best.interrupted}
        print_json({**setting, **numbers, **flags, "coalitions": best.coalitions})
    elif report:
        name = "optimum" if best.proved else "best found"
        count = counted(len(best.coalitions), "coalition")
        print(f"{name}: {args.objective} weight {readable(best.value)}, in {count}")
        basis = "in exact arithmetic" if best.exact else "by a linear program, in floating point"
        if best.proved:
            print(f"proved {basis}")
        else:
            cause = "interrupted" if best.interrupted else "out of time"
            print(f"not proved ({cause}): upper bound {readable(best.upper_bound)}, {basis}")
        print_coalitions(best.coalitions)
    export(args, instance, {"coalition": best.coalitions})
    return 0
