import io
import math
import pickle
import sqlite3
import threading

import grpc
import pytest
from google.rpc import error_details_pb2, status_pb2

import s3gnd
from s3gnd import errors
from s3gnd.v1 import graph_service_pb2 as graphs
from s3gnd.v1 import index_service_pb2 as indexes
from s3gnd.v1.errors_pb2 import ErrorReason
from s3gnd.v1.search_service_pb2 import SearchRequest, SearchResponse

BATCH = SearchResponse(batch={"pattern_vertex_ids": ["a"], "matches": [{"vertex_ids": ["x"]}]})


def fail(context, reason, code=grpc.StatusCode.ABORTED):
    status = status_pb2.Status(code=code.value[0], message="scripted")
    status.details.add().Pack(error_details_pb2.ErrorInfo(domain="s3gnd", reason=reason))
    context.set_trailing_metadata([("grpc-status-details-bin", status.SerializeToString())])
    context.abort(code, "scripted")


def test_every_reason_has_a_class_of_its_own_and_an_unknown_one_has_the_base(scripted):
    reasons = [*ErrorReason.keys()[1:], "ERROR_REASON_NEW"]
    client, calls = scripted(lambda _, context: fail(context, reasons[len(calls) - 1]))
    for reason in reasons:
        with pytest.raises(s3gnd.S3gndError, match="^scripted$") as caught:
            client.drop("g")
        name = reason.removeprefix("ERROR_REASON_").title().replace("_", "") + "Error"
        error = pickle.loads(pickle.dumps(caught.value))
        assert (type(error).__name__, error.reason) == ("S3gndError" if name == "NewError" else name, reason)
    assert calls[0]["authorization"] == "Bearer secret"


def test_only_reads_and_updates_are_retried_and_only_so_often(scripted):
    client, calls = scripted(lambda _, context: fail(context, "ERROR_REASON_SERVER_BUSY"))
    for attempts, method, *arguments in [
        (3, "info", "g"),
        (3, "list"),
        (3, "count", "g", "(a)"),
        (3, "update", "g", s3gnd.Batch()),
        (1, "drop", "g"),
        (1, "train", "g"),
        (1, "index", "g"),
        (1, "load", "g", s3gnd.Records()),
    ]:
        calls.clear()
        with pytest.raises(errors.ServerBusyError):
            getattr(client, method)(*arguments)
        assert len(calls) == attempts, method


def test_a_search_is_retried_before_its_first_match_and_never_after(scripted, each):
    def script(_, context):
        if len(calls) > 1:
            yield BATCH
        context.abort(grpc.StatusCode.UNAVAILABLE, "gone")

    client, calls = scripted(script)
    seen = []
    with pytest.raises(errors.UnavailableError):
        each(client.search("g", "(a)"), seen.append)
    assert (seen, len(calls)) == ([s3gnd.Match(0, {"a": "x"})], 2)


def test_a_stream_without_its_end_is_an_error(scripted):
    client, _ = scripted(lambda requests, _: list(requests).clear())
    with pytest.raises(s3gnd.S3gndError, match="without its summary"):
        client.count("g", "(a)")
    with pytest.raises(s3gnd.S3gndError, match="without its report"):
        client.train("g")


def test_break_cancels_a_search_that_is_still_held(scripted, each):
    cancelled = threading.Event()

    def script(_, context):
        context.add_callback(cancelled.set)
        yield BATCH
        cancelled.wait(30)

    search = scripted(script)[0].search("g", "(a)")
    each(search, lambda match: True)
    assert cancelled.wait(20)
    with pytest.raises(RuntimeError, match="only once all"):
        print(search.summary)
    with pytest.raises(RuntimeError, match="has ended"):
        each(search, print)


def test_closing_a_search_inside_its_loop_ends_the_loop(scripted, each):
    five = SearchResponse(batch={"pattern_vertex_ids": ["a"], "matches": [{"vertex_ids": ["x"]}] * 5})
    client, _ = scripted(lambda requests, _: list(requests) and [five, SearchResponse(summary={})])
    seen = []
    each(client.search("g", "(a)"), lambda match: seen.append(match) or (len(seen) == 2 and "close"))
    assert len(seen) == 2


def test_an_endless_deadline_or_timeout_never_passes(scripted):
    client, _ = scripted(lambda requests, _: list(requests) and [SearchResponse(summary={"count": 7})])
    assert client.count("g", "(a)", deadline=math.inf, timeout=math.inf).count == 7
    client, _ = scripted(lambda requests, _: list(requests) and [graphs.LoadGraphResponse(graph={"name": "g"})])
    assert client.load("g", s3gnd.Records(), deadline=math.inf).graph.name == "g"


def test_options_reach_the_server_and_a_wrong_one_is_named(scripted):
    seen = []
    client, _ = scripted(lambda requests, _: seen.extend(requests) or [SearchResponse(summary={"count": 2**64 - 1})])
    assert client.count("g", s3gnd.Example([7]), exclude="abc", threads=2, path="tree").count == 2**64 - 1
    query = {"example": {"vertex_ids": ["7"]}, "count": True, "exclude": ["abc"]}
    assert SearchRequest.FromString(seen[0]) == SearchRequest(graph="g", query=query, threads=2, path=1)
    with pytest.raises(TypeError, match="'topk'.*top_k"):
        client.search("g", "(a)", topk=3)
    with pytest.raises(ValueError, match="max, sum, avg"):
        client.search("g", "(a)", aggregate="median")
    with pytest.raises(ValueError, match="not both"):
        client.search("g", "(a)", top_k=1, limit=1)
    with pytest.raises(TypeError, match=r"Files\(path, weight_column="):
        client.load("g", "ties.csv", weight_column="calls")


def test_a_large_file_goes_in_chunks_with_a_progress_bar(scripted, capsys):
    data, seen = b"0123456789" * 500_000, []
    client, _ = scripted(lambda requests, _: seen.extend(requests) or [graphs.LoadGraphResponse()])
    client.load("g", s3gnd.Files(io.BytesIO(data)), progress=True)
    assert b"".join(graphs.LoadGraphRequest.FromString(each).chunk.data for each in seen) == data
    assert max(map(len, seen)) < 2**20
    assert "loading g: 5.00MB" in capsys.readouterr().err


def test_a_load_that_is_tried_again_never_sends_only_the_rest_of_an_open_file(scripted):
    class Pipe(io.BytesIO):
        def seekable(self):
            return False

    def give_up(sent):
        if sent > 1000:
            raise TimeoutError

    data = b"0123456789" * 100_000
    client, _ = scripted(lambda requests, _: [graphs.LoadGraphResponse(graph={"edge_count": sum(map(len, requests))})])
    file, pipe = s3gnd.Files(io.BytesIO(data)), s3gnd.Files(Pipe(data))
    for source in (file, pipe):
        with pytest.raises(TimeoutError):
            client.load("g", source, progress=give_up)
    assert client.load("g", file).graph.edge_count > len(data)
    with pytest.raises(ValueError, match="cannot be rewound"):
        client.load("g", pipe)


def test_training_and_indexing_draw_bars(scripted, capsys):
    streams = [
        [indexes.TrainModelResponse(progress={"epoch": 3, "max_epochs": 9}), indexes.TrainModelResponse(report={})],
        [
            indexes.BuildIndexResponse(progress={"stage": "boxes", "done": 4, "total": 8}),
            indexes.BuildIndexResponse(report={}),
        ],
    ]
    client, _ = scripted(lambda requests, _: list(requests) and streams.pop(0))
    client.train("g", progress=True)
    client.index("g", progress=True)
    bars = capsys.readouterr().err
    assert "3/9" in bars and "4/8" in bars and "boxes" in bars


def test_a_database_cursor_is_read_on_its_own_thread_and_only_once(scripted):
    seen = []
    client, _ = scripted(lambda requests, _: seen.extend(requests) or [graphs.LoadGraphResponse()])
    records = s3gnd.Records(edges=sqlite3.connect(":memory:").execute("select 1, 2, 0.5"))
    client.load("g", records)
    assert graphs.LoadGraphRequest.FromString(seen[1]).records.edges[0].weight == 0.5
    with pytest.raises(ValueError, match="used up"):
        client.load("g", records)


def test_a_refusal_in_the_middle_of_a_load_keeps_its_reason(scripted):
    client, _ = scripted(lambda requests, context: next(requests) and fail(context, "ERROR_REASON_LIMIT_EXCEEDED"))
    for _ in range(20):
        with pytest.raises(errors.LimitExceededError):
            client.load("g", s3gnd.Files(io.BytesIO(bytes(20_000_000))))
