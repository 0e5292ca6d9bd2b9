"""Certificates as JSON. Exact numbers are text, so weights of any size survive."""

import json
import os
from typing import Any

from csg.io import strict_json
from csg.io.atomic import write_atomically
from csg.io.faults import Fault, quote
from csg.io.formats import native
from csg.io.limits import MAX_SIZE
from csg.io.source import Source, load, name_of
from csg.model.certificate import Certificate
from csg.model.errors import CsgError
from csg.model.numbers import Number, exact, spell
from csg.model.objectives import check_objective
from csg.model.settings import WEIGHTS
from csg.model.structures import Coalitions, check_bounds

FORMAT = "csg-certificate"
VERSION = 1


def write_certificate(certificate: Certificate, path: str | os.PathLike[str]) -> None:
    """Save a certificate. The file is replaced whole or not at all."""
    if not isinstance(certificate, Certificate):
        raise CsgError("write_certificate takes a certificate and then a path")
    fields = (f" {json.dumps(key)}: {json.dumps(x)}" for key, x in to_json(certificate).items())
    write_atomically(path, "{\n" + ",\n".join(fields) + "\n}\n")


def read_certificate(source: Source) -> Certificate:
    """Open a certificate. Its `check` method then says whether it holds."""
    name = name_of(source)
    try:
        content = load(source, MAX_SIZE)
        if isinstance(content, bytes):
            content = content.decode(json.detect_encoding(content))
        return _from_json(strict_json.loads(content))
    except UnicodeDecodeError:
        raise CsgError(f"{name}: it is not a certificate, which is JSON text") from None
    except CsgError as error:
        line = getattr(error, "line", None)
        raise CsgError(f"{name}{f', line {line}' if line else ''}: {error}") from None


def to_json(certificate: Certificate) -> dict[str, Any]:
    c, label = certificate, native.label_to_json
    return {
        "format": FORMAT,
        "version": VERSION,
        "source": c.source,
        "objective": c.objective,
        "weights": c.weights,
        "alpha": c.alpha,
        "k": c.k,
        "ratio": None if c.ratio is None else spell(c.ratio),
        "additive": spell(c.additive),
        "algorithm_value": spell(c.algorithm_value),
        "witness_value": spell(c.witness_value),
        "coalitions": [list(map(label, members)) for members in c.coalitions],
        "witness": [list(map(label, members)) for members in c.witness],
        "agents": list(map(label, c.instance.agents)),
        "edges": [[label(u), label(v), spell(w)] for u, v, w in c.instance.edges()],
    }


def _from_json(data: Any) -> Certificate:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise Fault(f'it is not a certificate: "format" should be "{FORMAT}"')
    version = data.get("version")
    if type(version) is not int or version != VERSION:
        raise Fault(f"its version is {quote(version)}, but this csg reads version {VERSION}")
    try:
        check_bounds(data["alpha"], data["k"])
        if data["weights"] not in list(WEIGHTS):
            raise Fault(f'"weights" should be one of {", ".join(WEIGHTS)}')
        return Certificate(
            instance=native.to_instance(
                {"version": 1, "agents": data["agents"], "edges": data["edges"]}
            ),
            coalitions=_coalitions(data, "coalitions"),
            witness=_coalitions(data, "witness"),
            algorithm_value=_number(data, "algorithm_value"),
            witness_value=_number(data, "witness_value"),
            objective=check_objective(data["objective"]),
            alpha=data["alpha"],
            k=data["k"],
            weights=data["weights"],
            ratio=None if data["ratio"] is None else _number(data, "ratio"),
            additive=_number(data, "additive"),
            source=str(data["source"]),
        )
    except KeyError as missing:
        raise Fault(f"the field {missing} is missing") from None


def _coalitions(data: dict[str, Any], field: str) -> Coalitions:
    found = data[field]
    if not isinstance(found, list) or not all(isinstance(members, list) for members in found):
        raise Fault(f'"{field}" should be a list of lists of agents')
    return [list(map(native.label_from_json, members)) for members in found]


def _number(data: dict[str, Any], field: str) -> Number:
    try:
        return exact(data[field])
    except CsgError as error:
        raise Fault(f'"{field}": {error}') from None
