"""Collect every example in the package, the site and the README as a test."""

from doctest import ELLIPSIS

from hypothesis import settings
from sybil import Sybil
from sybil.parsers import markdown, rest

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


class PyconBlockParser(markdown.PythonCodeBlockParser):
    """Sybil's own parser looks at `python` fences only, and passes over `pycon` in silence."""

    @staticmethod
    def codeblock_parser_class(language, evaluator):
        return markdown.CodeBlockParser("pycon", evaluator)


fences = (markdown.PythonCodeBlockParser, PyconBlockParser)
pages = Sybil([parser(doctest_optionflags=ELLIPSIS) for parser in fences], patterns=["*.md"])
package = Sybil([rest.DocTestParser(ELLIPSIS)], patterns=["*.py"], path="csg")
pytest_collect_file = (pages + package).pytest()
