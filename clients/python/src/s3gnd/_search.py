"""A search's stream of responses as an iterator of matches, blocking and asyncio."""

from collections.abc import AsyncGenerator, AsyncIterator, Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from s3gnd._matches import Match, matches_of
from s3gnd._records import Vertex, vertex_of
from s3gnd._values import optional
from s3gnd.errors import IncompleteSearchWarning, _cut_short, _warn
from s3gnd.v1.search_service_pb2 import (
    STOP_REASON_TIMEOUT,
    MatchBatch,
    SearchRequest,
    SearchResponse,
    SearchSummary,
    VertexTally,
)

if TYPE_CHECKING:
    import networkx
    import pandas


@dataclass(frozen=True, slots=True)
class Tally:
    """How many answers each vertex is in.

    Attributes:
        counts: By vertex id, the highest first.
        vertices: By id. Empty unless `keywords` or `properties` was asked for.
        summary: Has the number of answers, and says whether the tally is complete.
    """

    counts: dict[str, int]
    vertices: dict[str, Vertex]
    summary: SearchSummary


class _SearchState:
    """The part of a search that does not depend on how its stream is awaited."""

    def __init__(self, request: SearchRequest) -> None:
        self._request = request
        self._batch = matches_of(MatchBatch())
        self._tallies: list[VertexTally] = []
        self._summary: SearchSummary | None = None
        self._stopped = False

    @property
    def summary(self) -> SearchSummary:
        """How the search ended: its count, whether it is complete, and its warnings. Read the matches first."""
        if self._summary is None:
            raise RuntimeError("a search has a summary only once all of its matches have been read")
        return self._summary

    def _take(self, response: SearchResponse | None) -> bool:
        """Takes the stream's next response, or None at its end. False if there are no more matches."""
        if response is None:
            if self._summary is None:
                self._require_unstopped()
                raise _cut_short("summary")
            return False
        if response.HasField("summary"):
            self._summary = summary = response.summary
            if summary.stop_reason == STOP_REASON_TIMEOUT:
                bound = f" No other answer scores below {summary.lower_bound:g}." * summary.HasField("lower_bound")
                _warn(
                    f"The search ran out of time after {summary.millis:.0f} ms, so its result is partial.{bound}",
                    IncompleteSearchWarning,
                )
        self._tallies += response.tally.tallies
        self._batch = matches_of(response.batch)
        return True

    def _stop(self) -> None:
        self._stopped = True
        self._batch.close()

    def _require_unstopped(self) -> None:
        if self._stopped:
            raise RuntimeError("this search has ended: start another to read its matches again")

    def _show_warnings(self) -> None:
        for warning in self.summary.warnings:
            _warn(warning)

    def _tally(self) -> Tally:
        vertices = {each.vertex_id: vertex_of(each.vertex) for each in self._tallies if each.HasField("vertex")}
        return Tally({each.vertex_id: each.count for each in self._tallies}, vertices, self.summary)

    def _ask_for_graphs(self) -> None:
        """The request is sent at the first read, so it can still ask for more."""
        self._request.explain_matches = True
        self._request.vertex_fields.keywords = True
        self._request.vertex_fields.all_properties |= not self._request.vertex_fields.properties

    def _graphs(self, matches: Iterable[Match]) -> "list[networkx.Graph[Any]]":
        graphs = [match.to_networkx() for match in matches]
        self._show_warnings()
        return graphs

    def _frame(self, matches: Iterable[Match]) -> "pandas.DataFrame":
        library = optional("pandas")
        found = list(matches)
        summary, wanted = self.summary, self._request.vertex_fields
        pattern = summary.pattern if summary.HasField("pattern") else self._request.query.pattern
        roles = [vertex.id for vertex in pattern.vertices]
        columns: dict[str, object] = {}

        def add(name: str, cells: object) -> None:
            while name in roles or name in columns:
                name += "_"
            columns[name] = cells

        add("score", library.Series([match.score for match in found], dtype=float))
        for role in roles:
            columns[role] = [match.mapping[role] for match in found] or library.Series(dtype=object)
        if self._request.query.strongest:
            add("strength", library.Series([match.strength for match in found], dtype=float))
        for role in roles:
            vertices = [match.vertices[role] for match in found if match.vertices]
            if wanted.keywords:
                add(f"{role}.keywords", [vertex.keywords for vertex in vertices])
            for name in dict.fromkeys(
                [*wanted.properties, *(name for vertex in vertices for name in vertex.properties)]
            ):
                add(f"{role}.{name}", [vertex.properties.get(name) for vertex in vertices])
        frame: pandas.DataFrame = library.DataFrame(columns)
        lower_bound = summary.lower_bound if summary.HasField("lower_bound") else None
        frame.attrs.update(complete=summary.complete, warnings=summary.warnings[:], lower_bound=lower_bound)
        self._show_warnings()
        return frame


class Search(_SearchState):
    """The matches of one search, read once. It starts at the first read, and leaving a loop over it cancels it."""

    def __init__(self, request: SearchRequest, responses: Generator[SearchResponse, None, None]) -> None:
        super().__init__(request)
        self._responses = responses

    def __next__(self) -> Match:
        while (match := next(self._batch, None)) is None:
            if not self._take(next(self._responses, None)):
                raise StopIteration
        return match

    def __iter__(self) -> Iterator[Match]:
        # A generator of its own is dropped by `break`, though the caller still holds this search.
        self._require_unstopped()
        with self:
            while not self._stopped and (match := next(self, None)) is not None:
                yield match
                yield from self._batch

    def to_pandas(self) -> "pandas.DataFrame":
        """Reads the matches into a frame: the column `score`, then one for each pattern vertex.

        Where they were asked for, `strength`, "ROLE.keywords" and "ROLE.PROPERTY" follow. The summary's warnings are
        shown, and the frame's `attrs` has them, `complete` and `lower_bound`.
        """
        return self._frame(self)

    def to_networkx(self) -> "list[networkx.Graph[Any]]":
        """Reads each match as `Match.to_networkx` gives it, with keywords, and all properties or those named."""
        self._ask_for_graphs()
        return self._graphs(self)

    def close(self) -> None:
        """Cancels the search, if it is still running. A loop over it then ends."""
        self._stop()
        self._responses.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class AsyncSearch(_SearchState):
    """The matches of one search, read once. Leaving an `async for` over it cancels it, as does cancelling its task."""

    def __init__(self, request: SearchRequest, responses: AsyncGenerator[SearchResponse, None]) -> None:
        super().__init__(request)
        self._responses = responses

    async def __anext__(self) -> Match:
        while (match := next(self._batch, None)) is None:
            if not self._take(await anext(self._responses, None)):
                raise StopAsyncIteration
        return match

    async def __aiter__(self) -> AsyncIterator[Match]:
        self._require_unstopped()
        async with self:
            while not self._stopped and (match := await anext(self, None)) is not None:
                yield match

    async def to_pandas(self) -> "pandas.DataFrame":
        """See `Search.to_pandas`."""
        return self._frame([match async for match in self])

    async def to_networkx(self) -> "list[networkx.Graph[Any]]":
        """See `Search.to_networkx`."""
        self._ask_for_graphs()
        return self._graphs([match async for match in self])

    async def aclose(self) -> None:
        """See `Search.close`."""
        self._stop()
        await self._responses.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()
