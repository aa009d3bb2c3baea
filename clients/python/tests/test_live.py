import asyncio
import socket
import threading

import grpc
import pytest
from conftest import Blocking, read, send_all
from test_client import fail

import s3gnd
from s3gnd import _connection, errors
from s3gnd.v1.graph_service_pb2 import ListGraphsResponse
from s3gnd.v1.update_service_pb2 import StreamUpdatesRequest, StreamUpdatesResponse, UpdateRequest, UpdateResponse
from s3gnd.v1.watch_service_pb2 import WatchRequest, WatchResponse


def added(vertex, **more):
    events = [{"change": "ANSWER_CHANGE_ADDED", "match": {"vertex_ids": [vertex]}}]
    return WatchResponse(batch={"pattern_vertex_ids": ["a"], "events": events}, **more)


def mark(version):
    return WatchResponse(mark={"graph_id": "id", "version": version})


def test_a_watch_outlasts_its_retries_and_gives_each_event_once(scripted, each):
    requests, seen = [], []

    def script(incoming, context):
        requests.append(WatchRequest.FromString(next(incoming)))
        if len(calls) == 1:
            yield from (added("x", pattern={"vertices": [{"id": "a"}]}, warnings=["no cobol"]), mark(1), added("y"))
        if len(calls) == 2:
            context.abort(grpc.StatusCode.CANCELLED, "stopping")
        if len(calls) < 5:
            context.abort(grpc.StatusCode.UNAVAILABLE, "gone")
        yield from (added("z"), added("y"), mark(2))
        fail(context, "ERROR_REASON_MARK_EXPIRED")

    client, calls = scripted(script)
    with pytest.raises(errors.MarkExpiredError), pytest.warns(errors.S3gndWarning, match="no cobol"):
        each(client.watch("g", s3gnd.Example(["a"]), pins={"a": "x"}), seen.append)
    assert [[event.match.mapping["a"] for event in delta.events] for delta in seen] == [["x"], ["z", "y"]]
    query = {"pattern": {"vertices": [{"id": "a"}]}, "threshold": 0, "all": True}
    assert requests[-1] == WatchRequest(graph="g", query=query, resume_from=mark(1).mark)


def test_a_watch_that_never_began_gives_up(scripted):
    client, calls = scripted(lambda _, context: context.abort(grpc.StatusCode.UNAVAILABLE, "gone"))
    with pytest.raises(errors.UnavailableError):
        read(client.watch("g", "(a)"))
    assert len(calls) == 3


def test_closing_a_watch_from_elsewhere_ends_its_loop(scripted, each):
    cancelled, seen = threading.Event(), []

    def script(_, context):
        context.add_callback(cancelled.set)
        yield mark(1)
        cancelled.wait(30)

    def close_soon(delta):
        seen.append(delta)
        if isinstance(watch, Blocking):
            asyncio.get_running_loop().call_later(0.05, lambda: asyncio.ensure_future(watch._target.aclose()))
        else:
            threading.Timer(0.05, watch.close).start()

    watch = scripted(script)[0].watch("g", "(a)")
    each(watch, close_soon)
    assert len(seen) == 1 and cancelled.wait(20)


def test_closing_the_client_fails_its_watch(scripted):
    over = threading.Event()

    def script(_, context):
        context.add_callback(over.set)
        yield mark(1)
        over.wait(30)

    client, _ = scripted(script)
    watch = client.watch("g", "(a)")
    read(watch)
    client.close()
    with pytest.raises((errors.CancelledError, asyncio.CancelledError)):
        read(watch)


def test_retries_of_an_update_share_an_id_and_calls_do_not(scripted):
    ids = []

    def script(requests, context):
        ids.append(UpdateRequest.FromString(next(requests)).request_id)
        return [UpdateResponse()] if len(ids) > 1 else context.abort(grpc.StatusCode.UNAVAILABLE, "gone")

    client, batch = scripted(script)[0], s3gnd.Batch().add_weight("a", "b")
    for _ in range(2):
        client.update("g", batch)
    assert "" != ids[0] == ids[1] != ids[2]


def test_a_stream_sends_again_only_what_was_not_acknowledged(scripted):
    versions = {}

    def script(requests, context):
        for count, request in enumerate(requests, 1):
            version = versions.setdefault(StreamUpdatesRequest.FromString(request).update.request_id, len(versions))
            if count == 20:
                context.abort(grpc.StatusCode.UNAVAILABLE, "applied, and not acknowledged")
            yield StreamUpdatesResponse(update={"version": version})

    client, calls = scripted(script)
    done = send_all(client, "g", [s3gnd.Batch()] * 80)
    assert ([response.version for response in done], len(calls)) == (list(range(80)), 5)


def test_a_refused_batch_ends_its_stream_and_a_failed_source_does_not_lose_earlier_ones(scripted):
    client, _ = scripted(lambda requests, context: next(requests) and fail(context, "ERROR_REASON_INVALID_CHANGE"))
    with pytest.raises(errors.InvalidChangeError):
        send_all(client, "g", [s3gnd.Batch()] * 100)
    seen = []
    client, _ = scripted(lambda requests, _: (seen.append(r) or StreamUpdatesResponse() for r in requests))
    with pytest.raises(TypeError, match="s3gnd.Batch"):
        send_all(client, "g", [s3gnd.Batch(), s3gnd.Batch(), {}])
    assert len(seen) == 2


def test_calls_are_spread_over_replicas(scripted, connect):
    replicas = [scripted(lambda requests, _: list(requests) and [ListGraphsResponse()])[1] for _ in range(2)]
    client = connect("ipv4:" + ",".join(scripted.addresses))
    for _ in range(200):
        client.list()
        if all(len(calls) > 1 for calls in replicas):
            return
    pytest.fail("one replica got every call")


def test_a_call_to_a_frozen_server_fails(connect, monkeypatch):
    sooner = [(name, 100 if value == 15_000 else value) for name, value in _connection._CHANNEL_OPTIONS]
    monkeypatch.setattr(_connection, "_CHANNEL_OPTIONS", sooner)
    empty_settings, sockets = bytes([0, 0, 0, 4, 0, 0, 0, 0, 0]), []

    def greet_and_freeze():
        sockets.append(listener.accept()[0])
        sockets[0].sendall(empty_settings)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=greet_and_freeze, daemon=True).start()
        with pytest.raises(errors.UnavailableError, match="(?i)ping|keepalive"):
            connect(f"127.0.0.1:{listener.getsockname()[1]}", retries=0).list(deadline=20)
        sockets[0].close()
