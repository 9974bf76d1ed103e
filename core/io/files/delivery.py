"""Safe writing: outputs are made in a hidden folder, and take their names only when all are whole."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Callable, Union

from ...base.messages import HatakeError
from ...base.run import Run
from ...values.vectors import Vectors
from ..raster.gdal_calls import unwritable
from ..raster.header import PathLike, Raster
from ..raster.masks import ClassMask
from .existing import also_an_input, count_answers, files_behind, holds_answers, is_own_raster, stored_tables
from .sidecars import companions, free_name, move_sidecars
from .staging import HiddenFolder, is_held_open

Readable = Union[PathLike, Raster, Vectors, ClassMask, None]

RASTER_SUFFIXES = (".tif", ".tiff")

_overseer: ContextVar[Delivery | None] = ContextVar("overseer", default=None)


class Delivery:
    def __init__(self) -> None:
        self._unlisted: list[str] = []
        self._inputs: set[object] = set()
        self._continued: set[Path] = set()
        self._folders: dict[Path, HiddenFolder] = {}
        self._staged: dict[Path, Path] = {}
        self._deferred: list[Callable[[], None]] = []

    def protect(self, sources: Iterable[Readable]) -> None:
        """No output may replace these, nor a file behind them, nor another program's raster in one that is a folder."""
        paths: list[str] = []
        for source in sources:
            if isinstance(source, Raster):
                paths += source.files
            elif isinstance(source, Vectors):
                paths += [source.path] if source.path else []
            elif isinstance(source, ClassMask):
                self.protect([source.path, source.within])
            elif source:
                paths.append(os.fspath(source))
        for delivery in filter(None, (self, _overseer.get())):
            delivery._unlisted += paths
            delivery._check_inputs(delivery._staged)

    @contextmanager
    def overseeing(self) -> Iterator[None]:
        """Also protect what is read by the runs started inside, such as a workflow's steps."""
        token = _overseer.set(self)
        try:
            yield
        finally:
            _overseer.reset(token)

    def continues(self, path: PathLike) -> None:
        """Let an output replace this input, because the caller carries over all that it holds."""
        self._continued.add(_target(path))

    def expect(self, paths: Iterable[PathLike]) -> None:
        """Refuse now, before the work, any output that could not or must not be written."""
        targets = [_target(path) for path in paths]
        check_distinct(map(str, targets))
        for target in targets:
            self.stage(target)

    def stage(self, path: PathLike) -> Path:
        """Where to write `path`, and any sidecars of it, for now."""
        target = _target(path)
        if target not in self._staged:
            try:
                self._check_inputs([target])
                self._check_replaceable(target)
                if target.parent not in self._folders:
                    self._folders[target.parent] = HiddenFolder(target.parent)
                folder = self._folders[target.parent].path / str(len(self._staged))
                folder.mkdir()
            except OSError as error:
                raise unwritable(str(target))(error.strerror or str(error)) from error
            self._staged[target] = folder / target.name
        return self._staged[target]

    def is_staged(self, path: PathLike) -> bool:
        return _target(path) in self._staged.values()

    def defer(self, write: Callable[[], None]) -> None:
        """For a table in a database, which cannot be staged: it is written once all else is whole."""
        self._deferred.append(write)

    def commit(self, run: Run) -> None:
        waiting = {target: staged for target, staged in self._staged.items() if staged.exists()}
        # If one cannot be replaced none is, so that a map, its table and its report still match.
        blocked = [target for target in waiting if _is_blocked(target)]
        for write in [] if blocked else self._deferred:
            write()
        kept = []
        for target, staged in waiting.items():
            if not blocked and not _moved(staged, target, run):
                blocked.append(target)
            if blocked:
                kept.append(free_name(target, "new"))
                if not _moved(staged, kept[-1], run):
                    raise _unfinished(target, os.strerror(errno.EACCES))
        if blocked:
            raise HatakeError(
                "{paths} could not be replaced, probably being open in QGIS or another program. "
                "The result is kept as {kept}. Close the old file and rename the new one.",
                paths=[str(path) for path in blocked],
                kept=[str(path) for path in kept],
            )

    def discard(self) -> None:
        for folder in self._folders.values():
            folder.remove()

    def _check_inputs(self, targets: Iterable[Path]) -> None:
        for target in targets:
            if not target.exists() or target in self._continued:
                continue
            self._inputs.update(_identity(path) for path in files_behind(self._unlisted) if os.path.exists(path))
            self._unlisted = []
            if any(_identity(path) in self._inputs for path in (target, *companions(target))):
                raise also_an_input(str(target))
            is_inside = any(_identity(folder) in self._inputs for folder in target.parents)
            if is_inside and target.suffix.lower() in RASTER_SUFFIXES and not is_own_raster(target):
                raise HatakeError(
                    "The output {path} is an image in a folder that is also an input, and would be destroyed. "
                    "Choose another name.",
                    path=str(target),
                )

    def _check_replaceable(self, target: Path) -> None:
        if target.suffix.lower() == ".dbf" and target.with_suffix(".shp").exists():
            raise _holds_others(target, [target.with_suffix(".shp").name])
        if not target.exists():
            return
        if not target.is_file():
            raise HatakeError("The output {path} is not a file. Give a file name.", path=str(target))
        if target not in self._continued and (count := count_answers(target)):
            raise holds_answers(str(target), count)
        if len(tables := stored_tables(target)) > 1:
            raise _holds_others(target, tables)
        if _is_blocked(target):
            raise HatakeError(
                "The output {path} is open in QGIS or another program, or is read-only, so it cannot be replaced. "
                "Remove its layer or close the file, or choose another name.",
                path=str(target),
            )


@contextmanager
def deliver(
    run: Run,
    reads: Iterable[Readable] = (),
    *,
    rasters: Iterable[PathLike | None] = (),
    files: Iterable[PathLike | None] = (),
) -> Iterator[Delivery]:
    """Everything written inside appears together at the end, or not at all.

    A job wraps its work in this, naming all that it reads and writes. Inner uses join the outermost.
    """
    outermost = run.delivery is None
    delivery = run.delivery = run.delivery or Delivery()
    try:
        raster_paths = [path for path in rasters if path]
        for path in raster_paths:
            if Path(path).suffix.lower() not in RASTER_SUFFIXES:
                raise HatakeError(
                    "Rasters are written as GeoTIFF, so {path} cannot be made. "
                    "Name it .tif, and use Translate if you need another format.",
                    path=os.fspath(path),
                )
        delivery.protect(reads)
        delivery.expect([*raster_paths, *(path for path in files if path)])
        yield delivery
        if outermost:
            run.check_cancelled()
            delivery.commit(run)
    finally:
        if outermost:
            run.delivery = None
            delivery.discard()


def check_distinct(names: Iterable[str]) -> None:
    """Names that differ only in case are one file on Windows and macOS, and one table in a GeoPackage."""
    seen = set()
    for name in names:
        if name.lower() in seen:
            raise HatakeError("Two outputs are both named {path}. Give each its own name.", path=name)
        seen.add(name.lower())


def _target(path: PathLike) -> Path:
    return Path(os.path.realpath(path))


def _identity(path: PathLike) -> object:
    """Some network and cloud drives give every file the number 0."""
    status = os.stat(path)
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(os.path.realpath(path))


def _is_blocked(target: Path) -> bool:
    is_read_only = target.exists() and not os.access(target, os.W_OK)
    return is_read_only or any(map(is_held_open, filter(Path.exists, (target, *companions(target)))))


def _moved(staged: Path, target: Path, run: Run) -> bool:
    was_there = target.exists()
    try:
        os.replace(staged, target)
    except OSError:
        return False
    try:
        run.tell_all(move_sidecars(staged, target, was_there))
    except OSError as error:
        raise _unfinished(target, str(error)) from error
    return True


def _unfinished(target: Path, reason: str) -> HatakeError:
    return HatakeError(
        "The results were only partly put in place, stopping at {path} ({reason}), so old and new files may be "
        "mixed. Close the programs that use that folder, and run again.",
        path=str(target),
        reason=reason,
    )


def _holds_others(target: Path, layers: list[str]) -> HatakeError:
    return HatakeError(
        "The output {path} holds other layers ({layers}), which would be lost. Choose another name.",
        path=str(target),
        layers=layers,
    )
