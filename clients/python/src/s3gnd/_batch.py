"""The changes of an update."""

import uuid
from collections.abc import Iterable, Mapping
from typing import Self

from s3gnd._values import property_values, strings, text, type_text
from s3gnd.v1 import update_service_pb2 as pb
from s3gnd.v1.graph_pb2 import Edge, Vertex


class Batch:
    """Changes that are applied in order, all or none: `Batch().put_edge("ana", "ben", 3).remove_vertex("cai")`.

    Args:
        request_id: A batch whose id the graph remembers is not applied again. Left out, each call that sends the
            batch makes one, which its own retries share.
        expected_version: Refuse the batch unless the graph is at this version.
        expected_graph_id: Refuse the batch unless the graph has this `graph_id`.
    """

    def __init__(
        self,
        *,
        request_id: str = "",
        expected_version: int | None = None,
        expected_graph_id: str = "",
    ) -> None:
        self._message = pb.UpdateRequest(
            request_id=request_id, expected_version=expected_version, expected_graph_id=expected_graph_id
        )

    def put_vertex(
        self, id: object, keywords: str | Iterable[str] = (), properties: Mapping[str, object] | None = None
    ) -> Self:
        """Makes the vertex, or replaces its keywords and properties. Its edges stay."""
        vertex = Vertex(id=text(id), keywords=strings(keywords), properties=property_values(properties))
        return self._add(pb.Change(put_vertex=vertex))

    def add_keywords(self, id: object, keywords: str | Iterable[str]) -> Self:
        """Adds keywords to a vertex, which is made if it is absent."""
        return self._add(pb.Change(add_keywords=pb.VertexKeywords(id=text(id), keywords=strings(keywords))))

    def remove_keywords(self, id: object, keywords: str | Iterable[str]) -> Self:
        """Removes keywords from a vertex."""
        return self._add(pb.Change(remove_keywords=pb.VertexKeywords(id=text(id), keywords=strings(keywords))))

    def remove_vertex(self, id: object) -> Self:
        """Removes a vertex with its edges."""
        return self._add(pb.Change(remove_vertex=pb.VertexKey(id=text(id))))

    def put_edge(self, source: object, target: object, weight: float = 1, *, type: object = None) -> Self:
        """Makes the edge, or replaces its weight."""
        edge = Edge(source=text(source), target=text(target), weight=weight, type=type_text(type))
        return self._add(pb.Change(put_edge=edge))

    def add_weight(self, source: object, target: object, weight: float = 1, *, type: object = None) -> Self:
        """Adds to the edge's weight. An absent edge starts from 0."""
        edge = Edge(source=text(source), target=text(target), weight=weight, type=type_text(type))
        return self._add(pb.Change(add_weight=edge))

    def remove_edge(self, source: object, target: object, *, type: object = None) -> Self:
        """Removes the edge of this type, or the one without a type."""
        key = pb.EdgeKey(source=text(source), target=text(target), type=type_text(type))
        return self._add(pb.Change(remove_edge=key))

    def __len__(self) -> int:
        return len(self._message.changes)

    def _add(self, change: pb.Change) -> Self:
        self._message.changes.append(change)
        return self


def update_request(graph: str, batch: Batch) -> pb.UpdateRequest:
    """A copy of the batch that has a request id, and so is safe to repeat."""
    if not isinstance(batch, Batch):
        raise TypeError(f"an update is a s3gnd.Batch, not {type(batch).__name__}")
    request = pb.UpdateRequest(graph=graph, request_id=uuid.uuid4().hex)
    request.MergeFrom(batch._message)
    return request
