"""The ways to say what to search for."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from s3gnd._values import is_networkx, networkx_edges, networkx_vertices, strings, text, value_of
from s3gnd.v1 import query_pb2

if TYPE_CHECKING:
    import networkx

_COMPARISONS = {
    "==": query_pb2.COMPARISON_EQUAL,
    "!=": query_pb2.COMPARISON_NOT_EQUAL,
    "<": query_pb2.COMPARISON_LESS,
    "<=": query_pb2.COMPARISON_AT_MOST,
    ">": query_pb2.COMPARISON_GREATER,
    ">=": query_pb2.COMPARISON_AT_LEAST,
}
_VERTEX_ATTRIBUTES = ("pin", "any_of", "none_of", "wishes", "conditions")


class Pattern:
    """Builds a pattern: `Pattern().vertex("dev", "java").vertex("ux", "design").edge("dev", "ux", 3)`."""

    def __init__(self) -> None:
        self._message = query_pb2.Pattern()

    def vertex(
        self,
        id: object,
        *keywords: str | Iterable[str],
        pin: object = None,
        any_of: Iterable[str | Iterable[str]] = (),
        none_of: str | Iterable[str] = (),
        wishes: Mapping[str, float] | str | Iterable[str] = (),
        conditions: Iterable[Sequence[object]] = (),
    ) -> Self:
        """Adds a role, to be filled by a vertex with all these keywords.

        Args:
            pin: The id of the one vertex that may fill it.
            any_of: Keywords of which the vertex needs one, or several such groups.
            none_of: Keywords that it must not carry.
            wishes: Keywords that are nice to have. Lacking one costs 1, or its weight in a mapping.
            conditions: Tests of its properties, such as `[("commits", ">=", 20)]`.
        """
        weights = wishes if isinstance(wishes, Mapping) else dict.fromkeys(strings(wishes))
        self._message.vertices.add(
            id=text(id),
            keywords=[word for each in keywords for word in strings(each)],
            pin=None if pin is None else text(pin),
            any_of=_groups(any_of),
            none_of=strings(none_of),
            wishes=[query_pb2.Wish(keyword=text(word), weight=weight) for word, weight in weights.items()],
            conditions=map(_condition, conditions),
        )
        return self

    def edge(
        self,
        source: object,
        target: object,
        weight: float | None = None,
        *,
        required: bool = False,
        forbidden: bool = False,
        directed: bool = False,
        types: str | Iterable[str] = (),
        at_most: float | None = None,
    ) -> Self:
        """Adds an edge of this strength, 1 if left out.

        Args:
            required: Some graph edge must fit it, however weak.
            forbidden: No graph edge may fit it.
            directed: Only an edge from source to target fits.
            types: Only an edge of one of these types fits.
            at_most: Only an edge that weighs no more than this fits.
        """
        self._message.edges.add(
            source=text(source),
            target=text(target),
            weight=weight,
            required=required,
            forbidden=forbidden,
            directed=directed,
            types=strings(types),
            at_most=at_most,
        )
        return self

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.Graph[Any]",
        *,
        keywords: str | Iterable[str] | None = None,
        weight: str | None = "weight",
        type: str | None = None,
        separator: str | None = ";",
    ) -> Self:
        """Reads a graph as `Records.from_networkx` does. The edges of a directed graph are directed.

        Nodes and edges may also have the named arguments of `vertex` and `edge` as attributes.
        """
        pattern = cls()
        for node, words, attributes in networkx_vertices(graph, keywords, separator):
            pattern.vertex(node, words, **{name: attributes[name] for name in _VERTEX_ATTRIBUTES if name in attributes})
        for source, target, strength, kind, attributes in networkx_edges(graph, weight, type):
            pattern.edge(
                source,
                target,
                strength,
                required=bool(attributes.get("required")),
                forbidden=bool(attributes.get("forbidden")),
                directed=bool(attributes.get("directed", graph.is_directed())),
                types=kind or attributes.get("types", ()),
                at_most=attributes.get("at_most"),
            )
        return pattern

    def to_proto(self) -> query_pb2.Pattern:
        """A copy, as the generated message."""
        return query_pb2.Pattern(vertices=self._message.vertices, edges=self._message.edges)


def _groups(any_of: Iterable[str | Iterable[str]]) -> list[query_pb2.KeywordGroup]:
    items = [any_of] if isinstance(any_of, str) else list(any_of)
    groups = [items] if items and all(isinstance(item, str) for item in items) else items
    return [query_pb2.KeywordGroup(keywords=strings(group)) for group in groups]


def _condition(condition: Sequence[object]) -> query_pb2.Condition:
    if isinstance(condition, str) or len(condition) != 3 or condition[1] not in _COMPARISONS:
        raise ValueError(f"conditions is a list of (property, {' or '.join(_COMPARISONS)}, value), not {condition!r}")
    name = text(condition[0])
    comparison = _COMPARISONS[str(condition[1])]
    return query_pb2.Condition(property=name, comparison=comparison, value=value_of(name, condition[2]))


class Example:
    """A pattern given by example: these vertices of the graph, with their keywords and the edges among them."""

    def __init__(self, vertex_ids: Iterable[object]) -> None:
        self.vertex_ids = strings(vertex_ids)


PatternLike: TypeAlias = "str | Pattern | query_pb2.Pattern | Example | networkx.Graph[Any]"


def shape_of(pattern: PatternLike) -> query_pb2.Query:
    """A query that has its pattern and nothing else."""
    if isinstance(pattern, str):
        return query_pb2.Query(text=pattern)
    if isinstance(pattern, Pattern):
        return query_pb2.Query(pattern=pattern.to_proto())
    if isinstance(pattern, query_pb2.Pattern):
        return query_pb2.Query(pattern=pattern)
    if isinstance(pattern, Example):
        return query_pb2.Query(example=query_pb2.Example(vertex_ids=pattern.vertex_ids))
    if is_networkx(pattern):
        return shape_of(Pattern.from_networkx(pattern))
    raise TypeError(f"a pattern is text, a Pattern, an Example or a networkx graph, not {type(pattern).__name__}")
