"""A search's stream of responses as an iterator of matches, blocking and asyncio."""

from collections.abc import AsyncGenerator, AsyncIterator, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Self

from s3gnd._matches import Match, matches_of
from s3gnd.errors import _cut_short
from s3gnd.v1.search_service_pb2 import MatchBatch, SearchRequest, SearchResponse, SearchSummary

if TYPE_CHECKING:
    import pandas


class _SearchState:
    """The part of a search that does not depend on how its stream is awaited."""

    def __init__(self, request: SearchRequest) -> None:
        self._request = request
        self._batch = matches_of(MatchBatch(), explained=False)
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
            self._summary = response.summary
        self._batch = matches_of(response.batch, explained=self._request.explain_matches)
        return True

    def _stop(self) -> None:
        self._stopped = True
        self._batch.close()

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
        """Reads the matches into a frame: the column `score`, then one for each pattern vertex."""
        return self._frame(self)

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

    async def aclose(self) -> None:
        """See `Search.close`."""
        self._stop()
        await self._responses.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()
