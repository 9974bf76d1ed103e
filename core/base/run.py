"""What one run carries from its caller to the engine: settings, progress, cancelling and messages."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Callable, TypeVar

from .messages import Cancelled, Caution, Message, Translate, untranslated

# More threads gain little, since one thread writes, and each holds a block in memory.
_MOST_THREADS = 6

T = TypeVar("T")


def _default_threads() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_THREADS)


@dataclass
class Run:
    """Settings and callbacks for one job. Results depend on none of the settings.

    `creation_options` are GeoTIFF options, "A=B|C=D", which replace the defaults.
    `scheduler` is the address of a Dask scheduler, whose workers then take the place of the threads.
    `on_progress` gets a share from 0 to 1. Every message is also kept in `messages`.
    `report_title` heads any report in place of the job's name, and `on_report` gets its `Page`.
    """

    threads: int = field(default_factory=_default_threads)
    block_bytes: int = 24 * 2**20
    creation_options: str = ""
    scheduler: str = ""
    on_progress: Callable[[float], None] | None = None
    on_message: Callable[[Message], None] | None = None
    is_cancelled: Callable[[], bool] | None = None
    translate: Translate = untranslated
    report_title: str = ""
    on_report: Callable[[Any], None] | None = None
    messages: list[Message] = field(default_factory=list, init=False)
    class_map_metadata: dict[str, str] = field(default_factory=dict, init=False, repr=False)
    delivery: Any = field(default=None, init=False, repr=False)
    _span: tuple[float, float] = field(default=(0.0, 1.0), init=False, repr=False)

    @staticmethod
    def for_job(outer: Run | None) -> Run:
        """A job's own run. It passes all that it is told on to `outer`, and keeps no earlier job's messages."""
        if outer is None:
            return Run()
        own = replace(outer, on_message=outer.tell)
        own.class_map_metadata = dict(outer.class_map_metadata)
        own.delivery = outer.delivery
        own._span = outer._span
        return own

    @property
    def warnings(self) -> tuple[Caution, ...]:
        return tuple(message for message in self.messages if isinstance(message, Caution))

    def tell(self, message: Message) -> None:
        """Log a `Message` or warn with a `Caution`, once however often it is told."""
        if any(str(earlier) == str(message) for earlier in self.messages if earlier.template == message.template):
            return
        self.messages.append(message)
        if self.on_message:
            self.on_message(message)

    def tell_all(self, messages: Iterable[Message]) -> None:
        for message in messages:
            self.tell(message)

    def check_cancelled(self) -> None:
        if self.is_cancelled and self.is_cancelled():
            raise Cancelled

    def checked(self, items: Iterable[T], every: int = 200) -> Iterator[T]:
        """`items`, for a long loop that can be cancelled."""
        for index, item in enumerate(items):
            if index % every == 0:
                self.check_cancelled()
            yield item

    def progress(self, share: float) -> None:
        self.check_cancelled()
        if self.on_progress:
            self.on_progress(self._overall(share))

    @contextmanager
    def step(self, start: float, end: float) -> Iterator[None]:
        """Give the enclosed work the part of the progress bar from `start` to `end`."""
        outer = self._span
        self._span = (self._overall(start), self._overall(end))
        try:
            yield
            self.progress(1.0)
        finally:
            self._span = outer

    def _overall(self, share: float) -> float:
        return self._span[0] + share * (self._span[1] - self._span[0])


@dataclass(frozen=True)
class Result:
    """What a job returns that only writes files. `warnings` hold all that was dropped or guessed."""

    warnings: tuple[Caution, ...]
