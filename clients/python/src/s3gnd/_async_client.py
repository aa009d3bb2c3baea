"""The asyncio client. Its methods are those of the blocking one, which documents them."""

import asyncio
import builtins
from collections.abc import AsyncGenerator, AsyncIterator, Callable, Iterable, Mapping
from contextlib import AbstractContextManager, aclosing, closing
from typing import Any, Self, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._batch import Batch, update_request
from s3gnd._calls import Call, Calls, Response
from s3gnd._connection import DEFAULT_ADDRESS, Tls, asyncio_channel, bearer, blocking_channel
from s3gnd._options import (
    CompletionKind,
    CountOptions,
    Device,
    EdgeOptions,
    LoadOptions,
    SearchOptions,
    TallyOptions,
    TrainOptions,
    WatchOptions,
)
from s3gnd._patterns import PatternLike
from s3gnd._progress import Job, Progress, Report
from s3gnd._records import Edge, Vertex, edges_of, vertices_of
from s3gnd._search import AsyncSearch, Tally
from s3gnd._sources import Source, load_requests, with_warnings
from s3gnd._updates import AsyncUpdateStream, UpdateStream
from s3gnd._upload import Upload
from s3gnd._watch import AsyncWatch
from s3gnd.v1.graph_pb2 import GraphInfo
from s3gnd.v1.graph_service_pb2 import LoadGraphResponse
from s3gnd.v1.index_service_pb2 import IndexProgress, IndexReport, TrainProgress, TrainReport
from s3gnd.v1.search_service_pb2 import (
    ConvertPatternResponse,
    SearchProgress,
    SearchRequest,
    SearchResponse,
    SearchSummary,
)
from s3gnd.v1.update_service_pb2 import UpdateResponse


class AsyncClient:
    """`Client` for asyncio. Make it inside the event loop that will use it."""

    def __init__(
        self, address: str = DEFAULT_ADDRESS, *, token: str | None = None, tls: Tls | bool = False, retries: int = 3
    ) -> None:
        self.metadata = bearer(token)
        self.channel = asyncio_channel(address, tls)
        # When the server refuses a stream that is still being written, grpc.aio can replace its status with
        # "Internal error from Core". Loads and streams of updates therefore have a blocking channel, which
        # connects only if there is one.
        self._uploads = blocking_channel(address, tls)
        self._upload_calls = Calls(self._uploads, retries)
        self._calls = Calls(self.channel, retries)

    async def load(
        self,
        graph: str,
        source: Source,
        *,
        progress: Progress[int] = False,
        deadline: float | None = None,
        **options: Unpack[LoadOptions],
    ) -> LoadGraphResponse:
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
            response = await asyncio.to_thread(upload.finish)
        return with_warnings(response, source, options)

    async def train(
        self,
        graph: str,
        *,
        progress: Progress[TrainProgress] = False,
        deadline: float | None = None,
        **options: Unpack[TrainOptions],
    ) -> TrainReport:
        """See `Client.train`."""
        return await self._follow(self._calls.train(graph, options, deadline), _progress.training(graph, progress))

    async def index(
        self,
        graph: str,
        *,
        device: Device | None = None,
        progress: Progress[IndexProgress] = False,
        deadline: float | None = None,
    ) -> IndexReport:
        """See `Client.index`."""
        return await self._follow(self._calls.index(graph, device, deadline), _progress.indexing(graph, progress))

    def search(
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[SearchOptions],
    ) -> AsyncSearch:
        """See `Client.search`. Iterate over the result with `async for`, without awaiting it."""
        return self._search(_options.search_request(graph, pattern, options), progress, deadline)

    async def count(
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[CountOptions],
    ) -> SearchSummary:
        """See `Client.count`."""
        search = self._search(_options.count_request(graph, pattern, options), progress, deadline)
        await anext(search, None)
        return search.summary

    async def tally(
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[TallyOptions],
    ) -> Tally:
        """See `Client.tally`."""
        search = self._search(_options.tally_request(graph, pattern, options), progress, deadline)
        await anext(search, None)
        return search._tally()

    async def convert_pattern(
        self, graph: str, pattern: PatternLike, *, pins: Mapping[Any, Any] | None = None, deadline: float | None = None
    ) -> ConvertPatternResponse:
        """See `Client.convert_pattern`."""
        return await self._unary(self._calls.convert_pattern(_options.convert_request(graph, pattern, pins), deadline))

    def watch(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[WatchOptions]
    ) -> AsyncWatch:
        """See `Client.watch`. Iterate over the result with `async for`, without awaiting it."""
        request = _options.watch_request(graph, pattern, options)
        return AsyncWatch(request, self._calls.watch(request, deadline), self.metadata)

    async def update(self, graph: str, batch: Batch, *, deadline: float | None = None) -> UpdateResponse:
        """See `Client.update`."""
        return await self._unary(self._calls.update(update_request(graph, batch), deadline))

    def updates(self, graph: str, *, deadline: float | None = None) -> AsyncUpdateStream:
        """See `Client.updates`."""
        return AsyncUpdateStream(UpdateStream(graph, self._upload_calls.updates(deadline), self.metadata))

    async def vertices(self, graph: str, ids: Iterable[object], *, deadline: float | None = None) -> dict[str, Vertex]:
        """See `Client.vertices`."""
        found: dict[str, Vertex] = {}
        for request in _options.vertices_requests(graph, ids):
            found |= vertices_of(await self._unary(self._calls.vertices(request, deadline)))
        return found

    async def edges(
        self, graph: str, vertex: object, *, deadline: float | None = None, **options: Unpack[EdgeOptions]
    ) -> AsyncIterator[Edge]:
        """See `Client.edges`. Iterate over the result with `async for`, without awaiting it."""
        request = _options.edges_request(graph, vertex, options)
        while True:
            page = await self._unary(self._calls.edges(request, deadline))
            for edge in edges_of(page):
                yield edge
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    async def complete(
        self, graph: str, text: str, *, kind: CompletionKind = "keyword", limit: int = 10, deadline: float | None = None
    ) -> dict[str, int]:
        """See `Client.complete`."""
        call = self._calls.complete(_options.complete_request(graph, text, kind, limit), deadline)
        return {each.text: each.count for each in (await self._unary(call)).completions}

    async def info(self, graph: str, *, deadline: float | None = None) -> GraphInfo:
        """See `Client.info`."""
        return (await self._unary(self._calls.info(graph, deadline))).graph

    async def list(self, *, deadline: float | None = None) -> builtins.list[GraphInfo]:
        """See `Client.list`."""
        return (await self._unary(self._calls.list(deadline))).graphs[:]

    async def drop(self, graph: str, *, deadline: float | None = None) -> None:
        """See `Client.drop`."""
        await self._unary(self._calls.drop(graph, deadline))

    async def aclose(self) -> None:
        """See `Client.close`."""
        self._uploads.close()
        await self.channel.close(None)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()

    def _search(
        self, request: SearchRequest, progress: Progress[SearchProgress], deadline: float | None
    ) -> AsyncSearch:
        if progress:
            _options.ask_for_progress(request)
        return AsyncSearch(
            request, self._shown(self._calls.search(request, deadline), _progress.searching(request.graph, progress))
        )

    async def _shown(
        self, call: Call[SearchResponse], showing: AbstractContextManager[Callable[[SearchProgress], object]]
    ) -> AsyncGenerator[SearchResponse, None]:
        with showing as show:
            async with aclosing(self._stream(call)) as responses:
                async for response in responses:
                    if response.HasField("progress"):
                        show(response.progress)
                    yield response

    async def _follow(self, call: Call[Any], following: AbstractContextManager[Job[Report]]) -> Report:
        with following as job:
            async with aclosing(self._stream(call)) as events:
                async for event in events:
                    job.take(event)
        return job.report()

    async def _unary(self, call: Call[Response]) -> Response:
        while True:
            try:
                return cast(Response, await call.attempt(self.metadata))
            except grpc.RpcError as error:
                await asyncio.sleep(call.pause_after(error))

    async def _stream(self, call: Call[Response]) -> AsyncGenerator[Response, None]:
        while True:
            responses = call.attempt(self.metadata)
            try:
                async for response in responses:
                    call.forbid_retries()
                    yield response
                return
            except grpc.RpcError as error:
                await asyncio.sleep(call.pause_after(error))
            finally:
                responses.cancel()
