"""JSON with exact numbers and bounded nesting, in which no key hides another."""

import json
import re
from collections import Counter
from decimal import Decimal
from itertools import accumulate
from typing import Any

from csg.io.faults import Fault, quote
from csg.io.limits import MAX_DEPTH, check_depth

_TOKENS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}


def loads(text: str) -> Any:
    """Numbers that are not whole come back as `Decimal`."""
    if text.count("[") + text.count("{") > MAX_DEPTH:
        steps = (_STEPS.get(token[0], 0) for token in _TOKENS.finditer(text))
        check_depth(next((depth for depth in accumulate(steps) if depth > MAX_DEPTH), 0))
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise Fault(f"bad JSON at column {error.colno}: {error.msg}", error.lineno) from None
    except ValueError:
        raise Fault('a JSON number has too many digits: write it as text, such as "12"') from None
    except ArithmeticError:
        raise Fault("the exponent of a number is beyond the limit") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(entries := dict(pairs)) < len(pairs):
        name = Counter(name for name, _ in pairs).most_common(1)[0][0]
        raise Fault(f"the key {quote(name)} is given twice")
    return entries


_DECODER = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_object)
