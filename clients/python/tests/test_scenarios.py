import itertools
import json
import re
from dataclasses import replace
from pathlib import Path
from unittest.mock import ANY

import pytest
from conftest import read, send_all
from google.protobuf.json_format import MessageToDict

import s3gnd
from s3gnd.v1.watch_service_pb2 import Mark

FOLDER = Path(__file__).parents[2] / "scenarios"
FILE = json.loads((FOLDER / "scenarios.json").read_text("utf-8"))
COMPARISONS = {"EQUAL": "==", "NOT_EQUAL": "!=", "LESS": "<", "AT_MOST": "<=", "GREATER": ">", "AT_LEAST": ">="}

pytestmark = pytest.mark.filterwarnings("ignore::s3gnd.errors.S3gndWarning")


class SourceError(Exception):
    pass


def keyword_arguments(message):
    """Proto JSON as this client takes it: {"mergeRule": "MERGE_RULE_SUM"} is merge_rule="sum"."""
    arguments = {re.sub("[A-Z]", r"_\g<0>", name).lower(): value for name, value in message.items()}
    return {
        name: value.removeprefix(f"{name.upper()}_").lower() if str(value).startswith(name.upper()) else value
        for name, value in arguments.items()
    }


def source_of(step):
    if "files" in step:
        roles = {None: "file", "FILE_ROLE_VERTICES": "vertices", "FILE_ROLE_EDGES": "edges"}
        files = {roles[file.get("role")]: FOLDER / file["path"] for file in step["files"]}
        return s3gnd.Files(**files, **keyword_arguments(step.get("readOptions", {})))
    records = step.get("records", {})

    def edges():
        yield from (
            (edge["source"], edge["target"], edge.get("weight"), edge.get("type")) for edge in records.get("edges", [])
        )
        yield from itertools.combinations(range(step.get("clique", 0)), 2)
        if step.get("thenFail"):
            raise SourceError

    return s3gnd.Records(
        [(v["id"], v.get("keywords"), v.get("properties")) for v in records.get("vertices", [])], edges()
    )


def line(*parts):
    def text(part):
        if isinstance(part, s3gnd.Vertex):
            values = (f"{k}={v!r}" if isinstance(v, str) else f"{k}={v:g}" for k, v in part.properties.items())
            return f"{part.id}[{','.join(sorted(part.keywords))}]{{{','.join(values)}}}"
        return f"{part:g}" if isinstance(part, float) else str(part)

    return " ".join(text(part) for part in parts if part is not None)


def match_line(match):
    vertices = match.vertices or {role: s3gnd.Vertex(id, [], {}) for role, id in match.mapping.items()}
    return line(match.score, *(vertices[role] for role in sorted(vertices)), match.strength)


def vertex_options(fields):
    return {"keywords": fields.get("keywords"), "properties": fields.get("allProperties") or fields.get("properties")}


def query_of(step):
    options = keyword_arguments(step["query"])
    if "vertexFields" in step:
        options |= vertex_options(step["vertexFields"])
    if "example" in options:
        return s3gnd.Example(options.pop("example")["vertexIds"]), options
    pattern = options.pop("text", None) or s3gnd.Pattern()
    built = options.pop("pattern", {})
    for vertex in built.get("vertices", []):
        pattern.vertex(
            vertex["id"],
            *vertex.get("keywords", []),
            pin=vertex.get("pin"),
            any_of=[group["keywords"] for group in vertex.get("anyOf", [])],
            none_of=vertex.get("noneOf"),
            wishes={wish["keyword"]: wish.get("weight") for wish in vertex.get("wishes", [])},
            conditions=[
                (c["property"], COMPARISONS[c["comparison"].removeprefix("COMPARISON_")], c["value"])
                for c in vertex.get("conditions", [])
            ],
        )
    for edge in built.get("edges", []):
        pattern.edge(**keyword_arguments(edge))
    return pattern, options


def search(client, step, each):
    (pattern, options), events = query_of(step), []
    options |= {name: step[f"{name}Millis"] / 1000 for name in ("timeout", "deadline") if f"{name}Millis" in step}
    if "progressMillis" in step:
        options |= {"progress": events.append, "progress_interval": step["progressMillis"] / 1000}
    if options.pop("count", False):
        return {"result": client.count(step["graph"], pattern, **options), "progress": bool(events)}
    if options.pop("tally", False):
        tally = client.tally(step["graph"], pattern, **options)
        return {"result": tally.summary, "lines": [line(tally.vertices[id], n) for id, n in tally.counts.items()]}
    found, matches, take = client.search(step["graph"], pattern, **options), [], step.get("take")
    each(found, lambda match: matches.append(match) or len(matches) == take)
    return {"matches": matches, "lines": map(match_line, matches), "result": None if take else found.summary}


def batch_of(message):
    options = keyword_arguments(message)
    changes, batch = options.pop("changes"), s3gnd.Batch(**options)
    for change in changes:
        [(method, arguments)] = keyword_arguments(change).items()
        getattr(batch, method)(**arguments)
    return batch


def watch(client, step, options):
    graph, (pattern, query) = step["graph"], query_of(step)
    if "resume_from" in options:
        options["resume_from"] = Mark(**keyword_arguments(options["resume_from"]))
    watching, mark = client.watch(graph, pattern, **query, **options), None
    for number, batch in enumerate([None, *step.get("batches", [])]):
        version = client.update(graph, batch_of(batch)).version if batch else 0
        if batch and step.get("resume"):
            watching.close()
            watching = client.watch(graph, pattern, **query, resume_from=mark)
        while mark is None or mark.version < version:
            delta = read(watching)
            yield from (line(number, event.change, match_line(event.match)) for event in delta.events)
            mark = delta.mark
    watching.close()


def run(client, step, each):
    graph, options, events = step["graph"], keyword_arguments(step.get("options", {})), []
    match step["op"]:
        case "load":
            return {"result": client.load(graph, source_of(step), dry_run=step.get("dryRun"), **options)}
        case "train" | "index" as op:
            return {"result": getattr(client, op)(graph, progress=events.append, **options), "progress": bool(events)}
        case "search":
            return search(client, step, each)
        case "convert":
            pattern, query = query_of(step)
            return {"result": client.convert_pattern(graph, pattern, **query)}
        case "vertices":
            return {
                "lines": [line(vertex, vertex.edge_count) for vertex in client.vertices(graph, step["ids"]).values()]
            }
        case "edges":
            options |= vertex_options(options.pop("vertex_fields", {}))
            each(client.edges(graph, options.pop("vertex_id"), **options), events.append)
            return {"lines": [line(e.source, e.target, e.type, e.weight, e.neighbor) for e in events]}
        case "complete":
            kind = options.pop("kind", "keyword").removeprefix("COMPLETION_KIND_").lower()
            return {"lines": [line(*item) for item in client.complete(graph, kind=kind, **options).items()]}
        case "update":
            batches = list(map(batch_of, step["batches"]))
            done = (
                send_all(client, graph, batches) if step.get("stream") else [client.update(graph, b) for b in batches]
            )
            return {"lines": [line(i, "repeated" if one.repeated else "applied") for i, one in enumerate(done)]}
        case "watch":
            return {"lines": list(watch(client, step, options))}
        case "info" | "drop" as op:
            return {"result": getattr(client, op)(graph)}
        case "list":
            return {"listed": graph in [info.name for info in client.list()]}
    pytest.fail(f"unknown op {step['op']}")


def only(got, want):
    return {name: only(got.get(name), value) for name, value in want.items()} if isinstance(want, dict) else got


def check(client, step, each):
    expect = step.get("expect", {})
    if "code" in expect or "sourceError" in expect:
        with pytest.raises(s3gnd.S3gndError if "code" in expect else SourceError) as caught:
            run(client, step, each)
        if "code" in expect:
            assert (caught.value.code.name, caught.value.reason) == (expect["code"], expect.get("reason") or ANY)
            assert expect.get("message", "") in str(caught.value)
            assert "offset" not in expect or caught.value.offset == expect["offset"]
            assert "question" not in expect or len(caught.value.question.choices) > 1
        return
    got = run(client, step, each)
    for key, want in expect.items():
        if key == "result":
            assert only(MessageToDict(got[key], always_print_fields_with_no_presence=True), want) == want
        elif key == "lines":
            assert sorted(got[key]) == sorted(want)
        elif key == "streamed":
            assert len(got["matches"]) == len({" ".join(match.mapping.values()) for match in got["matches"]}) == want
        elif key == "matches":
            order = list if "topK" in step["query"] else sorted
            found = order((round(match.score, 6), *match.mapping.items()) for match in got[key])
            assert found == order((round(match["score"], 6), *match["mapping"].items()) for match in want)
        else:
            assert got[key] == want


@pytest.mark.parametrize("scenario", FILE["scenarios"], ids=lambda scenario: scenario["name"])
def test_scenario(scenario, server, connect, each):
    address, tls = server
    for step in scenario["steps"]:
        client = connect(address, tls=tls, token=step.get("token", FILE["writeToken"]))
        for _ in range(step.get("repeat", 1)):
            check(client, step, each)


def test_a_server_that_is_not_trusted_is_refused(server, connect):
    address, tls = server
    with pytest.raises(s3gnd.errors.UnavailableError):
        connect(address, tls=replace(tls, ca=tls.cert), token=FILE["writeToken"], retries=0).list()


def test_a_match_is_explained_on_request(server, connect, each):
    address, tls = server
    client, matches = connect(address, tls=tls, token=FILE["writeToken"]), []
    client.load("explained", s3gnd.Records({"x": "java"}, [("x", "y", 2)]))
    each(client.search("explained", "(a:java) -5- (b)", explain_matches=True), matches.append)
    assert [(m.explanation.neighbor_differences, m.explanation.edges[0].found) for m in matches] == [([3, 3], 2)]
