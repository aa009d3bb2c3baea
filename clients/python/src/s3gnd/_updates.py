"""A stream of updates, blocking and asyncio, which sends its unacknowledged batches again when its call is lost."""

import asyncio
import queue
import threading
from collections import deque
from concurrent.futures import Future
from typing import Any, Self

import grpc

from s3gnd import errors
from s3gnd._batch import Batch, update_request
from s3gnd._calls import Call
from s3gnd._connection import Metadata
from s3gnd.v1.update_service_pb2 import StreamUpdatesRequest, StreamUpdatesResponse, UpdateResponse

# The most batches that are sent and not yet acknowledged.
_WINDOW = 32


class UpdateStream:
    """Applies batches in order, without waiting for each. Use it in a `with`, whose end waits for them all.

    The first batch that is refused ends the stream, and those after it are not applied. Its error is raised by the
    next `send`, or else at the end.
    """

    def __init__(self, graph: str, call: Call[StreamUpdatesResponse], metadata: Metadata) -> None:
        self._graph = graph
        self._call = call
        self._metadata = metadata
        # Guards the fields below.
        self._changed = threading.Condition()
        self._pending: deque[tuple[StreamUpdatesRequest, Future[UpdateResponse]]] = deque()
        self._outbox: queue.SimpleQueue[StreamUpdatesRequest | None] = queue.SimpleQueue()
        self._responses: Any = None
        self._ended = False
        self._failure: Exception | None = None
        self._pump = threading.Thread(target=self._run, name="s3gnd-updates", daemon=True)
        self._pump.start()

    def send(self, batch: Batch) -> Future[UpdateResponse]:
        """Sends a batch, blocking while the server lags. The future is done once the batch is durable."""
        request = StreamUpdatesRequest(update=update_request(self._graph, batch))
        future: Future[UpdateResponse] = Future()
        future.set_running_or_notify_cancel()
        with self._changed:
            self._changed.wait_for(lambda: len(self._pending) < _WINDOW or self._failure)
            if self._failure:
                raise self._failure
            if self._ended:
                raise RuntimeError("this stream of updates is closed")
            self._pending.append((request, future))
            self._outbox.put(request)
            self._changed.notify_all()
        return future

    def close(self) -> None:
        """Waits until every batch that was sent is durable, or raises why one is not."""
        self._drain()
        if self._failure:
            raise self._failure

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, exception: BaseException | None, traceback: object) -> None:
        if exception is None:
            self.close()
        elif isinstance(exception, Exception):
            self._drain()
        else:
            self._cancel()

    def _drain(self) -> None:
        with self._changed:
            self._ended = True
            self._outbox.put(None)
            self._changed.notify_all()
        self._pump.join()

    def _cancel(self) -> None:
        with self._changed:
            self._failure = errors.CancelledError("the stream of updates was given up", grpc.StatusCode.CANCELLED)
            self._changed.notify_all()
            if self._responses is not None:
                self._responses.cancel()

    def _run(self) -> None:
        try:
            while self._open():
                self._read()
        except Exception as error:
            with self._changed:
                self._failure = self._failure or error
                self._changed.notify_all()
        for _, future in self._pending:
            future.set_exception(self._failure)

    def _open(self) -> bool:
        """Waits for a batch, then starts a call with all those that are pending. False if none is to come."""
        with self._changed:
            self._changed.wait_for(lambda: self._pending or self._ended or self._failure)
            if self._failure or not self._pending:
                return False
            self._outbox = queue.SimpleQueue()
            for request, _ in self._pending:
                self._outbox.put(request)
            if self._ended:
                self._outbox.put(None)
            self._responses = self._call.attempt(self._metadata, iter(self._outbox.get, None))
            return True

    def _read(self) -> None:
        try:
            for response in self._responses:
                self._call.renew_retries()
                with self._changed:
                    _, future = self._pending.popleft()
                    self._changed.notify_all()
                future.set_result(response.update)
            if self._pending:
                raise errors._cut_short("last acknowledgement")
        except grpc.RpcError as error:
            if self._pending:
                pause = self._call.pause_after(error)
                with self._changed:
                    self._changed.wait_for(lambda: self._failure, pause)
        finally:
            self._outbox.put(None)


class AsyncUpdateStream:
    """`UpdateStream` for asyncio. Use it in an `async with`."""

    def __init__(self, stream: UpdateStream) -> None:
        self._stream = stream

    async def send(self, batch: Batch) -> asyncio.Future[UpdateResponse]:
        """See `UpdateStream.send`. Await the result in turn to wait for the batch."""
        future = asyncio.wrap_future(await asyncio.to_thread(self._stream.send, batch))
        # The stream raises a failure, so asyncio need not log each future that nobody awaited.
        future.add_done_callback(lambda done: done.cancelled() or done.exception())
        return future

    async def aclose(self) -> None:
        """See `UpdateStream.close`."""
        await self.__aexit__(None, None, None)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, kind: object, exception: BaseException | None, traceback: object) -> None:
        try:
            await asyncio.to_thread(self._stream.__exit__, kind, exception, traceback)
        except asyncio.CancelledError:
            self._stream._cancel()
            raise
