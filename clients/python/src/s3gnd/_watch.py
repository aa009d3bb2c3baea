"""A watch's stream of responses as an iterator of deltas, blocking and asyncio, which resumes by itself."""

import asyncio
import logging
import threading
from collections.abc import AsyncIterator, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, Self

import grpc

from s3gnd import errors
from s3gnd._calls import Call
from s3gnd._connection import Metadata
from s3gnd._matches import Match, match_of
from s3gnd.v1 import watch_service_pb2 as pb
from s3gnd.v1.query_pb2 import Pattern

_LOG = logging.getLogger("s3gnd")
_CHANGES: dict[int, Literal["added", "removed", "rescored"]] = {
    pb.ANSWER_CHANGE_ADDED: "added",
    pb.ANSWER_CHANGE_REMOVED: "removed",
    pb.ANSWER_CHANGE_RESCORED: "rescored",
}


@dataclass(frozen=True, slots=True)
class Event:
    """What became of one answer. One that was removed has the score that it had."""

    change: Literal["added", "removed", "rescored"]
    match: Match


@dataclass(frozen=True, slots=True)
class Delta:
    """What became of a watch's answers between one mark and the next.

    Attributes:
        events: The net changes; none where the graph changed and the answers did not.
        mark: With these events, all those so far add up to exactly the answers of this version.
    """

    events: list[Event]
    mark: pb.Mark


class _WatchState:
    """Holds events back until their mark has come, since a resumed watch repeats those after its mark.

    Attributes:
        pattern: Set from the first delta on. To resume an example's watch elsewhere, give this in its place.
    """

    def __init__(self, request: pb.WatchRequest, call: Call[pb.WatchResponse], metadata: Metadata) -> None:
        self._request = request
        self._call = call
        self._metadata = metadata
        self._responses: Any = None
        self._held: list[Event] = []
        self.pattern: Pattern | None = None
        self._connected = False

    def _take(self, response: pb.WatchResponse) -> Delta | None:
        self._connected = True
        if self.pattern is None:
            self.pattern = response.pattern
            self._call.retry_forever()
            # An example stands for what its vertices were when the watch began.
            if self._request.query.HasField("example"):
                self._request.query.pattern.CopyFrom(response.pattern)
                self._request.query.ClearField("pins")
            for warning in response.warnings:
                errors._warn(warning)
        if response.HasField("mark"):
            self._call.retry_forever()
            self._request.resume_from.CopyFrom(response.mark)
            events, self._held = self._held, []
            return Delta(events, response.mark)
        roles = list(response.batch.pattern_vertex_ids)
        self._held += (Event(_CHANGES[each.change], match_of(roles, each.match)) for each in response.batch.events)
        return None

    def _pause_after(self, failure: grpc.RpcError | None) -> float:
        self._responses, self._held = None, []
        error = errors.from_rpc_error(failure) if failure else None
        # A server or a proxy that stops may cancel its calls.
        if error is None or (isinstance(error, errors.CancelledError) and "Channel closed" not in error.message):
            error = errors.UnavailableError("the server ended the watch", grpc.StatusCode.UNAVAILABLE)
        pause = self._call.pause_after(error)
        if self._connected:
            self._connected = False
            _LOG.warning("The watch of %s lost its connection, and will resume.", self._request.graph)
        return pause

    def _cancel(self) -> None:
        if (responses := self._responses) is not None:
            responses.cancel()


class Watch(_WatchState):
    """The deltas of one watch. It starts at the first read; leaving a loop over it, or `close`, ends it."""

    def __init__(self, request: pb.WatchRequest, call: Call[pb.WatchResponse], metadata: Metadata) -> None:
        super().__init__(request, call, metadata)
        self._closed = threading.Event()

    def __next__(self) -> Delta:
        while not self._closed.is_set():
            if self._responses is None:
                self._responses = self._call.attempt(self._metadata)
                continue
            response, failure = None, None
            try:
                response = next(self._responses, None)
            except grpc.RpcError as error:
                failure = error
            if response is not None:
                if delta := self._take(response):
                    return delta
            elif not self._closed.is_set():
                self._closed.wait(self._pause_after(failure))
        self._cancel()
        raise StopIteration

    def __iter__(self) -> Iterator[Delta]:
        with self:
            while delta := next(self, None):
                yield delta

    def close(self) -> None:
        """Ends the watch, and a loop over it. Any thread may call it."""
        self._closed.set()
        self._cancel()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class AsyncWatch(_WatchState):
    """`Watch` for asyncio. Cancelling the task that reads it ends it too."""

    def __init__(self, request: pb.WatchRequest, call: Call[pb.WatchResponse], metadata: Metadata) -> None:
        super().__init__(request, call, metadata)
        self._closed = asyncio.Event()

    async def __anext__(self) -> Delta:
        while not self._closed.is_set():
            if self._responses is None:
                self._responses = self._call.attempt(self._metadata)
            response, failure = None, None
            try:
                response = await self._responses.read()
            except grpc.RpcError as error:
                failure = error
            except asyncio.CancelledError:
                # gRPC also raises this for a call that `aclose` cancelled.
                if (task := asyncio.current_task()) and task.cancelling() or not self._closed.is_set():
                    raise
            if isinstance(response, pb.WatchResponse):
                if delta := self._take(response):
                    return delta
            elif not self._closed.is_set():
                pause = self._pause_after(failure)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._closed.wait(), pause)
        raise StopAsyncIteration

    async def __aiter__(self) -> AsyncIterator[Delta]:
        async with self:
            while delta := await anext(self, None):
                yield delta

    async def aclose(self) -> None:
        """Ends the watch, and a loop over it. Any task may call it."""
        self._closed.set()
        self._cancel()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()
