"""Limits and other options."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Literal

from . import _native

MOST_THREADS = 1024


def check_threads(threads: int) -> None:
    if not 1 <= threads <= MOST_THREADS:
        raise ValueError(f"threads is {threads}, but must be from 1 to {MOST_THREADS}")


def check_names(given: Mapping[str, object], known: type) -> None:
    """Refuses a keyword argument that is no key of a `TypedDict`."""
    for name in given.keys() - known.__annotations__.keys():
        raise TypeError(f"there is no option {name!r}, but only {', '.join(known.__annotations__)}")


@contextmanager
def options(
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: Literal["auto", "refinement", "luks", "signs"] | None = None,
    seed: int | None = None,
) -> Iterator[None]:
    """Sets options for the calls within a `with` block, in this thread or task.

    Each search may take `time_limit` seconds and `work_limit` edge visits, or else raises
    `TimeoutError`, and may hold `memory_limit` bytes, or else raises `MemoryError`. `threads` share
    the costly invariants of one graph. What is not given stays as it is.
    """
    limits = {"time_limit": time_limit, "work_limit": work_limit, "memory_limit": memory_limit}
    for name, number in {**limits, "seed": seed}.items():
        if number is not None and not number >= 0:
            raise ValueError(f"{name} is {number}, but must be at least 0")
    if threads is not None:
        check_threads(threads)
    chosen = _native.Options(time_limit, work_limit, memory_limit, threads, engine, seed)
    token = _native.OPTIONS.set(chosen)
    try:
        yield
    finally:
        _native.OPTIONS.reset(token)
