"""Collect every example in the package, the site and the README as a test."""

from doctest import ELLIPSIS

from hypothesis import settings
from sybil import Sybil
from sybil.parsers import markdown, rest

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

pages = Sybil([markdown.PythonCodeBlockParser(doctest_optionflags=ELLIPSIS)], patterns=["*.md"])
package = Sybil([rest.DocTestParser(ELLIPSIS)], patterns=["*.py"], path="csg")
pytest_collect_file = (pages + package).pytest()
