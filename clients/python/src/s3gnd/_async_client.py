"""The asyncio client. Its methods are those of the blocking one, which documents them."""

import asyncio
import builtins
from collections.abc import AsyncGenerator, AsyncIterator, Callable, Iterator
from contextlib import aclosing, closing
from typing import TYPE_CHECKING, Any, Self, TypeVar, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._connection import DEFAULT_ADDRESS, Attempts, Tls, asyncio_channel, bearer, blocking_channel
from s3gnd._matches import Match, SearchState, cut_short
from s3gnd._options import CountOptions, Device, LoadOptions, SearchOptions, TrainOptions
from s3gnd._patterns import PatternLike
from s3gnd._progress import Progress
from s3gnd._sources import Source, load_requests
from s3gnd._upload import Upload
from s3gnd.v1 import graph_service_pb2 as graphs
from s3gnd.v1.graph_pb2 import GraphInfo
from s3gnd.v1.graph_service_pb2_grpc import GraphServiceStub
from s3gnd.v1.index_service_pb2 import IndexProgress, IndexReport, TrainProgress, TrainReport
from s3gnd.v1.index_service_pb2_grpc import IndexServiceStub
from s3gnd.v1.search_service_pb2 import SearchRequest, SearchResponse, SearchSummary
from s3gnd.v1.search_service_pb2_grpc import SearchServiceStub

if TYPE_CHECKING:
    import pandas

Request = TypeVar("Request")
Response = TypeVar("Response")


class AsyncSearch(SearchState):
    """The matches of one search, read once. Leaving an `async for` over it cancels it, as does cancelling its task."""

    def __init__(self, request: SearchRequest, responses: AsyncGenerator[SearchResponse, None]) -> None:
        super().__init__(request)
        self._responses = responses
        self._batch: Iterator[Match] = iter(())

    async def __anext__(self) -> Match:
        while (match := next(self._batch, None)) is None:
            if self._summary is None:
                self._require_unstopped()
            response = await anext(self._responses, None)
            if response is None:
                if self._summary is None:
                    raise cut_short("summary")
                raise StopAsyncIteration
            self._batch = iter(self._take(response))
        return match

    async def __aiter__(self) -> AsyncIterator[Match]:
        self._require_unstopped()
        async with self:
            while (match := await anext(self, None)) is not None:
                yield match

    async def to_pandas(self) -> "pandas.DataFrame":
        """See `Search.to_pandas`."""
        return self._frame([match async for match in self])

    async def aclose(self) -> None:
        """Cancels the search, if it is still running."""
        self._stopped, self._batch = True, iter(())
        await self._responses.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()


class AsyncClient:
    """`Client` for asyncio. Make it inside the event loop that will use it."""

    def __init__(
        self, address: str = DEFAULT_ADDRESS, *, token: str | None = None, tls: Tls | bool = False, retries: int = 3
    ) -> None:
        self.metadata = bearer(token)
        self.channel = asyncio_channel(address, tls)
        # When the server refuses a stream that is still being written, grpc.aio can replace its status with
        # "Internal error from Core". Loads therefore have a blocking channel, which connects only if there is one.
        self._uploads = blocking_channel(address, tls)
        self._retries = retries
        self._graphs = GraphServiceStub(self.channel)
        self._indexes = IndexServiceStub(self.channel)
        self._searches = SearchServiceStub(self.channel)

    async def load(
        self,
        graph: str,
        source: Source,
        *,
        progress: Progress[int] = False,
        deadline: float | None = None,
        **options: Unpack[LoadOptions],
    ) -> graphs.LoadGraphResponse:
        """See `Client.load`. `source` is read on the event loop, half a megabyte at a time."""
        with (
            closing(load_requests(graph, source, options)) as requests,
            _progress.loading(graph, progress) as report,
            Upload(self._uploads, self.metadata, deadline) as upload,
        ):
            for request in requests:
                if not await asyncio.to_thread(upload.send, request):
                    break
                report(upload.sent_bytes)
            return await asyncio.to_thread(upload.finish)

    async def train(
        self,
        graph: str,
        *,
        progress: Progress[TrainProgress] = False,
        deadline: float | None = None,
        **options: Unpack[TrainOptions],
    ) -> TrainReport:
        """See `Client.train`."""
        events = self._stream(self._indexes.TrainModel, _options.train_request(graph, options), Attempts(deadline))
        with _progress.training(graph, progress) as report:
            return cast(TrainReport, await _follow(events, report))

    async def index(
        self,
        graph: str,
        *,
        device: Device | None = None,
        progress: Progress[IndexProgress] = False,
        deadline: float | None = None,
    ) -> IndexReport:
        """See `Client.index`."""
        events = self._stream(self._indexes.BuildIndex, _options.index_request(graph, device), Attempts(deadline))
        with _progress.indexing(graph, progress) as report:
            return cast(IndexReport, await _follow(events, report))

    def search(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[SearchOptions]
    ) -> AsyncSearch:
        """See `Client.search`. Iterate over the result with `async for`, without awaiting it."""
        return self._search(_options.search_request(graph, pattern, options), deadline)

    async def count(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[CountOptions]
    ) -> SearchSummary:
        """See `Client.count`."""
        search = self._search(_options.count_request(graph, pattern, options), deadline)
        await anext(search, None)
        return search.summary

    async def info(self, graph: str, *, deadline: float | None = None) -> GraphInfo:
        """See `Client.info`."""
        request = graphs.GetGraphRequest(graph=graph)
        return (await self._unary(self._graphs.GetGraph, request, Attempts(deadline, self._retries))).graph

    async def list(self, *, deadline: float | None = None) -> builtins.list[GraphInfo]:
        """See `Client.list`."""
        request = graphs.ListGraphsRequest()
        return (await self._unary(self._graphs.ListGraphs, request, Attempts(deadline, self._retries))).graphs[:]

    async def drop(self, graph: str, *, deadline: float | None = None) -> None:
        """See `Client.drop`."""
        await self._unary(self._graphs.DeleteGraph, graphs.DeleteGraphRequest(graph=graph), Attempts(deadline))

    async def aclose(self) -> None:
        """See `Client.close`."""
        self._uploads.close()
        await self.channel.close(None)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()

    def _search(self, request: SearchRequest, deadline: float | None) -> AsyncSearch:
        return AsyncSearch(request, self._stream(self._searches.Search, request, Attempts(deadline, self._retries)))

    async def _unary(
        self, method: "grpc.aio.UnaryUnaryMultiCallable[Request, Response]", request: Request, attempts: Attempts
    ) -> Response:
        while True:
            try:
                return await method(request, timeout=attempts.seconds_left(), metadata=self.metadata)
            except grpc.RpcError as error:
                await asyncio.sleep(attempts.pause_after(error))

    async def _stream(
        self, method: "grpc.aio.UnaryStreamMultiCallable[Request, Response]", request: Request, attempts: Attempts
    ) -> AsyncGenerator[Response, None]:
        while True:
            call = method(request, timeout=attempts.seconds_left(), metadata=self.metadata)
            try:
                async for response in call:
                    attempts.forbid_retries()
                    yield response
                return
            except grpc.RpcError as error:
                await asyncio.sleep(attempts.pause_after(error))
            finally:
                call.cancel()


async def _follow(events: AsyncGenerator[Any, None], report: Callable[[Any], object]) -> object:
    result = None
    async with aclosing(events):
        async for event in events:
            if event.HasField("progress"):
                report(event.progress)
            elif event.HasField("report"):
                result = event.report
    if result is None:
        raise cut_short("report")
    return result
