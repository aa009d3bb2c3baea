"""The asyncio client. Its methods are those of the blocking one, which documents them."""

import asyncio
import builtins
from collections.abc import AsyncGenerator
from contextlib import AbstractContextManager, aclosing, closing
from typing import Any, Self, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._calls import Call, Calls, Response
from s3gnd._connection import DEFAULT_ADDRESS, Tls, asyncio_channel, bearer, blocking_channel
from s3gnd._options import CountOptions, Device, LoadOptions, SearchOptions, TrainOptions
from s3gnd._patterns import PatternLike
from s3gnd._progress import Job, Progress, Report
from s3gnd._search import AsyncSearch
from s3gnd._sources import Source, load_requests
from s3gnd._upload import Upload
from s3gnd.v1.graph_pb2 import GraphInfo
from s3gnd.v1.graph_service_pb2 import LoadGraphResponse
from s3gnd.v1.index_service_pb2 import IndexProgress, IndexReport, TrainProgress, TrainReport
from s3gnd.v1.search_service_pb2 import SearchRequest, SearchSummary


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

    def _search(self, request: SearchRequest, deadline: float | None) -> AsyncSearch:
        return AsyncSearch(request, self._stream(self._calls.search(request, deadline)))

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
