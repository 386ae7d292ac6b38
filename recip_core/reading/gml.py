"""GML: nested lists of keys and values."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from recip_core.reading.context import Context
from recip_core.reading.links import Links
from recip_core.reading.records import Records, chosen_graph
from recip_core.reading.tokens import END, tokens_of, unexpected

_TOKEN = re.compile(
    r'(?P<skip>#[^\n]*)|(?P<text>"[^"]*+")|(?P<open>\[)|(?P<close>\])|(?P<word>[^\s\[\]"]++)|(?P<stray>")'
)


@dataclass
class _List:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)


def read_gml(data: bytes, context: Context) -> Links:
    graphs: list[tuple[str, Records]] = []
    defaults: dict[Records, str | None] = {}
    records = Records(context)
    edges: list[_List] = []
    for path, closed in _lists(data.decode(), context):
        values = closed.values
        if path == ("graph", "node"):
            node_id = _required(closed, "id" if "id" in values or "label" not in values else "label", context)
            records.add_node(node_id, values.get("label", values.get("name", "")))
        elif path == ("graph", "edge"):
            edges.append(closed)
            context.limits.check_links(len(edges))
        elif path == ("graph",):
            # The key that says whether the graph is directed may follow its edges.
            defaults[records] = values.get("directed")
            for edge in edges:
                source, target = _required(edge, "source", context), _required(edge, "target", context)
                is_directed = edge.values.pop("directed", values.get("directed", "0")).lower() in (
                    "1",
                    "true",
                )
                records.add_link(source, target, not is_directed, edge.values, edge.line)
            graphs.append((values.get("label", values.get("name", "")), records))
            records, edges = Records(context), []
    records = chosen_graph(graphs, context)
    links = records.links()
    if defaults[records] is None and links.undirected().any():
        context.doubt(
            "The file does not say whether links are directed, which in GML means that they are not.",
            "undirected",
        )
    return links


def _lists(text: str, context: Context) -> Iterator[tuple[tuple[str, ...], _List]]:
    """Each list as it closes, with the keys that lead to it."""
    tokens = tokens_of(text, _TOKEN)
    stack = [_List("", 1)]
    for key in tokens:
        if key.kind == END and len(stack) == 1:
            return
        if key.kind == "close" and len(stack) > 1:
            yield tuple(entry.key for entry in stack[1:]), stack.pop()
            continue
        if key.kind != "word":
            raise unexpected(key, "a key", context)
        value = next(tokens)
        if value.kind == "open":
            stack.append(_List(key.text.lower(), key.line))
            context.limits.check_depth(len(stack) - 1)
        elif value.kind == "text":
            stack[-1].values[key.text.lower()] = re.sub(r"&#?\w{1,9};", _unescaped, value.text[1:-1])
        elif value.kind == "word":
            stack[-1].values[key.text.lower()] = value.text
        else:
            raise unexpected(value, "a value", context)


def _unescaped(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])


def _required(record: _List, key: str, context: Context) -> str:
    if key not in record.values:
        raise context.refusal(
            f"The {record.key} on line {record.line} has no {key}. Add it, or export again."
        )
    return record.values.pop(key)
