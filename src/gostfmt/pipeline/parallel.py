"""Shares work among spawned processes and this one, keeping its order."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_AT_ONCE = 100  # done one by one before anything is read ahead, so that output begins without delay
_WORTH_A_PROCESS = 3000
_BATCH = 200
_QUEUED_PER_WORKER = 3
_MOST_WAITING = 16  # finished batches held back behind an unfinished one, per job
_MOST_JOBS = 4  # with more, reading in this process cannot keep up


def automatic_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_JOBS)


def ordered_map(work: Callable[[Iterable[T]], Iterable[R]], items: Iterable[T], jobs: int) -> Iterator[R]:
    """The results of `work`, which must be picklable, on the items. A small input starts no process."""
    source = iter(items)
    if jobs > 1:
        yield from work(islice(source, _AT_ONCE))
        ahead = list(islice(source, _WORTH_A_PROCESS))
        is_large = len(ahead) == _WORTH_A_PROCESS
        source = chain(_drained(ahead), source)
        if is_large:
            yield from _shared(work, source, jobs - 1)
            return
    yield from work(source)


def _shared(work: Callable[[Iterable[T]], Iterable[R]], source: Iterator[T], workers: int) -> Iterator[R]:
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing import get_context

    pending: deque[Future[list[R]]] = deque()
    pool = ProcessPoolExecutor(workers, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        while batch := list(islice(source, _BATCH)):
            if sum(not each.done() for each in pending) < workers * _QUEUED_PER_WORKER:
                pending.append(pool.submit(_listed, work, batch))
            else:
                own: Future[list[R]] = Future()
                pending.append(own)
                own.set_result(_listed(work, batch))
            while pending and (pending[0].done() or len(pending) > _MOST_WAITING * (workers + 1)):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _listed(work: Callable[[Iterable[T]], Iterable[R]], batch: list[T]) -> list[R]:
    return list(work(batch))


def _drained(items: list[T]) -> Iterator[T]:
    items.reverse()
    while items:
        yield items.pop()
