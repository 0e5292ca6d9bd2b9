"""Who is in which coalition, as CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Mapping

from csg.model.instance import Agent, Instance
from csg.model.structures import Coalitions


def membership_csv(instance: Instance, structures: Mapping[str, Coalitions]) -> str:
    """A row for each agent in arrival order, with her coalition's index in each structure."""
    homes = [
        {agent: index for index, members in enumerate(coalitions) for agent in members}
        for coalitions in structures.values()
    ]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["agent", *map(_inert, structures)])
    writer.writerows([_inert(agent), *(home[agent] for home in homes)] for agent in instance.agents)
    return text.getvalue()


def _inert(label: Agent) -> str:
    """The label, with an apostrophe wherever a spreadsheet would start a formula."""
    text = str(label).encode(errors="backslashreplace").decode()
    if re.fullmatch(r"-\d+", text):
        return text
    # Where the list separator is a semicolon or a tab, a new cell starts after one.
    return re.sub(r"""(^|(?<=[;\t\r\n]))(?=[\s"]*[-+=@＝＋－＠])|^(?=[\t\r])""", "'", text)
