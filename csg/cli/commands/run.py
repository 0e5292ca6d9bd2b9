"""Run an online algorithm on a network, or on a stream of arrivals.

Examples:
  csg run network.csv
  csg run network.csv --objective fractional --alpha 3 --order Timestamp
  csg run network.xlsx --algorithm my_file.py:name --csv groups.csv
  producer | csg run --stream

With --stream, each line in is an arrival and each line out is its decision:
  {"agent": "cy", "edges": {"ann": 2, "bob": -1}}
  {"agent": "cy", "coalition": 0, "opened": false}
A bad line is answered with {"line": N, "error": "..."} and changes nothing.
The stream goes on, and its exit status is 2.
"""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import nullcontext, redirect_stdout
from pathlib import Path

from csg.cli.exports import add_exports, check_exports, export, print_coalitions, readable
from csg.cli.options import ALGORITHM_HELP, add_bounds, add_objective
from csg.cli.output import print_json
from csg.cli.reading import add_file, given_options, read_file
from csg.io.algorithms import load_algorithm
from csg.io.arrivals import decisions
from csg.io.faults import counted
from csg.model.errors import CsgError
from csg.model.numbers import spell
from csg.online.engine import Stream, run
from csg.online.turn import Algorithm

# Each has a guarantee for its objective, whatever the weights.
_DEFAULTS = {"total": "greedy", "fractional": "maximal-matching"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--algorithm",
        metavar="NAME",
        help=f"{ALGORITHM_HELP} (default: greedy, or maximal-matching if the objective is "
        "fractional)",
    )
    add_objective(parser)
    add_bounds(parser)
    add_exports(parser)
    parser.add_argument(
        "--stream",
        action="store_true",
        help="answer JSON lines of arrivals, from standard input or FILE, one by one",
    )
    parser.add_argument(
        "--unit", metavar="U", help="with --stream: the least |w| to come, if that is below 1"
    )
    add_file(parser, optional=True)


def main(args: Namespace) -> int:
    name = args.algorithm or _DEFAULTS[args.objective]
    with redirect_stdout(sys.stderr):  # what a user's algorithm prints must not spoil the output
        algorithm = load_algorithm(name)
    if args.stream:
        return _stream(algorithm, args)
    if args.file is None:
        raise CsgError("give a FILE to run on, - for standard input, or --stream")
    if args.unit is not None:
        raise CsgError("--unit is for --stream: the unit of a file is its least |w|")
    report = check_exports(args)
    instance = read_file(args)
    with redirect_stdout(sys.stderr):
        done = run(algorithm, instance, args.alpha, args.k)
    value = done.value(args.objective)
    if args.json:
        setting = {"objective": args.objective, "alpha": args.alpha, "k": args.k}
        print_json(
            {"algorithm": name, **setting, "value": spell(value), "coalitions": done.coalitions}
        )
    elif report:
        count = counted(len(done.coalitions), "coalition")
        print(f"{name}: {args.objective} weight {readable(value)}, in {count}")
        print_coalitions(done.coalitions)
    export(args, instance, {"coalition": done.coalitions})
    return 0


def _stream(algorithm: Algorithm, args: Namespace) -> int:
    for name in [*given_options(args), *(flag for flag in ("csv", "svg") if getattr(args, flag))]:
        if name != "quiet":
            raise CsgError(f"--{name.replace('_', '-')} does not apply to --stream")
    piped = args.file in (None, "-")
    if piped and sys.stdin is None:
        raise CsgError("standard input is closed")
    try:
        source = nullcontext(sys.stdin.buffer) if piped else Path(args.file).open("rb")  # noqa: SIM115
    except OSError as error:
        raise CsgError(f"cannot read {args.file}: {error.strerror}") from None
    status, output = 0, sys.stdout
    with source as lines, redirect_stdout(sys.stderr):
        stream = Stream(algorithm, args.alpha, args.k, unit=1 if args.unit is None else args.unit)
        for answer in decisions(stream, lines):
            if "error" in answer:
                status = 2
                if answer["error"].endswith("as the unit"):
                    answer["error"] += " (--unit)"
                print(f"csg: line {answer['line']}: {answer['error']}", file=sys.stderr)
            with redirect_stdout(output):
                print_json(answer)
    return status
