"""The ways to say what to search for."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from s3gnd._values import is_networkx, networkx_edges, networkx_vertices, strings, text
from s3gnd.v1 import query_pb2

if TYPE_CHECKING:
    import networkx


class Pattern:
    """Builds a pattern: `Pattern().vertex("dev", "java").vertex("ux", "design").edge("dev", "ux", 3)`."""

    def __init__(self) -> None:
        self._message = query_pb2.Pattern()

    def vertex(self, id: object, *keywords: str | Iterable[str], pin: object = None) -> Self:
        """Adds a role, to be filled by a vertex with all these keywords and, if given, the id `pin`."""
        words = [word for each in keywords for word in strings(each)]
        self._message.vertices.add(id=text(id), keywords=words, pin=None if pin is None else text(pin))
        return self

    def edge(self, source: object, target: object, weight: float | None = None, *, required: bool = False) -> Self:
        """Adds a tie of this strength, 1 if left out. A required tie must exist in the graph, however weak."""
        self._message.edges.add(source=text(source), target=text(target), weight=weight, required=required)
        return self

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.Graph[Any]",
        *,
        keywords: str | Iterable[str] | None = None,
        weight: str | None = "weight",
        separator: str | None = ";",
    ) -> Self:
        """Reads a graph as `Records.from_networkx` does, with the attributes `pin` and `required` besides."""
        pattern = cls()
        for node, words, attributes in networkx_vertices(graph, keywords, separator):
            pattern.vertex(node, words, pin=attributes.get("pin"))
        for source, target, strength, attributes in networkx_edges(graph, weight):
            pattern.edge(source, target, strength, required=bool(attributes.get("required")))
        return pattern

    def to_proto(self) -> query_pb2.Pattern:
        """A copy, as the generated message."""
        return query_pb2.Pattern(vertices=self._message.vertices, edges=self._message.edges)


class Example:
    """A pattern given by example: these vertices of the graph, with their keywords and the edges among them."""

    def __init__(self, vertex_ids: Iterable[object]) -> None:
        self.vertex_ids = strings(vertex_ids)


PatternLike: TypeAlias = "str | Pattern | Example | networkx.Graph[Any]"


def shape_of(pattern: PatternLike) -> query_pb2.Query:
    """A query that has its pattern and nothing else."""
    if isinstance(pattern, str):
        return query_pb2.Query(text=pattern)
    if isinstance(pattern, Pattern):
        return query_pb2.Query(pattern=pattern.to_proto())
    if isinstance(pattern, Example):
        return query_pb2.Query(example=query_pb2.Example(vertex_ids=pattern.vertex_ids))
    if is_networkx(pattern):
        return shape_of(Pattern.from_networkx(pattern))
    raise TypeError(f"a pattern is text, a Pattern, an Example or a networkx graph, not {type(pattern).__name__}")
