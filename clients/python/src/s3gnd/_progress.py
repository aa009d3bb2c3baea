"""Turns a `progress` argument into a callback: False is silent, True is a tqdm bar, and a callable is itself."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, TypeAlias, TypeVar

from tqdm.auto import tqdm

from s3gnd.v1.index_service_pb2 import IndexProgress, TrainProgress

Event = TypeVar("Event")
Progress: TypeAlias = bool | Callable[[Event], object]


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


def training(
    graph: str, progress: Progress[TrainProgress]
) -> AbstractContextManager[Callable[[TrainProgress], object]]:
    def draw(bar: "tqdm[Any]", event: TrainProgress) -> None:
        bar.total = event.max_epochs
        bar.set_postfix(loss=event.loss, false_positives=f"{event.false_positive_rate:.2%}", refresh=False)
        bar.update(event.epoch - bar.n)

    return _reporting(progress, draw, desc=f"training {graph}", unit="epoch")


def indexing(
    graph: str, progress: Progress[IndexProgress]
) -> AbstractContextManager[Callable[[IndexProgress], object]]:
    stage = None

    def draw(bar: "tqdm[Any]", event: IndexProgress) -> None:
        nonlocal stage
        if stage != event.stage:
            stage = event.stage
            bar.set_postfix_str(event.stage, refresh=False)
            bar.reset(event.total)
        bar.update(event.done - bar.n)

    return _reporting(progress, draw, desc=f"indexing {graph}")
