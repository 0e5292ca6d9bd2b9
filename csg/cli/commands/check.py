"""Recheck a certificate from its file alone.

Uses only the model: no algorithm and no adversary is run. Exits with 1 if it does not hold.

  csg check proof.json
"""

from argparse import ArgumentParser, Namespace

from csg.cli.output import print_certificate, print_json
from csg.model.certificate import InvalidCertificate


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="from csg attack or csg search; - for stdin")


def main(args: Namespace) -> int:
    from csg.io.certificates import read_certificate

    certificate = read_certificate(args.file)
    reason = None
    try:
        certificate.check()
    except InvalidCertificate as error:
        reason = str(error)
    if args.json:
        print_json({"passed": reason is None, "reason": reason})
    elif reason:
        print(f"The certificate does not hold: {reason}.")
    else:
        print("The certificate holds.")
        print_certificate(certificate)
    return 1 if reason else 0
