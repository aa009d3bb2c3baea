"""Matches, and what a search remembers of its stream."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import grpc

from s3gnd.errors import S3gndError
from s3gnd.v1.search_service_pb2 import MatchExplanation, SearchRequest, SearchResponse, SearchSummary

if TYPE_CHECKING:
    import pandas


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


def cut_short(lacking: str) -> S3gndError:
    return S3gndError(f"the stream ended without its {lacking}", grpc.StatusCode.INTERNAL)


class SearchState:
    """The part of a search that does not depend on how its stream is awaited."""

    def __init__(self, request: SearchRequest) -> None:
        self._request = request
        self._summary: SearchSummary | None = None
        self._stopped = False

    @property
    def summary(self) -> SearchSummary:
        """How the search ended: its count, whether it is complete, and its warnings. Read the matches first."""
        if self._summary is None:
            raise RuntimeError("a search has a summary only once all of its matches have been read")
        return self._summary

    def _take(self, response: SearchResponse) -> list[Match]:
        if response.HasField("summary"):
            self._summary = response.summary
        roles, explained = list(response.batch.pattern_vertex_ids), self._request.explain_matches
        return [
            Match(
                each.score, dict(zip(roles, each.vertex_ids[:], strict=True)), each.explanation if explained else None
            )
            for each in response.batch.matches
        ]

    def _require_unstopped(self) -> None:
        if self._stopped:
            raise RuntimeError("this search has ended: start another to read its matches again")

    def _frame(self, matches: Iterable[Match]) -> "pandas.DataFrame":
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error

        rows = [(match.score, *match.mapping.values()) for match in matches]
        pattern = self.summary.pattern if self.summary.HasField("pattern") else self._request.query.pattern
        roles, score = [vertex.id for vertex in pattern.vertices], "score"
        while score in roles:
            score += "_"
        return pandas.DataFrame(rows, columns=[score, *roles]).astype({score: float})
