"""TeX to MathML at build time, so that a page needs no script to show it."""

import html
import re
from collections.abc import Iterable
from functools import cache
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML
from mkdocs.exceptions import PluginError
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink

from .held import hold

# Every character that a formula has used, for the font's subset.
characters: set[str] = set()

_converter = LatexToMathML(fancy_error=False)
_MARKED = re.compile(r'<(span|div) class="arithmatex">\\([(\[])(.*?)\\[)\]]</\1>', re.DOTALL)
_RELATIONS = set("=≤≥<>≠≈⇒⟹⇔⟺")
_PIECE = 8  # characters, below which a line is not broken


def convert_page(content: str, page: Page) -> str:
    """Replace what the arithmatex extension marked, in the text and in the headings."""

    def replace(match: re.Match[str]) -> str:
        tex = html.unescape(match[3])
        markup = render(tex, display=match[2] == "[")
        if match[1] == "div":
            return f'<div class="equation">{hold(markup, _plain(tex))}</div>'
        return hold(markup, _plain(tex))

    try:
        _plain_headings(page.toc)
        if page.title and "\\(" in page.title:
            page.title = _plain_title(page.title)
        return _MARKED.sub(replace, content)
    except PluginError as error:
        raise PluginError(f"{page.file.src_uri}: {error.message}") from None


@cache
def render(tex: str, display: bool = False) -> str:
    """MathML, in pieces between which a line may break: browsers never break inside one."""
    try:
        markup = _converter.convert_with_local_state(tex, displaystyle=display)
    except LatexError as error:
        raise PluginError(f"bad TeX in ${tex}$: {error}") from None
    root = ElementTree.fromstring(
        re.sub(r"&(?!lt;|gt;|amp;|quot;)\w+;", lambda entity: html.unescape(entity[0]), markup)
    )
    characters.update(*root.itertext())
    if display and any(child.tag == "mtable" for child in root):
        return f'<span class="math">{markup}</span>'
    style = ' displaystyle="true"' if display else ""
    pieces = (
        "".join(ElementTree.tostring(e, "unicode", short_empty_elements=False) for e in piece)
        for piece in _pieces(root, display)
    )
    return f'<span class="math">{"<wbr>".join(f"<math{style}>{p}</math>" for p in pieces)}</span>'


def _pieces(root: ElementTree.Element, display: bool) -> list[list[ElementTree.Element]]:
    """As in print, break after an operator in running text, and before it in a display."""
    pieces: list[list[ElementTree.Element]] = [[]]
    length = depth = 0
    for child in root:
        sign = child.text if child.tag == "mo" else None
        depth += (sign in ("(", "[", "{")) - (sign in (")", "]", "}"))
        gap = child.tag == "mspace" and child.get("width") in ("1em", "2em")
        operator = sign in _RELATIONS or (sign in ("+", "−") and not child.attrib and length > 16)
        cut = gap or (operator and depth <= 0 and length >= _PIECE) or (sign == "," and length > 24)
        if cut and operator:
            child.set("form", "infix")  # it keeps its spacing at the end of a piece
        if cut and display and operator:
            pieces.append([child])
        else:
            pieces[-1].append(child)
            pieces += [[]] * cut
        length = 0 if cut else length + len("".join(child.itertext()))
    return [piece for piece in pieces if piece]


def _plain(tex: str) -> str:
    return re.sub("<[^>]*>|[\u2061-\u2064\ufe00]", "", render(tex))


def _plain_title(title: str) -> str:
    return re.sub(r"\\\((.*?)\\\)", lambda match: _plain(html.unescape(match[1])), title)


def _plain_headings(links: Iterable[AnchorLink]) -> None:
    for link in links:
        link.title = _plain_title(link.title)
        _plain_headings(link.children)
