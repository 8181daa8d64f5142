"""Shares work among other processes and this one, keeping its order."""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TypeVar

from gostfmt.tuning import collect_seldom

T = TypeVar("T")
R = TypeVar("R")

_BATCH = 100
_ALONE = 10  # batches done before any process is started, which a small input would only wait for
_QUEUED_PER_WORKER = 4
_MOST_WAITING = 32  # finished batches held back behind an unfinished one, per job
_MOST_JOBS = 4  # with more, reading in this process cannot keep up


def automatic_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_JOBS)


def ordered_map(work: Callable[[list[T]], list[R]], items: Iterable[T], jobs: int) -> Iterator[R]:
    """The results of `work`, which must be picklable, on batches of the items. A small input starts no process."""
    batches = _batched(items)
    for count, batch in enumerate(batches):
        if jobs > 1 and count == _ALONE:
            yield from _shared(work, chain([batch], batches), jobs - 1)
        else:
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


def _shared(work: Callable[[list[T]], list[R]], batches: Iterator[list[T]], workers: int) -> Iterator[R]:
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing import get_context

    pending: deque[Future[list[R]]] = deque()
    pool = ProcessPoolExecutor(workers, get_context(_start_method()), _prepare_worker)
    try:
        for batch in batches:
            if sum(not each.done() for each in pending) < workers * _QUEUED_PER_WORKER:
                pending.append(pool.submit(work, batch))
            else:
                own: Future[list[R]] = Future()
                pending.append(own)
                own.set_result(work(batch))
            while pending and (pending[0].done() or len(pending) > _MOST_WAITING * (workers + 1)):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    """A forked worker starts with the dictionary loaded, but forking is safe only on Linux and without threads."""
    import threading

    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's to answer
    collect_seldom()
