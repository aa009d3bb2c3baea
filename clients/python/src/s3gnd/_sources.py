"""What a graph can be loaded from, and the stream of messages that each becomes."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Self, TypeAlias, Unpack

from s3gnd._options import LoadOptions, ReadOptions, fields
from s3gnd._values import is_missing, is_networkx, networkx_edges, networkx_vertices, split_keywords, strings, text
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
        vertices: Pairs `(id, keywords)`, or a mapping from id to keywords. A lone string is one keyword.
        edges: `(source, target)` or `(source, target, weight)`. A weight that is left out is 1.
    """

    def __init__(
        self, vertices: Mapping[Any, Any] | Iterable[Sequence[Any]] = (), edges: Iterable[Sequence[Any]] = ()
    ) -> None:
        if hasattr(vertices, "columns") or hasattr(edges, "columns"):
            raise TypeError("use Records.from_pandas for data frames")
        self._vertices = vertices.items() if isinstance(vertices, Mapping) else vertices
        self._edges = edges
        self._spent = False

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.Graph[Any]",
        *,
        keywords: str | Iterable[str] | None = None,
        weight: str | None = "weight",
        separator: str | None = ";",
    ) -> Self:
        """The nodes and edges of any networkx graph. Direction is ignored, and parallel edges are merged.

        Args:
            keywords: The node attributes that hold keywords. By default "keywords", where a node has it.
            weight: The edge attribute that holds the weight, or None to give every edge weight 1.
            separator: What splits an attribute that is one string, or None to keep it whole.
        """
        names = None if keywords is None else strings(keywords)
        return cls(
            _Repeatable(lambda: (vertex[:2] for vertex in networkx_vertices(graph, names, separator))),
            _Repeatable(lambda: (edge[:3] for edge in networkx_edges(graph, weight))),
        )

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
        separator: str | None = ";",
    ) -> Self:
        """The rows of a vertex frame and an edge frame. The other arguments name columns, or levels of the index.

        A keyword cell is a collection, or text that `separator` splits. An edge has weight 1 where its cell is
        missing, where `weight` is None, and where the frame has no column by the default name.
        """
        vertex_rows = _rows(vertices, "vertex", [id, *strings(keywords)])
        if weight is None or (weight == "weight" and edges is not None and weight not in edges.columns):
            edge_rows: Iterable[Sequence[Any]] = _rows(edges, "edge", [source, target])
        else:
            weighted = _rows(edges, "edge", [source, target, weight])
            edge_rows = _Repeatable(lambda: ((a, b, None if is_missing(w) else w) for a, b, w in weighted))
        return cls(
            _Repeatable(lambda: ((row[0], split_keywords(row[1:], separator)) for row in vertex_rows)), edge_rows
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


def _rows(frame: "pandas.DataFrame | None", kind: str, names: list[str]) -> Iterable[Sequence[Any]]:
    if frame is None:
        return ()
    for name in names:
        if name not in frame.columns and name not in frame.index.names:
            raise ValueError(f"the {kind} frame has no column {name!r}, only {', '.join(map(repr, frame.columns))}")
    columns = [frame[name] if name in frame.columns else frame.index.get_level_values(name) for name in names]
    return _Repeatable(partial(zip, *columns))


def _add_vertex(batch: pb.RecordBatch, record: Sequence[Any]) -> int:
    if isinstance(record, str | Mapping) or len(record) != 2:
        raise ValueError("a vertex is (id, keywords)")
    return batch.vertices.add(id=text(record[0]), keywords=strings(record[1])).ByteSize() + 2


def _add_edge(batch: pb.RecordBatch, record: Sequence[Any]) -> int:
    if isinstance(record, str | Mapping) or len(record) not in (2, 3):
        raise ValueError("an edge is (source, target) or (source, target, weight)")
    weight = None if len(record) == 2 or record[2] is None else float(record[2])
    return batch.edges.add(source=text(record[0]), target=text(record[1]), weight=weight).ByteSize() + 2


Source: TypeAlias = "Records | Files | str | os.PathLike[str] | networkx.Graph[Any]"


def load_requests(graph: str, source: Source, options: LoadOptions) -> Generator[pb.LoadGraphRequest, None, None]:
    for name in options:
        if name in ReadOptions.__annotations__:
            raise TypeError(f"{name} is an option of a file: load s3gnd.Files(path, {name}=...)")
    if isinstance(source, str | os.PathLike):
        source = Files(source)
    elif not isinstance(source, Records | Files):
        if not is_networkx(source):
            raise TypeError(f"a source is a path, Files, Records or a networkx graph, not {type(source).__name__}")
        source = Records.from_networkx(source)
    yield from source._requests(pb.LoadHeader(graph=graph, options=pb.LoadOptions(**fields(options, LoadOptions))))
