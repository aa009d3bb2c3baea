"""Python, networkx and pandas values as the contract takes them. Neither library is imported until it is needed."""

import datetime
import decimal
import importlib
import math
import numbers
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeGuard

from google.protobuf.struct_pb2 import Value

if TYPE_CHECKING:
    import networkx


def optional(module: str) -> Any:
    """Imports one of the optional libraries."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"to_{module} needs {module}: pip install {module}") from error


def _is_float(value: object) -> TypeGuard[float]:
    """NumPy's narrow floats too, which are no subclass of `float`."""
    numpy = sys.modules.get("numpy")
    return isinstance(value, float) or (numpy is not None and isinstance(value, numpy.floating))


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    if pandas is not None and (value is pandas.NA or value is pandas.NaT):
        return True
    return value is None or (_is_float(value) and math.isnan(value))


def is_networkx(value: object) -> TypeGuard["networkx.Graph[Any]"]:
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


def type_text(value: object) -> str:
    """An edge's type, which is empty where it is missing."""
    return "" if is_missing(value) else text(value)


def scalar(value: Any) -> float | str | None:
    """A property's value as a number or a text, or None if it can be neither. A date is its ISO text."""
    numpy = sys.modules.get("numpy")
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or (numpy is not None and isinstance(value, numpy.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral) and abs(int(value)) > 2**53:
        # A double would change its last digits.
        return str(value)
    if isinstance(value, numbers.Real | decimal.Decimal):
        return float(value) if math.isfinite(value) else None
    return value.isoformat() if isinstance(value, datetime.date) and not is_missing(value) else None


def value_of(name: str, value: object) -> Value:
    if (plain := scalar(value)) is None:
        raise ValueError(f"the property {name!r} takes a finite number, a text or a date, not {value!r}")
    return Value(string_value=plain) if isinstance(plain, str) else Value(number_value=plain)


def property_values(properties: Mapping[Any, object] | None) -> dict[str, Value]:
    """A vertex's properties, less the missing ones."""
    if not isinstance(properties, Mapping | None):
        raise ValueError(f"properties are a mapping from name to value, not {properties!r}")
    return {text(name): value_of(name, value) for name, value in (properties or {}).items() if not is_missing(value)}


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
    graph: "networkx.Graph[Any]", weight: str | None, type: str | None
) -> Iterator[tuple[object, object, float | None, str, dict[str, Any]]]:
    """Each edge's ends, weight, type and attributes. In a multigraph, the type "key" may name the edge's key."""
    edges: Any = graph.edges
    keyed = graph.is_multigraph() and type == "key"
    for name in (None if weight == "weight" else weight, None if keyed else type):
        if name is not None and edges and not any(name in attributes for _, _, attributes in edges(data=True)):
            raise ValueError(f"no edge has the attribute {name!r}")
    for source, target, *key, attributes in edges(data=True, keys=True) if keyed else edges(data=True):
        kind = None if type is None else attributes.get(type, *key)
        yield source, target, None if weight is None else attributes.get(weight), type_text(kind), attributes
