import itertools
import json
import re
from dataclasses import replace
from pathlib import Path
from unittest.mock import ANY

import pytest
from google.protobuf.json_format import MessageToDict

import s3gnd

FOLDER = Path(__file__).parents[2] / "scenarios"
FILE = json.loads((FOLDER / "scenarios.json").read_text("utf-8"))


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
        yield from ((edge["source"], edge["target"], edge.get("weight")) for edge in records.get("edges", []))
        yield from itertools.combinations(range(step.get("clique", 0)), 2)
        if step.get("thenFail"):
            raise SourceError

    return s3gnd.Records({vertex["id"]: vertex.get("keywords") for vertex in records.get("vertices", [])}, edges())


def search(client, step, each):
    options = keyword_arguments(step["query"])
    pattern = options.pop("text", None) or s3gnd.Pattern()
    built = options.pop("pattern", {})
    for vertex in built.get("vertices", []):
        pattern.vertex(vertex["id"], *vertex.get("keywords", []), pin=vertex.get("pin"))
    for edge in built.get("edges", []):
        pattern.edge(**edge)
    options |= {name: step[f"{name}Millis"] / 1000 for name in ("timeout", "deadline") if f"{name}Millis" in step}
    if options.pop("count", False):
        return {"result": client.count(step["graph"], pattern, **options)}
    found, matches, take = client.search(step["graph"], pattern, **options), [], step.get("take")
    each(found, lambda match: matches.append(match) or len(matches) == take)
    return {"matches": matches, "result": None if take else found.summary}


def run(client, step, each):
    graph, options, events = step["graph"], keyword_arguments(step.get("options", {})), []
    match step["op"]:
        case "load":
            return {"result": client.load(graph, source_of(step), **options)}
        case "train" | "index" as op:
            return {"result": getattr(client, op)(graph, progress=events.append, **options), "progress": bool(events)}
        case "search":
            return search(client, step, each)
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
        return
    got = run(client, step, each)
    for key, want in expect.items():
        if key == "result":
            assert only(MessageToDict(got[key], always_print_fields_with_no_presence=True), want) == want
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
