"""The blocking client."""

import builtins
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing
from typing import Any, Self, Unpack, cast

import grpc

from s3gnd import _options, _progress
from s3gnd._batch import Batch, update_request
from s3gnd._calls import Call, Calls, Response
from s3gnd._connection import DEFAULT_ADDRESS, Tls, bearer, blocking_channel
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
from s3gnd._search import Search, Tally
from s3gnd._sources import Source, load_requests, with_warnings
from s3gnd._updates import UpdateStream
from s3gnd._upload import Upload
from s3gnd._watch import Watch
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


class Client:
    """A connection to a server, which threads may share. It connects at the first call.

    Every method takes `deadline`, the seconds after which it raises `DeadlineExceededError`, and raises a failure
    as a `S3gndError`. `progress` is True for a tqdm bar, or a function to call with each event.

    Args:
        address: The server, as "host:port". Calls are spread over all the addresses that the host resolves to.
        token: The bearer token. Without `tls` it crosses the network in the clear.
        tls: Connect by TLS: True trusts gRPC's default authorities, and a `Tls` names the files to use.
        retries: How many times a read or an update is tried again when the server is busy or out of reach.
            A search is tried again only before its first match.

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

        If the load fails, or reading `source` raises, an earlier graph of the name stays as it was. The report's
        warnings are also shown as `S3gndWarning`.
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
            response = upload.finish()
        return with_warnings(response, source, options)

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
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[SearchOptions],
    ) -> Search:
        """Searches for text such as "(dev:java) -3- (ux:design)", a `Pattern`, an `Example` or a networkx graph.

        It gives the `top_k` best, or any `limit`, or else all within `threshold`; with none of these, the best ten.
        `timeout`, unlike `deadline`, ends the search with an `IncompleteSearchWarning` and an incomplete summary.
        """
        return self._search(_options.search_request(graph, pattern, options), progress, deadline)

    def count(
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[CountOptions],
    ) -> SearchSummary:
        """Counts the matches within `threshold`, 0 by default, without sending them. The summary has `count`."""
        search = self._search(_options.count_request(graph, pattern, options), progress, deadline)
        next(search, None)
        return search.summary

    def tally(
        self,
        graph: str,
        pattern: PatternLike,
        *,
        progress: Progress[SearchProgress] = False,
        deadline: float | None = None,
        **options: Unpack[TallyOptions],
    ) -> Tally:
        """Counts for each vertex the matches within `threshold`, 0 by default, that it is in."""
        search = self._search(_options.tally_request(graph, pattern, options), progress, deadline)
        next(search, None)
        return search._tally()

    def convert_pattern(
        self, graph: str, pattern: PatternLike, *, pins: Mapping[Any, Any] | None = None, deadline: float | None = None
    ) -> ConvertPatternResponse:
        """A pattern both as vertices and edges and as text. Only an `Example` needs the graph, which may be ""."""
        return self._unary(self._calls.convert_pattern(_options.convert_request(graph, pattern, pins), deadline))

    def watch(
        self, graph: str, pattern: PatternLike, *, deadline: float | None = None, **options: Unpack[WatchOptions]
    ) -> Watch:
        """Gives the matches within `threshold`, 0 by default, as a first `Delta`, then one for each later mark.

        Once the server has answered, a lost connection is made again for as long as it takes, and no event is missed
        or given twice. Where the server cannot go on from the last mark, reading raises `MarkExpiredError`.
        """
        request = _options.watch_request(graph, pattern, options)
        return Watch(request, self._calls.watch(request, deadline), self.metadata)

    def update(self, graph: str, batch: Batch, *, deadline: float | None = None) -> UpdateResponse:
        """Applies a batch, all or none, and once however often it is tried. It is durable when this returns."""
        return self._unary(self._calls.update(update_request(graph, batch), deadline))

    def updates(self, graph: str, *, deadline: float | None = None) -> UpdateStream:
        """Opens a stream of batches, for a `with`."""
        return UpdateStream(graph, self._calls.updates(deadline), self.metadata)

    def vertices(self, graph: str, ids: Iterable[object], *, deadline: float | None = None) -> dict[str, Vertex]:
        """Reads vertices by id, with their keywords and properties. An unknown id is left out."""
        found: dict[str, Vertex] = {}
        for request in _options.vertices_requests(graph, ids):
            found |= vertices_of(self._unary(self._calls.vertices(request, deadline)))
        return found

    def edges(
        self, graph: str, vertex: object, *, deadline: float | None = None, **options: Unpack[EdgeOptions]
    ) -> Iterator[Edge]:
        """A vertex's edges, to its most strongly joined neighbors first, read a page at a time."""
        request = _options.edges_request(graph, vertex, options)
        while True:
            page = self._unary(self._calls.edges(request, deadline))
            yield from edges_of(page)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def complete(
        self, graph: str, text: str, *, kind: CompletionKind = "keyword", limit: int = 10, deadline: float | None = None
    ) -> dict[str, int]:
        """The keywords, types or ids that start with a text or contain it, the best first, each with its count."""
        call = self._calls.complete(_options.complete_request(graph, text, kind, limit), deadline)
        return {each.text: each.count for each in (self._unary(call)).completions}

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

    def _search(self, request: SearchRequest, progress: Progress[SearchProgress], deadline: float | None) -> Search:
        if progress:
            _options.ask_for_progress(request)
        return Search(
            request, self._shown(self._calls.search(request, deadline), _progress.searching(request.graph, progress))
        )

    def _shown(
        self, call: Call[SearchResponse], showing: AbstractContextManager[Callable[[SearchProgress], object]]
    ) -> Generator[SearchResponse, None, None]:
        with showing as show, closing(self._stream(call)) as responses:
            for response in responses:
                if response.HasField("progress"):
                    show(response.progress)
                yield response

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
