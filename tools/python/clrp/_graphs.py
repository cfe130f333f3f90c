"""Writes a graph as DOT, with all its attributes, so that the program alone decides what they mean."""

import re
from collections.abc import Collection, Iterable, Mapping, Set
from typing import Any, Protocol, runtime_checkable

from ._errors import InputError

_Attributes = Mapping[Any, object]

# The attributes that hold names. Of the others, only a number can matter.
_LISTS = ("source", "sources", "wants", "want", "demands", "demand")
_LONGEST_OTHER_VALUE = 100


@runtime_checkable
class Graph(Protocol):
    """As NetworkX has it. A directed one is a network, and an undirected one an access structure."""

    @property
    def nodes(self) -> Any:
        ...

    @property
    def edges(self) -> Any:
        ...

    def is_directed(self) -> bool:
        ...


def _name_of(item: object) -> str:
    """NetworkX's grids and products name their nodes by tuples."""
    return "_".join(map(_name_of, item)) if isinstance(item, tuple) else str(item)


def require_distinct_names(items: Collection[object], place: str) -> None:
    if len(set(map(_name_of, items))) != len(items):
        raise InputError(f"{place}: two of them have the same name as text")


def _checked(name: str) -> str:
    if "\\" in name or "\n" in name:
        raise InputError(f"graph: the name {name!r} has a backslash or a line end")
    return name


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _list_of_names(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (str, bytes, Mapping)) or not isinstance(value, Iterable):
        return _checked(str(value))
    names = [_checked(_name_of(item)) for item in value]
    if isinstance(value, Set):
        names.sort()
    return "[" + ", ".join("'" + name.replace("'", "\\'") + "'" for name in names) + "]" if names else ""


def _harmless(value: object) -> str:
    return re.sub(r"[\\\x00-\x1f\x7f-\x9f]", "?", str(value)[:_LONGEST_OTHER_VALUE])


def _attribute_list(data: _Attributes, has_lists: bool = False) -> str:
    pairs = []
    for key, value in data.items():
        # Each edge comes once, so a key could only join two that differ.
        if key != "key":
            text = _list_of_names(value) if has_lists and str(key).lower() in _LISTS else _harmless(value)
            pairs.append(f"{_quoted(_harmless(key))}={_quoted(text)}")
    return f" [{', '.join(pairs)}]"


def _dot_text(
    is_directed: bool,
    nodes: Iterable[tuple[object, _Attributes]],
    edges: Iterable[tuple[object, object, _Attributes]],
    defaults: _Attributes,
) -> str:
    described = list(nodes)
    require_distinct_names([node for node, _ in described], "the graph's nodes")
    lines = ["digraph {" if is_directed else "graph {"]
    for kind in "graph", "node", "edge":
        if isinstance(data := defaults.get(kind), Mapping):
            lines.append(kind + _attribute_list(data, kind == "node"))
    for node, data in described:
        lines.append(_quoted(_checked(_name_of(node))) + _attribute_list(data, True))
    for tail, head, data in edges:
        sign = "->" if is_directed else "--"
        lines.append(f"{_quoted(_name_of(tail))} {sign} {_quoted(_name_of(head))}{_attribute_list(data)}")
    return "\n".join([*lines, "}"])


def networkx_text(graph: Graph) -> str:
    """As NetworkX's own writers do, it takes defaults from `graph.graph["node"]` and `["edge"]`."""
    own = getattr(graph, "graph", {})
    # Those writers drop the graph's other attributes, but one such as `source` deserves its warning.
    defaults = {**own, "graph": {**own, **own["graph"]} if isinstance(own.get("graph"), Mapping) else own}
    return _dot_text(graph.is_directed(), graph.nodes(data=True), graph.edges(data=True), defaults)


def sage_graph_text(graph: Any) -> str:
    """A dictionary at a vertex or on an edge holds attributes. Any other label is a weight, as Sage has it."""

    def attributes(label: object, otherwise: str) -> _Attributes:
        return label if isinstance(label, Mapping) else {otherwise: label}

    nodes = [(vertex, attributes(graph.get_vertex(vertex), "label")) for vertex in graph.vertices(sort=False)]
    edges = [(tail, head, attributes(label, "weight")) for tail, head, label in graph.edges(sort=False)]
    return _dot_text(graph.is_directed(), nodes, edges, {})
