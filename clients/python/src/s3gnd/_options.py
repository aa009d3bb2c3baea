"""The keyword arguments of the clients' methods, and the requests that they make."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, Literal, TypedDict

from s3gnd._connection import NEVER_SECONDS
from s3gnd._patterns import PatternLike, shape_of
from s3gnd._values import strings, text
from s3gnd.v1 import (
    browse_service_pb2,
    graph_pb2,
    graph_service_pb2,
    index_service_pb2,
    model_pb2,
    query_pb2,
    search_service_pb2,
    watch_service_pb2,
)

Device = Literal["auto", "cpu", "cuda"]
CompletionKind = Literal["keyword", "type", "id"]

_PROGRESS_SECONDS = 0.25
_IDS_A_CALL = 10_000


class LoadOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.LoadOptions`, and `dry_run`: read, report with a sample, and store nothing."""

    merge_rule: Literal["max", "sum", "mean", "refuse"]
    fold_case: bool
    jaccard_weights: bool
    directed: bool
    no_properties: bool
    dry_run: bool


class ReadOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.ReadOptions`. What is left out is detected."""

    format: Literal[
        "csv", "gml", "graphml", "edge_list", "jsonl", "node_link", "tve", "gexf", "pajek", "sif", "parquet", "xlsx"
    ]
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
    type_column: str
    quoting: Literal["double", "backslash", "single", "none"]
    sheet: str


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


class VertexOptions(TypedDict, total=False):
    """What to tell of each vertex beside its id: its `keywords`, and its `properties`, all (True) or some by name."""

    keywords: bool
    properties: bool | str | Iterable[str]


class EdgeOptions(VertexOptions, total=False):
    """Fields of `s3gnd.v1.ListEdgesRequest`."""

    direction: Literal["outgoing", "incoming"] | None
    types: str | Iterable[str]
    page_size: int


class QueryOptions(TypedDict, total=False):
    """The fields of `s3gnd.v1.Query` that every mode has. `pins` maps roles to vertex ids."""

    name: str
    aggregate: Literal["max", "sum", "avg"]
    threshold: float | None
    exclude: Iterable[object]
    pins: Mapping[Any, Any]
    induced: bool
    up_to_symmetry: bool


class RequestOptions(QueryOptions, total=False):
    """What searches, counts and tallies share, with `timeout` and `progress_interval` in seconds."""

    distinct: bool
    threads: int
    timeout: float | None
    progress_interval: float
    explain_plan: bool
    path: Literal["tree", "posting_lists"]


class CountOptions(RequestOptions, total=False):
    """The options of a count, which stops at `count_limit`."""

    one_per: object
    count_limit: int | None


class TallyOptions(RequestOptions, VertexOptions, total=False):
    """The options of a tally."""


class SearchOptions(RequestOptions, VertexOptions, total=False):
    """The options of a search, which also choose and explain matches."""

    top_k: int | None
    limit: int | None
    strongest: bool
    one_per: object
    max_shared: int | None
    explain_matches: bool


class WatchOptions(QueryOptions, VertexOptions, total=False):
    """The options of a watch: `changes_only` leaves out the present answers, and `resume_from` is a delta's mark."""

    changes_only: bool
    resume_from: watch_service_pb2.Mark | None
    explain_matches: bool


_ENUMS: dict[str, tuple[Any, str]] = {
    "aggregate": (query_pb2.Aggregate, "AGGREGATE_"),
    "device": (model_pb2.Device, "DEVICE_"),
    "direction": (graph_pb2.Direction, "DIRECTION_"),
    "kind": (browse_service_pb2.CompletionKind, "COMPLETION_KIND_"),
    "format": (graph_service_pb2.FileFormat, "FILE_FORMAT_"),
    "merge_rule": (graph_service_pb2.MergeRule, "MERGE_RULE_"),
    "objective": (model_pb2.Objective, "OBJECTIVE_"),
    "path": (search_service_pb2.SearchPath, "SEARCH_PATH_"),
}


def _field(name: str, value: Any) -> Any:
    if name in _ENUMS:
        enum, prefix = _ENUMS[name]
        choices = {label.removeprefix(prefix).lower(): number for label, number in enum.items() if number}
        if str(value).lower() not in choices:
            raise ValueError(f"{name} is one of {', '.join(choices)}, not {value!r}")
        return choices[value.lower()]
    if name in ("timeout", "time_budget", "progress_interval"):
        return timedelta(seconds=min(float(value), NEVER_SECONDS))
    if name in ("exclude", "keyword_columns", "types"):
        return strings(value)
    if name == "one_per":
        return text(value)
    if name == "pins":
        return {text(role): text(vertex) for role, vertex in value.items()}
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
    return search_service_pb2.SearchRequest(graph=graph, **_with_query(pattern, chosen))


def count_request(graph: str, pattern: PatternLike, options: CountOptions) -> search_service_pb2.SearchRequest:
    chosen = fields(options, CountOptions) | {"count": True}
    return search_service_pb2.SearchRequest(graph=graph, **_with_query(pattern, chosen))


def tally_request(graph: str, pattern: PatternLike, options: TallyOptions) -> search_service_pb2.SearchRequest:
    chosen = fields(options, TallyOptions) | {"tally": True}
    return search_service_pb2.SearchRequest(graph=graph, **_with_query(pattern, chosen))


def ask_for_progress(request: search_service_pb2.SearchRequest) -> None:
    if not request.HasField("progress_interval"):
        request.progress_interval.FromTimedelta(timedelta(seconds=_PROGRESS_SECONDS))


def watch_request(graph: str, pattern: PatternLike, options: WatchOptions) -> watch_service_pb2.WatchRequest:
    chosen = {"threshold": 0, "all": True} | fields(options, WatchOptions)
    return watch_service_pb2.WatchRequest(graph=graph, **_with_query(pattern, chosen))


def convert_request(
    graph: str, pattern: PatternLike, pins: Mapping[Any, Any] | None
) -> search_service_pb2.ConvertPatternRequest:
    chosen = fields({"pins": pins}, QueryOptions)
    return search_service_pb2.ConvertPatternRequest(graph=graph, **_with_query(pattern, chosen))


def vertices_requests(graph: str, ids: Iterable[object]) -> list[browse_service_pb2.GetVerticesRequest]:
    texts = strings(ids)
    return [
        browse_service_pb2.GetVerticesRequest(graph=graph, ids=texts[start : start + _IDS_A_CALL])
        for start in range(0, len(texts) or 1, _IDS_A_CALL)
    ]


def edges_request(graph: str, vertex: object, options: EdgeOptions) -> browse_service_pb2.ListEdgesRequest:
    chosen = _with_vertex_fields(fields(options, EdgeOptions))
    return browse_service_pb2.ListEdgesRequest(graph=graph, vertex_id=text(vertex), **chosen)


def complete_request(graph: str, part: str, kind: CompletionKind, limit: int) -> browse_service_pb2.CompleteRequest:
    return browse_service_pb2.CompleteRequest(graph=graph, text=part, kind=_field("kind", kind), limit=limit)


def _with_query(pattern: PatternLike, chosen: dict[str, Any]) -> dict[str, Any]:
    """The same fields, with those of a query gathered into one."""
    query = shape_of(pattern)
    own = query.DESCRIPTOR.fields_by_name
    query.MergeFrom(query_pb2.Query(**{name: value for name, value in chosen.items() if name in own}))
    return _with_vertex_fields({name: value for name, value in chosen.items() if name not in own}) | {"query": query}


def _with_vertex_fields(chosen: dict[str, Any]) -> dict[str, Any]:
    keywords, properties = chosen.pop("keywords", False), chosen.pop("properties", False)
    names = [] if isinstance(properties, bool) else strings(properties)
    wanted = graph_pb2.VertexFields(keywords=keywords, properties=names, all_properties=properties is True)
    return chosen | {"vertex_fields": wanted} if wanted.ByteSize() else chosen
