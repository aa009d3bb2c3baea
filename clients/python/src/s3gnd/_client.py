"""The blocking client."""

import builtins
import time
from collections.abc import Generator
from contextlib import AbstractContextManager, closing
from typing import Any, Self, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._calls import Call, Calls, Response
from s3gnd._connection import DEFAULT_ADDRESS, Tls, bearer, blocking_channel
from s3gnd._options import CountOptions, Device, LoadOptions, SearchOptions, TrainOptions
from s3gnd._patterns import PatternLike
from s3gnd._progress import Job, Progress, Report
from s3gnd._search import Search
from s3gnd._sources import Source, load_requests
from s3gnd._upload import Upload
from s3gnd.v1.graph_pb2 import GraphInfo
from s3gnd.v1.graph_service_pb2 import LoadGraphResponse
from s3gnd.v1.index_service_pb2 import IndexProgress, IndexReport, TrainProgress, TrainReport
from s3gnd.v1.search_service_pb2 import SearchRequest, SearchSummary


class Client:
    """A connection to a server, which threads may share. It connects at the first call.

    Every method takes `deadline`, the seconds after which it raises `DeadlineExceededError`, and raises a failure
    as a `S3gndError`. `progress` is True for a tqdm bar, or a function to call with each event.

    Args:
        address: The server, as "host:port".
        token: The bearer token. Without `tls` it crosses the network in the clear.
        tls: Connect by TLS: True trusts gRPC's default authorities, and a `Tls` names the files to use.
        retries: How many times `search`, `count`, `info` and `list` try again when the server is busy or out of
            reach. A search is tried again only before its first match.

    Attributes:
        channel: For the stubs of `s3gnd.v1`.
        metadata: The token, to pass to each call of such a stub.
    """

    def __init__(
        self, address: str = DEFAULT_ADDRESS, *, token: str | None = None, tls: Tls | bool = False, retries: int = 3
    ) -> None:
        self.metadata = bearer(token)
        self.channel = blocking_channel(address, tls)
        self._calls = Calls(self.channel, retries)

    def load(
        self,
        graph: str,
        source: Source,
        *,
        progress: Progress[int] = False,
        deadline: float | None = None,
        **options: Unpack[LoadOptions],
    ) -> LoadGraphResponse:
        """Loads a path, `Files`, `Records` or a networkx graph. Progress is in bytes sent.

        If the load fails, or reading `source` raises, an earlier graph of the name stays as it was.
        """
        with (
            closing(load_requests(graph, source, options)) as requests,
            _progress.loading(graph, progress) as report,
            Upload(self.channel, self.metadata, deadline) as upload,
        ):
            for request in requests:
                if not upload.send(request):
                    break
                report(upload.sent_bytes)
            return upload.finish()

    def train(
        self,
        graph: str,
        *,
        progress: Progress[TrainProgress] = False,
        deadline: float | None = None,
        **options: Unpack[TrainOptions],
    ) -> TrainReport:
        """Trains the graph's model. Call `index` next."""
        return self._follow(self._calls.train(graph, options, deadline), _progress.training(graph, progress))

    def index(
        self,
        graph: str,
        *,
        device: Device | None = None,
        progress: Progress[IndexProgress] = False,
        deadline: float | None = None,
    ) -> IndexReport:
        """Builds the graph's index from its model."""
        return self._follow(self._calls.index(graph, device, deadline), _progress.indexing(graph, progress))

    def search(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[SearchOptions]
    ) -> Search:
        """Searches for text such as "(dev:java) -3- (ux:design)", a `Pattern`, an `Example` or a networkx graph.

        It gives the `top_k` best, or any `limit`, or else all within `threshold`; with none of these, the best ten.
        `timeout`, unlike `deadline`, ends the search without an error, and marks its summary incomplete.
        """
        return self._search(_options.search_request(graph, pattern, options), deadline)

    def count(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[CountOptions]
    ) -> SearchSummary:
        """Counts the matches within `threshold`, 0 by default, without sending them. The summary has `count`."""
        search = self._search(_options.count_request(graph, pattern, options), deadline)
        next(search, None)
        return search.summary

    def info(self, graph: str, *, deadline: float | None = None) -> GraphInfo:
        """Describes a graph, with its commonest keywords and the spread of its weights."""
        return self._unary(self._calls.info(graph, deadline)).graph

    def list(self, *, deadline: float | None = None) -> builtins.list[GraphInfo]:
        """Describes every graph, in order of name."""
        return self._unary(self._calls.list(deadline)).graphs[:]

    def drop(self, graph: str, *, deadline: float | None = None) -> None:
        """Deletes a graph, with its model and index."""
        self._unary(self._calls.drop(graph, deadline))

    def close(self) -> None:
        """Closes the connection, which cancels the calls that are running."""
        self.channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _search(self, request: SearchRequest, deadline: float | None) -> Search:
        return Search(request, self._stream(self._calls.search(request, deadline)))

    def _follow(self, call: Call[Any], following: AbstractContextManager[Job[Report]]) -> Report:
        with following as job, closing(self._stream(call)) as events:
            for event in events:
                job.take(event)
        return job.report()

    def _unary(self, call: Call[Response]) -> Response:
        while True:
            try:
                return cast(Response, call.attempt(self.metadata))
            except grpc.RpcError as error:
                time.sleep(call.pause_after(error))

    def _stream(self, call: Call[Response]) -> Generator[Response, None, None]:
        while True:
            responses = call.attempt(self.metadata)
            try:
                for response in responses:
                    call.forbid_retries()
                    yield response
                return
            except grpc.RpcError as error:
                time.sleep(call.pause_after(error))
            finally:
                responses.cancel()
