"""What a graph can be loaded from, and the stream of messages that each becomes."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext, suppress
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Self, TypeAlias, Unpack

from s3gnd._options import LoadOptions, ReadOptions, fields
from s3gnd._values import (
    is_missing,
    is_networkx,
    networkx_edges,
    networkx_vertices,
    property_values,
    scalar,
    split_keywords,
    strings,
    text,
    type_text,
)
from s3gnd.errors import _warn
from s3gnd.v1 import graph_service_pb2 as pb

if TYPE_CHECKING:
    import networkx
    import pandas

_MESSAGE_BYTES = 512 * 1024

File: TypeAlias = str | os.PathLike[str] | BinaryIO


class _Input:
    """One of the `Files`. A load that is tried again must not send the rest of an open file as if it were all."""

    def __init__(self, file: File) -> None:
        self._file = file
        self._start: int | None = None
        self._begun = False

    def open(self) -> AbstractContextManager[BinaryIO]:
        file = self._file
        if isinstance(file, str | os.PathLike):
            return open(file, "rb")
        if not self._begun:
            self._begun = True
            with suppress(AttributeError, OSError):
                self._start = file.tell() if file.seekable() else None
        elif self._start is None:
            raise ValueError("an earlier load has read from this file, which cannot be rewound: open it again")
        else:
            file.seek(self._start)
        return nullcontext(file)


class Files:
    """Files for the server to read: one that holds a whole graph, or a vertex table and an edge table.

    Each is a path, or a file open for reading bytes, which is left open, and which every load reads from where
    the first began. The options are those of `s3gnd.v1.ReadOptions`; what is left out is detected.
    """

    def __init__(
        self,
        file: File | None = None,
        *,
        vertices: File | None = None,
        edges: File | None = None,
        **options: Unpack[ReadOptions],
    ) -> None:
        if (file is None) == (vertices is None and edges is None):
            raise ValueError("give either one file, or the tables as vertices= and edges=")
        roles = ((file, pb.FILE_ROLE_UNSPECIFIED), (vertices, pb.FILE_ROLE_VERTICES), (edges, pb.FILE_ROLE_EDGES))
        self._files = [(_Input(each), role) for each, role in roles if each is not None]
        self._options = pb.ReadOptions(**fields(options, ReadOptions))

    def _requests(self, header: pb.LoadHeader) -> Iterator[pb.LoadGraphRequest]:
        header.read_options.CopyFrom(self._options)
        with ExitStack() as stack:
            # All are opened first, so that a wrong path shows before gigabytes are sent.
            streams = [(stack.enter_context(file.open()), role) for file, role in self._files]
            yield pb.LoadGraphRequest(header=header)
            for stream, role in streams:
                name = Path(str(getattr(stream, "name", "input"))).name.encode(errors="replace").decode()
                # The first chunk goes even if it is empty, so that the server hears of an empty file.
                data = stream.read(_MESSAGE_BYTES)
                if not isinstance(data, bytes):
                    raise TypeError(f"{name} must be open in binary mode ('rb')")
                while True:
                    yield pb.LoadGraphRequest(chunk=pb.FileChunk(name=name, role=role, data=data))
                    if not (data := stream.read(_MESSAGE_BYTES)):
                        break


class Records:
    """Vertices and edges, read lazily on the thread that loads them. Ids that are not text become text.

    Args:
        vertices: `(id, keywords)` or `(id, keywords, properties)`, or a mapping from id to keywords. A lone string is
            one keyword. Properties map names to numbers, texts or dates.
        edges: `(source, target)`, with `weight` and then `type` if there are any. A weight that is left out is 1.
    """

    def __init__(
        self, vertices: Mapping[Any, Any] | Iterable[Sequence[Any]] = (), edges: Iterable[Sequence[Any]] = ()
    ) -> None:
        if hasattr(vertices, "columns") or hasattr(edges, "columns"):
            raise TypeError("use Records.from_pandas for data frames")
        self._vertices = vertices.items() if isinstance(vertices, Mapping) else vertices
        self._edges = edges
        self._spent = False
        self._from_digraph = False

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.Graph[Any]",
        *,
        keywords: str | Iterable[str] | None = None,
        weight: str | None = "weight",
        type: str | None = None,
        properties: str | Iterable[str] | None = None,
        separator: str | None = ";",
    ) -> Self:
        """The nodes and edges of any networkx graph. To keep its direction, load them with `directed=True`.

        Args:
            keywords: The node attributes that hold keywords. By default "keywords", where a node has it.
            weight: The edge attribute that holds the weight, or None to give every edge weight 1.
            type: The edge attribute that holds the type, or "key" for a multigraph's keys. Parallel edges of one
                type are merged.
            properties: The node attributes to keep. By default every other that is a number, a text or a date.
            separator: What splits an attribute that is one string, or None to keep it whole.
        """
        names = None if keywords is None else strings(keywords)
        kept = None if properties is None else strings(properties)
        taken = ["keywords"] if names is None else names
        for name in kept or ():
            if not any(name in attributes for _, attributes in graph.nodes(data=True)):
                raise ValueError(f"no node has the attribute {name!r}")

        def vertices() -> Iterator[Sequence[Any]]:
            for node, words, attributes in networkx_vertices(graph, names, separator):
                yield node, words, _chosen(attributes, kept, taken)

        records = cls(
            _Repeatable(vertices), _Repeatable(lambda: (edge[:4] for edge in networkx_edges(graph, weight, type)))
        )
        records._from_digraph = graph.is_directed()
        return records

    @classmethod
    def from_pandas(
        cls,
        vertices: "pandas.DataFrame | None" = None,
        edges: "pandas.DataFrame | None" = None,
        *,
        id: str = "id",
        keywords: str | Iterable[str] = "keywords",
        source: str = "source",
        target: str = "target",
        weight: str | None = "weight",
        type: str | None = None,
        properties: str | Iterable[str] | None = None,
        separator: str | None = ";",
    ) -> Self:
        """The rows of a vertex frame and an edge frame. The other arguments name columns, or levels of the index.

        A keyword cell is a collection, or text that `separator` splits. An edge has weight 1 where its cell is
        missing, where `weight` is None, and where the frame has no column by the default name. Without
        `properties`, every other vertex cell that is a number, a text or a date becomes one.
        """
        taken = [id, *strings(keywords)]
        kept = None if properties is None else strings(properties)
        columns = [] if vertices is None else list(vertices.columns.drop_duplicates(keep=False))
        others = columns if kept is None else kept
        vertex_rows = _rows(vertices, "vertex", [*taken, *others])
        if weight == "weight" and edges is not None and weight not in edges.columns:
            weight = None
        edge_rows = _rows(edges, "edge", [source, target, weight, type])

        def vertex_records() -> Iterator[Sequence[Any]]:
            for row in vertex_rows:
                cells = dict(zip(others, row[len(taken) :], strict=True))
                yield row[0], split_keywords(row[1 : len(taken)], separator), _chosen(cells, kept, taken)

        return cls(
            _Repeatable(vertex_records),
            _Repeatable(lambda: ((a, b, None if is_missing(w) else w, kind) for a, b, w, kind in edge_rows)),
        )

    def _requests(self, header: pb.LoadHeader) -> Iterator[pb.LoadGraphRequest]:
        if self._spent:
            raise ValueError("these records came from an iterator, which an earlier load has used up")
        self._spent = isinstance(self._vertices, Iterator) or isinstance(self._edges, Iterator)
        yield pb.LoadGraphRequest(header=header)
        for kind, records, add in (("vertex", self._vertices, _add_vertex), ("edge", self._edges, _add_edge)):
            request, size = pb.LoadGraphRequest(), 0
            for number, record in enumerate(records, 1):
                try:
                    size += add(request.records, record)
                except (TypeError, ValueError) as error:
                    raise ValueError(f"{kind} record {number}, {record!r}: {error}") from error
                if size >= _MESSAGE_BYTES:
                    yield request
                    request, size = pb.LoadGraphRequest(), 0
            if size:
                yield request


class _Repeatable:
    """Rows that are made anew for each load, so that a second load of one source is not empty."""

    def __init__(self, make: Callable[[], Iterator[Sequence[Any]]]) -> None:
        self._make = make

    def __iter__(self) -> Iterator[Sequence[Any]]:
        return self._make()


def _rows(frame: "pandas.DataFrame | None", kind: str, names: Sequence[str | None]) -> Iterable[Sequence[Any]]:
    """These columns' cells, with None in the place of a column that has no name."""
    if frame is None:
        return ()
    columns: list[Any] = []
    for name in names:
        if name is None:
            columns.append(repeat(None))
        elif name in frame.columns:
            columns.append(frame[name])
        elif name in frame.index.names:
            columns.append(frame.index.get_level_values(name))
        else:
            raise ValueError(f"the {kind} frame has no column {name!r}, only {', '.join(map(repr, frame.columns))}")
    return _Repeatable(partial(zip, *columns))


def _chosen(cells: Mapping[Any, object], kept: list[str] | None, taken: list[str]) -> dict[Any, object]:
    """The cells that become properties: those named, or else all that can and are not taken for something else."""
    if kept is not None:
        return {name: cells.get(name) for name in kept}
    return {name: cell for name, cell in cells.items() if name not in taken and scalar(cell) not in (None, "")}


def _add_vertex(batch: pb.RecordBatch, record: Sequence[Any]) -> int:
    if isinstance(record, str | Mapping) or len(record) not in (2, 3):
        raise ValueError("a vertex is (id, keywords) or (id, keywords, properties)")
    properties = property_values(record[2]) if len(record) == 3 else None
    return batch.vertices.add(id=text(record[0]), keywords=strings(record[1]), properties=properties).ByteSize() + 2


def _add_edge(batch: pb.RecordBatch, record: Sequence[Any]) -> int:
    if isinstance(record, str | Mapping) or len(record) not in (2, 3, 4):
        raise ValueError("an edge is (source, target), (source, target, weight) or (source, target, weight, type)")
    weight = None if len(record) == 2 or record[2] is None else float(record[2])
    kind = type_text(record[3]) if len(record) == 4 else None
    return batch.edges.add(source=text(record[0]), target=text(record[1]), weight=weight, type=kind).ByteSize() + 2


Source: TypeAlias = "Records | Files | str | os.PathLike[str] | networkx.Graph[Any]"


def load_requests(graph: str, source: Source, options: LoadOptions) -> Generator[pb.LoadGraphRequest, None, None]:
    for name in options:
        if name in ("type_column", "type") and is_networkx(source):
            raise TypeError("to give edges their types, load s3gnd.Records.from_networkx(graph, type=...)")
        if name in ReadOptions.__annotations__:
            raise TypeError(f"{name} is an option of a file: load s3gnd.Files(path, {name}=...)")
    if isinstance(source, str | os.PathLike):
        source = Files(source)
    elif not isinstance(source, Records | Files):
        if not is_networkx(source):
            raise TypeError(f"a source is a path, Files, Records or a networkx graph, not {type(source).__name__}")
        source = Records.from_networkx(source)
    chosen = fields(options, LoadOptions)
    dry_run = chosen.pop("dry_run", False)
    yield from source._requests(pb.LoadHeader(graph=graph, options=pb.LoadOptions(**chosen), dry_run=dry_run))


def with_warnings(response: pb.LoadGraphResponse, source: Source, options: LoadOptions) -> pb.LoadGraphResponse:
    """Shows a load's warnings. Only the client can know that records came from a directed graph."""
    warnings = response.report.warnings
    digraph = source._from_digraph if isinstance(source, Records) else is_networkx(source) and source.is_directed()
    if digraph and options.get("directed") is None:
        warnings[:] = [
            "The networkx graph is directed, and was loaded without direction. "
            "Pass directed=True (--directed) to keep it, or directed=False if that was meant.",
            *(warning for warning in warnings if "--directed" not in warning),
        ]
    for warning in warnings:
        if not (options.get("directed") is False and "--directed" in warning):
            _warn(warning)
    return response
