"""The FILE argument, and the options that say how to read it."""

from argparse import ArgumentParser, Namespace

from csg.io import read
from csg.model.instance import Instance


def add_file(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the network")


def read_file(args: Namespace) -> Instance:
    return read(args.file)
