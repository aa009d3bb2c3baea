"""The calls that both clients make: the request of each, and whether it is tried again. Nothing here waits."""

import math
import random
import time
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

import grpc

from s3gnd import _options, errors
from s3gnd._connection import Metadata, grpc_timeout
from s3gnd._options import Device, TrainOptions
from s3gnd.v1 import browse_service_pb2 as browse
from s3gnd.v1 import graph_service_pb2 as graphs
from s3gnd.v1.browse_service_pb2_grpc import BrowseServiceStub
from s3gnd.v1.graph_service_pb2_grpc import GraphServiceStub
from s3gnd.v1.index_service_pb2 import BuildIndexResponse, TrainModelResponse
from s3gnd.v1.index_service_pb2_grpc import IndexServiceStub
from s3gnd.v1.search_service_pb2 import ConvertPatternRequest, ConvertPatternResponse, SearchRequest, SearchResponse
from s3gnd.v1.search_service_pb2_grpc import SearchServiceStub
from s3gnd.v1.update_service_pb2 import StreamUpdatesResponse, UpdateRequest, UpdateResponse
from s3gnd.v1.update_service_pb2_grpc import UpdateServiceStub
from s3gnd.v1.watch_service_pb2 import WatchRequest, WatchResponse
from s3gnd.v1.watch_service_pb2_grpc import WatchServiceStub

Response = TypeVar("Response")

_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 2.0


class Call(Generic[Response]):
    """The attempts at one call, which share its deadline."""

    def __init__(self, method: Callable[..., Any], request: object, deadline: float | None, retries: int = 0) -> None:
        self._method = method
        self._request = request
        self._end = None if deadline is None else time.monotonic() + deadline
        self._allowed: float = retries
        self._retries: float = retries
        self._pause = _FIRST_PAUSE

    def attempt(self, metadata: Metadata, requests: Iterator[object] | None = None) -> Any:
        """What the stub gives: a `Response` or a stream of them, to be awaited if its channel is asyncio's."""
        return self._method(requests or self._request, timeout=grpc_timeout(self._seconds_left()), metadata=metadata)

    def forbid_retries(self) -> None:
        """Called once a stream has given a message, which another attempt would give again."""
        self._retries = 0

    def renew_retries(self) -> None:
        """Called when a stream that can resume has got further."""
        self._retries, self._pause = self._allowed, _FIRST_PAUSE

    def retry_forever(self) -> None:
        self._allowed = math.inf
        self.renew_retries()

    def pause_after(self, failure: grpc.RpcError | errors.S3gndError) -> float:
        """The seconds to wait before the next attempt. Raises the typed error if there is to be none."""
        error = failure if isinstance(failure, errors.S3gndError) else errors.from_rpc_error(failure)
        pause, left = self._pause * random.uniform(1, 1.5), self._seconds_left()
        transient = isinstance(error, errors.UnavailableError | errors.ServerBusyError)
        if not transient or self._retries <= 0 or (left is not None and left <= pause):
            raise error from None
        self._retries -= 1
        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        return pause

    def _seconds_left(self) -> float | None:
        return None if self._end is None else self._end - time.monotonic()


class Calls:
    """Prepares the calls on one channel. Only reads, and updates with a request id, are given retries."""

    def __init__(self, channel: grpc.Channel | grpc.aio.Channel, retries: int) -> None:
        self._graphs = GraphServiceStub(channel)
        self._indexes = IndexServiceStub(channel)
        self._searches = SearchServiceStub(channel)
        self._browsing = BrowseServiceStub(channel)
        self._updates = UpdateServiceStub(channel)
        self._watches = WatchServiceStub(channel)
        self._retries = retries

    def train(self, graph: str, options: TrainOptions, deadline: float | None) -> Call[TrainModelResponse]:
        return Call(self._indexes.TrainModel, _options.train_request(graph, options), deadline)

    def index(self, graph: str, device: Device | None, deadline: float | None) -> Call[BuildIndexResponse]:
        return Call(self._indexes.BuildIndex, _options.index_request(graph, device), deadline)

    def search(self, request: SearchRequest, deadline: float | None) -> Call[SearchResponse]:
        return Call(self._searches.Search, request, deadline, self._retries)

    def convert_pattern(self, request: ConvertPatternRequest, deadline: float | None) -> Call[ConvertPatternResponse]:
        return Call(self._searches.ConvertPattern, request, deadline, self._retries)

    def watch(self, request: WatchRequest, deadline: float | None) -> Call[WatchResponse]:
        return Call(self._watches.Watch, request, deadline, self._retries)

    def update(self, request: UpdateRequest, deadline: float | None) -> Call[UpdateResponse]:
        return Call(self._updates.Update, request, deadline, self._retries)

    def updates(self, deadline: float | None) -> Call[StreamUpdatesResponse]:
        return Call(self._updates.StreamUpdates, None, deadline, self._retries)

    def vertices(self, request: browse.GetVerticesRequest, deadline: float | None) -> Call[browse.GetVerticesResponse]:
        return Call(self._browsing.GetVertices, request, deadline, self._retries)

    def edges(self, request: browse.ListEdgesRequest, deadline: float | None) -> Call[browse.ListEdgesResponse]:
        return Call(self._browsing.ListEdges, request, deadline, self._retries)

    def complete(self, request: browse.CompleteRequest, deadline: float | None) -> Call[browse.CompleteResponse]:
        return Call(self._browsing.Complete, request, deadline, self._retries)

    def info(self, graph: str, deadline: float | None) -> Call[graphs.GetGraphResponse]:
        return Call(self._graphs.GetGraph, graphs.GetGraphRequest(graph=graph), deadline, self._retries)

    def list(self, deadline: float | None) -> Call[graphs.ListGraphsResponse]:
        return Call(self._graphs.ListGraphs, graphs.ListGraphsRequest(), deadline, self._retries)

    def drop(self, graph: str, deadline: float | None) -> Call[graphs.DeleteGraphResponse]:
        return Call(self._graphs.DeleteGraph, graphs.DeleteGraphRequest(graph=graph), deadline)
