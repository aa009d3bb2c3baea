"""Shows long work as a `progress` argument asks: False is silent, True is a tqdm bar, and a callable is called."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Generic, TypeAlias, TypeVar, cast

from tqdm.auto import tqdm

from s3gnd.errors import _cut_short
from s3gnd.v1.index_service_pb2 import (
    BuildIndexResponse,
    IndexProgress,
    IndexReport,
    TrainModelResponse,
    TrainProgress,
    TrainReport,
)
from s3gnd.v1.search_service_pb2 import SearchProgress

Event = TypeVar("Event")
Report = TypeVar("Report")
Progress: TypeAlias = bool | Callable[[Event], object]


class Job(Generic[Report]):
    """Follows the stream of a training or an index build: shows its progress, and keeps its report."""

    def __init__(self, show: Callable[[Any], object]) -> None:
        self._show = show
        self._report: Report | None = None

    def take(self, event: TrainModelResponse | BuildIndexResponse) -> None:
        if event.HasField("progress"):
            self._show(event.progress)
        elif event.HasField("report"):
            self._report = cast(Report, event.report)

    def report(self) -> Report:
        if self._report is None:
            raise _cut_short("report")
        return self._report


@contextmanager
def _reporting(
    progress: Progress[Event], draw: Callable[["tqdm[Any]", Event], None], **style: Any
) -> Iterator[Callable[[Event], object]]:
    if callable(progress):
        yield progress
    elif progress:
        with tqdm(**style) as bar:
            yield lambda event: draw(bar, event)
    else:
        yield lambda event: None


def loading(graph: str, progress: Progress[int]) -> AbstractContextManager[Callable[[int], object]]:
    def draw(bar: "tqdm[Any]", sent: int) -> None:
        bar.update(sent - bar.n)

    return _reporting(progress, draw, desc=f"loading {graph}", unit="B", unit_scale=True)


def searching(
    graph: str, progress: Progress[SearchProgress]
) -> AbstractContextManager[Callable[[SearchProgress], object]]:
    def draw(bar: "tqdm[Any]", event: SearchProgress) -> None:
        if event.HasField("best_score"):
            bar.set_postfix(best=event.best_score, lower_bound=event.lower_bound, refresh=False)
        bar.update(event.count - bar.n)

    return _reporting(progress, draw, desc=f"searching {graph}", unit=" matches", leave=False)


@contextmanager
def training(graph: str, progress: Progress[TrainProgress]) -> Iterator[Job[TrainReport]]:
    def draw(bar: "tqdm[Any]", event: TrainProgress) -> None:
        bar.total = event.max_epochs
        bar.set_postfix(loss=event.loss, false_positives=f"{event.false_positive_rate:.2%}", refresh=False)
        bar.update(event.epoch - bar.n)

    with _reporting(progress, draw, desc=f"training {graph}", unit="epoch") as show:
        yield Job(show)


@contextmanager
def indexing(graph: str, progress: Progress[IndexProgress]) -> Iterator[Job[IndexReport]]:
    stage = None

    def draw(bar: "tqdm[Any]", event: IndexProgress) -> None:
        nonlocal stage
        if stage != event.stage:
            stage = event.stage
            bar.set_postfix_str(event.stage, refresh=False)
            bar.reset(event.total)
        bar.update(event.done - bar.n)

    with _reporting(progress, draw, desc=f"indexing {graph}") as show:
        yield Job(show)
