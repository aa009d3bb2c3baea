"""The keyword arguments of the clients' methods, and the requests that they make."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, Literal, TypedDict

from s3gnd._connection import NEVER_SECONDS
from s3gnd._patterns import PatternLike, shape_of
from s3gnd._values import strings
from s3gnd.v1 import graph_service_pb2, index_service_pb2, model_pb2, query_pb2, search_service_pb2

Device = Literal["auto", "cpu", "cuda"]


class LoadOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.LoadOptions`."""

    merge_rule: Literal["max", "sum", "mean", "refuse"]
    fold_case: bool
    jaccard_weights: bool


class ReadOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.ReadOptions`. What is left out is detected."""

    format: Literal["csv", "gml", "graphml", "edge_list", "jsonl", "node_link", "tve"]
    encoding: str
    separator: str
    id_column: str
    keyword_columns: str | Iterable[str]
    keyword_separator: str
    source_column: str
    target_column: str
    weight_column: str
    header: bool
    decimal_mark: str


class TrainOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.TrainOptions`, with `time_budget` in seconds."""

    objective: Literal["separation", "paper"]
    dimensions: int
    layers: int
    epochs: int
    learning_rate: float
    seed: int
    time_budget: float
    device: Device


class CountOptions(TypedDict, total=False):
    """Fields of `s3gnd.v1.Query` and `SearchRequest`, with `timeout` in seconds."""

    name: str
    aggregate: Literal["max", "sum", "avg"]
    threshold: float | None
    distinct: bool
    exclude: Iterable[object]
    threads: int
    timeout: float | None
    explain_plan: bool
    path: Literal["tree", "posting_lists"]


class SearchOptions(CountOptions, total=False):
    """The options of a count, and those that choose and explain matches."""

    top_k: int | None
    limit: int | None
    explain_matches: bool


_ENUMS: dict[str, tuple[Any, str]] = {
    "aggregate": (query_pb2.Aggregate, "AGGREGATE_"),
    "device": (model_pb2.Device, "DEVICE_"),
    "format": (graph_service_pb2.FileFormat, "FILE_FORMAT_"),
    "merge_rule": (graph_service_pb2.MergeRule, "MERGE_RULE_"),
    "objective": (model_pb2.Objective, "OBJECTIVE_"),
    "path": (search_service_pb2.SearchPath, "SEARCH_PATH_"),
}


def _field(name: str, value: Any) -> object:
    if name in _ENUMS:
        enum, prefix = _ENUMS[name]
        choices = {label.removeprefix(prefix).lower(): number for label, number in enum.items() if number}
        if str(value).lower() not in choices:
            raise ValueError(f"{name} is one of {', '.join(choices)}, not {value!r}")
        return choices[value.lower()]
    if name in ("timeout", "time_budget"):
        return timedelta(seconds=min(float(value), NEVER_SECONDS))
    if name in ("exclude", "keyword_columns"):
        return strings(value)
    return value


def fields(options: Mapping[str, object], allowed: Any) -> dict[str, Any]:
    """Keyword arguments, checked against the TypedDict `allowed`, as a message's constructor takes them."""
    for name in options:
        if name not in allowed.__annotations__:
            raise TypeError(f"unknown option {name!r}: the options are {', '.join(allowed.__annotations__)}")
    return {name: _field(name, value) for name, value in options.items() if value is not None}


def train_request(graph: str, options: TrainOptions) -> index_service_pb2.TrainModelRequest:
    chosen = index_service_pb2.TrainOptions(**fields(options, TrainOptions))
    return index_service_pb2.TrainModelRequest(graph=graph, options=chosen)


def index_request(graph: str, device: Device | None) -> index_service_pb2.BuildIndexRequest:
    return index_service_pb2.BuildIndexRequest(graph=graph, **fields({"device": device}, TrainOptions))


def search_request(graph: str, pattern: PatternLike, options: SearchOptions) -> search_service_pb2.SearchRequest:
    chosen = fields(options, SearchOptions)
    if "top_k" in chosen and "limit" in chosen:
        raise ValueError("give top_k or limit, not both")
    return _request(graph, pattern, chosen)


def count_request(graph: str, pattern: PatternLike, options: CountOptions) -> search_service_pb2.SearchRequest:
    return _request(graph, pattern, fields(options, CountOptions) | {"count": True})


def _request(graph: str, pattern: PatternLike, chosen: dict[str, Any]) -> search_service_pb2.SearchRequest:
    query = shape_of(pattern)
    query.MergeFrom(query_pb2.Query(**{k: v for k, v in chosen.items() if k in query.DESCRIPTOR.fields_by_name}))
    others = {k: v for k, v in chosen.items() if k not in query.DESCRIPTOR.fields_by_name}
    return search_service_pb2.SearchRequest(graph=graph, query=query, **others)
