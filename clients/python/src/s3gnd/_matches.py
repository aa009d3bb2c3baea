"""One answer, and the answers of a batch."""

from collections.abc import Generator
from dataclasses import dataclass

from s3gnd.v1.search_service_pb2 import MatchBatch, MatchExplanation


@dataclass(frozen=True, slots=True)
class Match:
    """One answer.

    Attributes:
        score: 0 for a perfect match, and more for a worse one.
        mapping: The id of the graph vertex for each pattern vertex, in the pattern's order.
        explanation: Set when `explain_matches` was asked for.
    """

    score: float
    mapping: dict[str, str]
    explanation: MatchExplanation | None = None


def matches_of(batch: MatchBatch, *, explained: bool) -> Generator[Match, None, None]:
    roles = list(batch.pattern_vertex_ids)
    for each in batch.matches:
        mapping = dict(zip(roles, each.vertex_ids[:], strict=True))
        yield Match(each.score, mapping, each.explanation if explained else None)
