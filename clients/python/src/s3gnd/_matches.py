"""One answer, and the answers of a batch."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from s3gnd._records import Edge, Vertex, vertex_of
from s3gnd._values import optional
from s3gnd.v1 import search_service_pb2
from s3gnd.v1.graph_pb2 import DIRECTION_INCOMING
from s3gnd.v1.search_service_pb2 import MatchBatch, MatchExplanation

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True, slots=True)
class Match:
    """One answer.

    Attributes:
        score: 0 for a perfect match, and more for a worse one.
        mapping: The id of the graph vertex for each pattern vertex, in the pattern's order.
        explanation: Set when `explain_matches` was asked for.
        vertices: The graph vertex for each pattern vertex. Set when `keywords` or `properties` was asked for.
        strength: The sum of the weights found. Set when `strongest` was asked for.
    """

    score: float
    mapping: dict[str, str]
    explanation: MatchExplanation | None = None
    vertices: dict[str, Vertex] | None = None
    strength: float | None = None

    def to_networkx(self) -> "networkx.Graph[Any]":
        """The match's vertices, the edges found for the pattern's, and those that the pattern does not ask for.

        Nodes have `role`, and `keywords` and their properties if those were asked for. Edges have `weight`. The graph
        is directed if the server's is, and a multigraph if its edges have a `type`, which is then also their key.
        """
        explanation = self.explanation
        if explanation is None:
            raise ValueError("only an explained match knows its edges: search with explain_matches=True")
        edges = [
            Edge(self.mapping[edge.source], self.mapping[edge.target], edge.weight, edge.type)
            for edge in explanation.extra_edges
        ]
        for edge in explanation.edges:
            if edge.HasField("found"):
                ends = self.mapping[edge.source], self.mapping[edge.target]
                source, target = reversed(ends) if edge.found_direction == DIRECTION_INCOMING else ends
                edges.append(Edge(source, target, edge.found, edge.found_type))
        directed = any(e.found_direction for e in explanation.edges) or any(e.directed for e in explanation.extra_edges)
        typed = any(edge.type for edge in edges)
        graph: Any = getattr(optional("networkx"), "Multi" * typed + "Di" * directed + "Graph")(score=self.score)
        for role, vertex_id in self.mapping.items():
            vertex = self.vertices[role] if self.vertices else None
            details = {**vertex.properties, "keywords": vertex.keywords} if vertex else {}
            # A property of the graph's own keeps its name.
            graph.add_nodes_from([(vertex_id, {"role": role} | details)])
        for each in edges:
            key = {"key": each.type, "type": each.type} if typed else {}
            graph.add_edge(each.source, each.target, weight=each.weight, **key)
        return graph  # type: ignore[no-any-return]


def match_of(roles: Sequence[str], message: search_service_pb2.Match) -> Match:
    return Match(
        message.score,
        dict(zip(roles, message.vertex_ids[:], strict=True)),
        message.explanation if message.HasField("explanation") else None,
        dict(zip(roles, map(vertex_of, message.vertices), strict=True)) if message.vertices else None,
        message.strength if message.HasField("strength") else None,
    )


def matches_of(batch: MatchBatch) -> Generator[Match, None, None]:
    roles = list(batch.pattern_vertex_ids)
    for each in batch.matches:
        yield match_of(roles, each)
