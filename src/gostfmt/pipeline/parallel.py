"""Shares work among other processes and this one, keeping its order."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_BATCH = 100
_WORTH_A_PROCESS = 10  # batches
_QUEUED_PER_WORKER = 5
_MOST_WAITING = 64  # finished batches held back behind an unfinished one
_MOST_JOBS = 4  # with more, reading in this process cannot keep up


def automatic_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_JOBS)


def ordered_map(work: Callable[[list[T]], list[R]], items: Iterable[T], jobs: int) -> Iterator[R]:
    """The results of `work`, which must be picklable, on batches of the items. A small input starts no process."""
    batches = _batched(items)
    if jobs > 1:
        for first in islice(batches, 1):  # it loads what a forked worker needs
            yield from work(first)
        ahead = list(islice(batches, _WORTH_A_PROCESS))
        batches = chain(ahead, batches)
        if len(ahead) == _WORTH_A_PROCESS:
            yield from _shared(work, batches, jobs - 1)
            return
    for batch in batches:
        yield from work(batch)


def _batched(items: Iterable[T]) -> Iterator[list[T]]:
    """If the source fails, what it gave before that is still worked on."""
    batch: list[T] = []
    try:
        for item in items:
            batch.append(item)
            if len(batch) == _BATCH:
                yield batch
                batch = []
    except Exception:
        yield batch
        raise
    if batch:
        yield batch


def _shared(work: Callable[[list[T]], list[R]], batches: Iterator[list[T]], count: int) -> Iterator[R]:
    """A batch goes to a worker that has room for it, and is otherwise done here."""
    from gostfmt.pipeline.worker import Worker

    workers: list[Worker[T, R]] = []
    turns: deque[Worker[T, R] | list[R]] = deque()  # for each batch in order: who has it, or its results
    try:
        workers += (Worker(work) for _ in range(count))
        for batch in batches:
            if free := [worker for worker in workers if worker.has_room(_QUEUED_PER_WORKER)]:
                free[0].give(batch)
                turns.append(free[0])
            else:
                turns.append(work(batch))
            while turns and (isinstance(turns[0], list) or turns[0].has_results or len(turns) > _MOST_WAITING):
                turn = turns.popleft()
                yield from turn if isinstance(turn, list) else turn.results()
        for turn in turns:
            yield from turn if isinstance(turn, list) else turn.results()
    finally:
        for worker in workers:
            worker.stop()
