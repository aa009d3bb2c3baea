"""Python, networkx and pandas values as the text that the contract takes. Neither library is imported here."""

import math
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeGuard

if TYPE_CHECKING:
    import networkx


def _is_float(value: object) -> TypeGuard[float]:
    """NumPy's narrow floats too, which are no subclass of `float`."""
    numpy = sys.modules.get("numpy")
    return isinstance(value, float) or (numpy is not None and isinstance(value, numpy.floating))


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    if pandas is not None and (value is pandas.NA or value is pandas.NaT):
        return True
    return value is None or (_is_float(value) and math.isnan(value))


def is_networkx(value: object) -> bool:
    module = sys.modules.get("networkx")
    return module is not None and isinstance(value, module.Graph)


def text(value: object) -> str:
    """An id or a keyword. 7.0 is "7", as Python holds the two equal and pandas turns the one into the other."""
    if isinstance(value, str):
        return value
    if is_missing(value):
        raise ValueError(f"{value} cannot be an id or a keyword")
    if isinstance(value, bytes):
        return value.decode()
    return str(int(value) if _is_float(value) and value.is_integer() else value)


def strings(value: object) -> list[str]:
    """A collection's items, where a lone string or number is one item and a missing value is none."""
    items = value if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]
    return [text(item) for item in items if not is_missing(item)]


def split_keywords(cells: Iterable[object], separator: str | None) -> list[str]:
    """The keywords in some cells or attributes. Only a lone string is split."""
    words: list[str] = []
    for cell in cells:
        words += cell.split(separator) if separator and isinstance(cell, str) else strings(cell)
    return [word for word in words if word.strip()]


def networkx_vertices(
    graph: "networkx.Graph[Any]", keywords: str | Iterable[str] | None, separator: str | None
) -> Iterator[tuple[str, list[str], dict[str, Any]]]:
    """Each node's id, keywords and attributes."""
    names = ["keywords"] if keywords is None else strings(keywords)
    for name in names:
        if keywords is not None and not any(name in attributes for _, attributes in graph.nodes(data=True)):
            raise ValueError(f"no node has the attribute {name!r}")
    seen: dict[str, object] = {}
    for node, attributes in graph.nodes(data=True):
        node_id = text(node)
        if node_id in seen:
            raise ValueError(f"the nodes {seen[node_id]!r} and {node!r} would both have the id {node_id!r}")
        seen[node_id] = node
        yield node_id, split_keywords(map(attributes.get, names), separator), attributes


def networkx_edges(
    graph: "networkx.Graph[Any]", weight: str | None
) -> Iterator[tuple[object, object, float | None, dict[str, Any]]]:
    """Each edge's ends, weight and attributes."""
    edges = graph.edges(data=True)
    if weight not in (None, "weight") and edges and not any(weight in attributes for _, _, attributes in edges):
        raise ValueError(f"no edge has the attribute {weight!r}")
    for source, target, attributes in edges:
        yield source, target, None if weight is None else attributes.get(weight), attributes
