"""The client stream of a load."""

import queue
from contextlib import suppress
from typing import Self

import grpc

from s3gnd import errors
from s3gnd._connection import Metadata, grpc_timeout
from s3gnd.v1.graph_service_pb2 import LoadGraphRequest, LoadGraphResponse
from s3gnd.v1.graph_service_pb2_grpc import GraphServiceStub


class Upload:
    """A LoadGraph call that is fed by its caller, and cancelled unless it was finished.

    Given an iterator, gRPC would read it on its own thread, where a database cursor fails and an exception is lost.
    """

    def __init__(self, channel: grpc.Channel, metadata: Metadata, deadline: float | None) -> None:
        self.sent_bytes = 0
        self._handover: queue.Queue[LoadGraphRequest | None] = queue.Queue(2)
        requests = iter(self._handover.get, None)
        self._call = GraphServiceStub(channel).LoadGraph.future(
            requests, timeout=grpc_timeout(deadline), metadata=metadata
        )

    def send(self, request: LoadGraphRequest) -> bool:
        """Blocks while the server lags. False once the call has ended, and then `finish` says why."""
        self.sent_bytes += request.ByteSize()
        return self._hand_over(request)

    def finish(self) -> LoadGraphResponse:
        self._hand_over(None)
        try:
            return self._call.result()
        except grpc.RpcError as error:
            raise errors.from_rpc_error(error) from None

    def _hand_over(self, request: LoadGraphRequest | None) -> bool:
        while not self._call.done():
            with suppress(queue.Full):
                self._handover.put(request, timeout=0.05)
                return True
        return False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        # In this order: a stream that ended before it was cancelled would load a part of the graph.
        self._call.cancel()
        with suppress(queue.Full):
            self._handover.put_nowait(None)
