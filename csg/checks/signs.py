"""Decide the sign of a rational expression over a whole domain, by certificate.

Each variable is rewritten as its bound plus a slack that is ≥ 0. If the numerator and denominator
then have coefficients of one sign, so has the expression, everywhere. Otherwise nothing is known.
"""

import ast
from collections.abc import Iterator
from itertools import chain, islice, pairwise, product
from typing import Any

import sympy

from csg.checks.evidence import Refuted
from csg.checks.formulas import expression, parse

_LESS, _STRICT = (ast.Lt, ast.LtE), (ast.Lt, ast.Gt)


class Domain:
    """Conditions such as `n >= 3, r > 0, 1 <= a <= W`. A bound may use the variables before it."""

    def __init__(self, conditions: str):
        nodes = parse(f"[{conditions}]").elts  # type: ignore[attr-defined]
        self._charts = list(product(*map(_parametrise, nodes)))
        # A claim about an empty domain would be true and worthless, so one point must be in it.
        links = (zip(pairwise(_terms(node)), node.ops, strict=True) for node in nodes)
        for (left, right), relation in chain.from_iterable(links):
            gap = self.rewrite(right - left if isinstance(relation, _LESS) else left - right)[0]
            gap = gap.subs(dict.fromkeys(gap.free_symbols, 1))
            if not (gap.is_positive if isinstance(relation, _STRICT) else gap.is_nonnegative):
                raise Refuted(f"undecided: found no point with {conditions}")

    def rewrite(self, formula: Any) -> list[Any]:
        """The formula in slack variables, once for each chart. The charts cover the domain."""
        return [formula.subs(chart[::-1]) for chart in self._charts]

    def faces(self, formula: Any) -> Iterator[Any]:
        """As `rewrite`, with each slack either 0 or positive. Limits can differ between the two."""
        for rewritten in self.rewrite(formula):
            loose = [s for s in rewritten.free_symbols if s.is_nonnegative and not s.is_positive]
            for choice in product(*([0, sympy.Dummy(positive=True)] for _ in loose)):
                yield rewritten.subs(dict(zip(loose, choice, strict=True)))

    def positive(self, formula: Any, strict: bool) -> bool:
        """Whether a certificate shows formula > 0, or ≥ 0 if not `strict`."""
        for extreme in sorted(formula.atoms(sympy.Max, sympy.Min), key=sympy.default_sort_key):
            # It equals one of its arguments, so all will do; so will any, if it errs on our side.
            slope = formula.xreplace({extreme: (z := sympy.Dummy())}).diff(z)
            sign = 1 if isinstance(extreme, sympy.Max) else -1
            helps = slope.is_number and sign * slope >= 0
            cases = (self.positive(formula.xreplace({extreme: a}), strict) for a in extreme.args)
            return any(cases) if helps else all(cases)
        if all(_certified(rewritten, strict) for rewritten in self.rewrite(formula)):
            return True
        # Beyond rational functions: products and real powers of what is positive.
        if formula.is_Pow:
            real = formula.exp.is_real or self.positive(formula.exp, True)
            return real and self.positive(formula.base, True)
        return bool(formula.is_Mul) and all(self.positive(x, True) for x in formula.args)

    def counterexample(self, formula: Any, strict: bool) -> str | None:
        """A point where the formula is not positive, if a few samples hit one."""
        variables = sorted(formula.free_symbols, key=str)
        for rewritten, *point in self.rewrite(sympy.Tuple(formula, *variables)):
            free = sorted(sympy.Tuple(*point).free_symbols, key=str)
            samples = [[1, 1000, "1/1000"] if s.is_positive else [0, 1, 1000] for s in free]
            for sample in islice(product(*samples), 250):
                at = dict(zip(free, map(sympy.Rational, sample), strict=True))
                found = rewritten.subs(at)
                if found.is_negative or (strict and found.is_zero):
                    pairs = zip(variables, point, strict=True)
                    return ", ".join(f"{v} = {x.subs(at)}" for v, x in pairs) or "every point"
        return None


def _terms(node: ast.Compare) -> list[Any]:
    return [expression(ast.unparse(term)) for term in (node.left, *node.comparators)]


def _parametrise(node: ast.Compare) -> list[tuple[Any, Any]]:
    terms = _terms(node)
    variable = terms[0] if len(terms) == 2 else terms[1]
    strict = isinstance(node.ops[0], _STRICT)
    slack = sympy.Dummy(positive=True) if strict else sympy.Dummy(nonnegative=True)
    match node.ops if variable.is_Symbol else None:
        case [ast.Gt() | ast.GtE()]:
            return [(variable, terms[1] + slack)]
        case [ast.Lt() | ast.LtE()]:
            return [(variable, terms[1] - slack)]
        case [ast.Lt() | ast.LtE(), ast.Lt() | ast.LtE() as last]:
            inside = (variable, (terms[0] + terms[2] * slack) / (1 + slack))
            return [inside] if isinstance(last, ast.Lt) else [inside, (variable, terms[2])]
    raise ValueError(f"not a bound on one variable: {ast.unparse(node)}")


def _certified(formula: Any, strict: bool) -> bool:
    top, bottom = sympy.fraction(sympy.cancel(formula))
    return any(
        _plainly_positive(sign * top, strict) and _plainly_positive(sign * bottom, True)
        for sign in (1, -1)
    )


def _plainly_positive(polynomial: Any, strict: bool) -> bool:
    slacks = [s for s in polynomial.free_symbols if s.is_nonnegative]
    if not polynomial.is_polynomial(*slacks):
        return False
    terms = sympy.Poly(polynomial, *slacks).terms() if slacks else [((), polynomial)]
    if not all(coefficient.is_Rational and coefficient >= 0 for _, coefficient in terms):
        return False
    return not strict or any(
        coefficient > 0 and all(s.is_positive for s, p in zip(slacks, powers, strict=True) if p)
        for powers, coefficient in terms
    )
