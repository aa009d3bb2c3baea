"""Vertices and edges as the server tells of them."""

from dataclasses import dataclass

from s3gnd.v1 import graph_pb2
from s3gnd.v1.browse_service_pb2 import GetVerticesResponse, ListEdgesResponse


@dataclass(frozen=True, slots=True)
class Vertex:
    """A vertex, with the keywords and properties that were asked for. `Client.vertices` also sets `edge_count`."""

    id: str
    keywords: list[str]
    properties: dict[str, float | str]
    edge_count: int | None = None


@dataclass(frozen=True, slots=True)
class Edge:
    """An edge. `type` is empty if it has none; `neighbor` is its other end, if more than ids was asked for."""

    source: str
    target: str
    weight: float
    type: str = ""
    neighbor: Vertex | None = None


def vertex_of(message: graph_pb2.Vertex, edge_count: int | None = None) -> Vertex:
    properties: dict[str, float | str] = {
        name: value.number_value if value.HasField("number_value") else value.string_value
        for name, value in sorted(message.properties.items())
    }
    return Vertex(message.id, message.keywords[:], properties, edge_count)


def vertices_of(response: GetVerticesResponse) -> dict[str, Vertex]:
    return {
        each.id: vertex_of(each, count) for each, count in zip(response.vertices, response.edge_counts, strict=True)
    }


def edges_of(page: ListEdgesResponse) -> list[Edge]:
    return [
        Edge(edge.source, edge.target, edge.weight, edge.type, vertex_of(page.neighbors[i]) if page.neighbors else None)
        for i, edge in enumerate(page.edges)
    ]
