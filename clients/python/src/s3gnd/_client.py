"""The blocking client."""

import builtins
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Any, Self, TypeVar, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._connection import DEFAULT_ADDRESS, Attempts, Tls, bearer, blocking_channel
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


class Search(SearchState):
    """The matches of one search, read once. It starts at the first read, and leaving a loop over it cancels it."""

    def __init__(self, request: SearchRequest, responses: Generator[SearchResponse, None, None]) -> None:
        super().__init__(request)
        self._responses = responses
        self._batch: Iterator[Match] = iter(())

    def __next__(self) -> Match:
        while (match := next(self._batch, None)) is None:
            if self._summary is None:
                self._require_unstopped()
            response = next(self._responses, None)
            if response is None:
                if self._summary is None:
                    raise cut_short("summary")
                raise StopIteration
            self._batch = iter(self._take(response))
        return match

    def __iter__(self) -> Iterator[Match]:
        # A generator of its own is dropped by `break`, though the caller still holds this search.
        self._require_unstopped()
        with self:
            for match in iter(lambda: next(self, None), None):
                yield match
                yield from self._batch

    def to_pandas(self) -> "pandas.DataFrame":
        """Reads the matches into a frame: the column `score`, then one for each pattern vertex."""
        return self._frame(self)

    def close(self) -> None:
        """Cancels the search, if it is still running."""
        self._stopped, self._batch = True, iter(())
        self._responses.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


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
        self._retries = retries
        self._graphs = GraphServiceStub(self.channel)
        self._indexes = IndexServiceStub(self.channel)
        self._searches = SearchServiceStub(self.channel)

    def load(
        self,
        graph: str,
        source: Source,
        *,
        progress: Progress[int] = False,
        deadline: float | None = None,
        **options: Unpack[LoadOptions],
    ) -> graphs.LoadGraphResponse:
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
        events = self._stream(self._indexes.TrainModel, _options.train_request(graph, options), Attempts(deadline))
        with _progress.training(graph, progress) as report:
            return cast(TrainReport, _follow(events, report))

    def index(
        self,
        graph: str,
        *,
        device: Device | None = None,
        progress: Progress[IndexProgress] = False,
        deadline: float | None = None,
    ) -> IndexReport:
        """Builds the graph's index from its model."""
        events = self._stream(self._indexes.BuildIndex, _options.index_request(graph, device), Attempts(deadline))
        with _progress.indexing(graph, progress) as report:
            return cast(IndexReport, _follow(events, report))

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
        request = graphs.GetGraphRequest(graph=graph)
        return self._unary(self._graphs.GetGraph, request, Attempts(deadline, self._retries)).graph

    def list(self, *, deadline: float | None = None) -> builtins.list[GraphInfo]:
        """Describes every graph, in order of name."""
        request = graphs.ListGraphsRequest()
        return self._unary(self._graphs.ListGraphs, request, Attempts(deadline, self._retries)).graphs[:]

    def drop(self, graph: str, *, deadline: float | None = None) -> None:
        """Deletes a graph, with its model and index."""
        self._unary(self._graphs.DeleteGraph, graphs.DeleteGraphRequest(graph=graph), Attempts(deadline))

    def close(self) -> None:
        """Closes the connection, which cancels the calls that are running."""
        self.channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _search(self, request: SearchRequest, deadline: float | None) -> Search:
        return Search(request, self._stream(self._searches.Search, request, Attempts(deadline, self._retries)))

    def _unary(
        self, method: "grpc.UnaryUnaryMultiCallable[Request, Response]", request: Request, attempts: Attempts
    ) -> Response:
        while True:
            try:
                return method(request, timeout=attempts.seconds_left(), metadata=self.metadata)
            except grpc.RpcError as error:
                time.sleep(attempts.pause_after(error))

    def _stream(
        self, method: "grpc.UnaryStreamMultiCallable[Request, Response]", request: Request, attempts: Attempts
    ) -> Generator[Response, None, None]:
        while True:
            call = method(request, timeout=attempts.seconds_left(), metadata=self.metadata)
            try:
                for response in call:
                    attempts.forbid_retries()
                    yield response
                return
            except grpc.RpcError as error:
                time.sleep(attempts.pause_after(error))
            finally:
                call.cancel()


def _follow(events: Generator[Any, None, None], report: Callable[[Any], object]) -> object:
    result = None
    with closing(events):
        for event in events:
            if event.HasField("progress"):
                report(event.progress)
            elif event.HasField("report"):
                result = event.report
    if result is None:
        raise cut_short("report")
    return result
