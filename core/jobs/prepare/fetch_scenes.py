"""Turns the catalogue's items of one date into one masked scene, unless an earlier run has done so."""

from __future__ import annotations

import datetime
import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from ...base.messages import Caution, HatakeError, Message
from ...base.run import Run
from ...io.engine.blocks import fold_blocks, map_blocks
from ...io.engine.inputs import RasterInput
from ...io.engine.mosaic import MosaicInput, Piece
from ...io.engine.unpacking import pass_through
from ...io.files.staging import HiddenFolder
from ...io.products.cloud_masks import CloudMask
from ...io.products.opening import Product
from ...io.products.reflectance import ProductInput
from ...io.raster.band_records import origin_items
from ...io.raster.gdal_calls import unwritable
from ...io.raster.grid import Grid, Window
from ...io.raster.header import Raster, describe_raster
from ...io.raster.reading import Handles, read_window
from ...io.raster.writing import RasterOutput
from ...io.sources.series import read_note
from ...io.stac.catalogue import Catalogue
from ...io.stac.items import QUALITY, Item
from ...io.stac.offsets import with_true_offset
from ...io.stac.remote_files import Unusable, fetch, remote_grid
from ...io.stac.study_area import StudyArea
from ...sensors.clouds import CloudCoding, decode_quality
from ...sensors.record import SURFACE
from ...values.bands import Band
from .scene_styles import scene_style

# A file's own metadata says what it was made from, so the folder needs no other record.
AREA_KEY = "HATAKE_STUDY_AREA"
CONTENT_KEY = "HATAKE_CONTENT"
_ITEMS_KEY = "SOURCE_ITEMS"
_SHARES_KEY = "HATAKE_COVERED_AND_CLOUD_PCT"
_HEADER_BYTES = 2**20
_MOST_OUTAGES_IN_A_ROW = 3
# Another processing of an acquisition differs along its edge, which is not worth fetching it for.
_LEAST_FROM_A_SPARE = 0.02


@dataclass(frozen=True)
class FetchedScene:
    """One date. `status` is listed, fetched, kept (from an earlier run), incomplete, cloudy, empty or failed.
    `cloud_pct` is of the part of the study area that it covers."""

    date: datetime.date
    names: tuple[str, ...]
    status: str
    covered_pct: float = math.nan
    cloud_pct: float = math.nan
    path: Path | None = None


class SceneFetcher:
    """`bands` are common names, `size` and `buffer` metres. Scenes are made in the first of `folders`, and
    looked for in all."""

    def __init__(
        self,
        catalogue: Catalogue,
        area: StudyArea,
        bands: Sequence[str],
        size: float,
        buffer: float,
        folders: Sequence[Path],
        prefix: str,
        run: Run,
    ) -> None:
        self.area_key = digest(area.extent[:4], area.bbox, float(size), prefix)
        self.failures: dict[str, Unusable] = {}
        self._catalogue = catalogue
        self._area = area
        self._bands = tuple(bands)
        self._size = size
        self._buffer = buffer
        self._folders = folders
        self._prefix = prefix
        self._run = run
        self._outages = 0

    def choose_grid(self, dates: Mapping[datetime.date, Sequence[Item]]) -> Grid:
        """That of an earlier run, or else the pixels of the item that covers most of the area."""
        for raster in (raster for date in dates for raster in self._earlier(date)):
            if is_whole(raster, self._run):
                return raster.grid
        items = [item for found in dates.values() for item in found]
        for item in sorted(items, key=lambda item: (item.is_spare, -round(item.covered, 2))):
            with self._noting_failure(item):
                return self._area.grid(self._size, remote_grid(self._catalogue, item, self._probe_key(item)))
        return self._area.grid(self._size)

    def scene(self, date: datetime.date, items: Sequence[Item], grid: Grid, max_cloud: float) -> FetchedScene:
        content = digest(self._bands, float(self._buffer), sorted(item.name for item in items))
        for raster in self._earlier(date):
            if read_note(raster, CONTENT_KEY) == content and raster.grid == grid and is_whole(raster, self._run):
                covered, cloud = map(float, read_note(raster, _SHARES_KEY).split())
                scene = FetchedScene(date, tuple(read_note(raster, _ITEMS_KEY).split()), "kept", covered, cloud)
                return replace(scene, status="cloudy") if cloud > max_cloud else replace(scene, path=Path(raster.path))
        path = self._folders[0] / self._file_name(date)
        replaceable(path)
        with self._scratch() as scratch:
            scene, products = self._gather(date, items, grid, max_cloud, scratch)
            if not products:
                return scene
            notes = {
                AREA_KEY: self.area_key,
                CONTENT_KEY: content if scene.status == "fetched" else "incomplete",
                _ITEMS_KEY: " ".join(scene.names),
                _SHARES_KEY: f"{scene.covered_pct!r} {scene.cloud_pct!r}",
            }
            with self._run.step(0.9, 1):
                self._write(products, grid, path, notes)
        return replace(scene, path=path)

    def _gather(
        self, date: datetime.date, items: Sequence[Item], grid: Grid, max_cloud: float, scratch: Path
    ) -> tuple[FetchedScene, list[Product]]:
        """Tiles are taken until the area is covered, and their bands only if it is clear enough.
        When one fails, the choice is made again without it."""
        probes: dict[Item, Raster | None] = {}
        products: dict[Item, Product] = {}
        while True:
            with self._run.step(0, 0):
                chosen, observed, clear = self._choose(items, grid, probes, scratch)
            covered = 100 * observed / (grid.width * grid.height)
            cloud = 100 * (1 - clear / observed) if observed and items[0].coding else math.nan
            failed = tuple(item.name for item in items if item.name in self.failures)
            names = tuple(item.name for item in chosen) or failed or tuple(item.name for item in items)
            if not clear or cloud > max_cloud:
                status = "cloudy" if observed else "failed" if failed else "empty"
                return FetchedScene(date, names, status, math.nan if status == "failed" else covered, cloud), []
            for done, (item, probe) in enumerate(chosen.items()):
                with (
                    self._run.step(0.9 * done / len(chosen), 0.9 * (done + 1) / len(chosen)),
                    self._noting_failure(item),
                ):
                    if item not in products:
                        products[item] = self._product(item, date, probe, grid)
            if all(item in products for item in chosen):
                status = "incomplete" if failed and covered < 100 else "fetched"
                return FetchedScene(date, names, status, covered, cloud), [products[item] for item in chosen]

    def _choose(
        self, items: Sequence[Item], grid: Grid, probes: dict[Item, Raster | None], scratch: Path
    ) -> tuple[dict[Item, Raster], int, int]:
        """The items that add to the cover, and how many pixels they observe, and observe clearly."""
        chosen: dict[Item, Raster] = {}
        counts = np.zeros(2, np.int64)
        pixels = grid.width * grid.height
        for index, item in enumerate(items):
            least = _LEAST_FROM_A_SPARE * pixels if item.is_spare and chosen else 0
            if pixels - counts[0] <= least:
                break
            if item not in probes and item.name not in self.failures:
                with self._noting_failure(item):
                    probes[item] = self._fetch(item, [self._probe_key(item)], grid, scratch / str(index))[0]
            if item.name in self.failures or (probe := probes[item]) is None:
                continue
            trial = {**chosen, item: probe}
            inputs = [RasterInput(raster, (1,), scaled=False) for raster in trial.values()]
            kernel = partial(_count_block, [each.coding for each in trial])
            found = fold_blocks(kernel, inputs, grid, self._run, np.add, np.zeros(2, np.int64), working_bytes=16)
            if found[0] - counts[0] > least:
                chosen = trial
                counts = found
        return chosen, int(counts[0]), int(counts[1])

    def _product(self, item: Item, date: datetime.date, probe: Raster, grid: Grid) -> Product:
        item = with_true_offset(self._catalogue, item, self._bands, self._run)
        keys = [key for key in self._bands if key != self._probe_key(item)]
        found = {
            self._probe_key(item): probe,
            **dict(zip(keys, self._fetch(item, keys, grid, Path(probe.path).parent))),
        }
        sources = [
            replace(each, bands=(replace(each.bands[0], date=date),)) for key in self._bands if (each := found[key])
        ]
        if len(sources) < len(self._bands):
            raise Unusable(Message("its bands lie in different places"))
        clouds = CloudMask(item.coding, probe.grid, probe) if item.coding else None
        return Product(item.name, item.sensor, SURFACE if clouds else "RTC", date, tuple(sources), clouds)

    def _write(self, products: Sequence[Product], grid: Grid, path: Path, notes: dict[str, str]) -> None:
        planes = tuple(range(len(self._bands)))
        numbers = tuple(plane + 1 for plane in planes)
        pieces = (
            Piece(ProductInput(each, numbers, cloud_buffer=self._buffer), planes, grid.window) for each in products
        )
        output = imagery_output(path, products[0].bands, [each.sensor for each in products], products[0].level, notes)
        map_blocks(pass_through, [MosaicInput(tuple(pieces), len(planes))], [output], grid, apart(self._run))

    def _fetch(self, item: Item, keys: Sequence[str], grid: Grid, folder: Path) -> list[Raster | None]:
        folder.mkdir(exist_ok=True)
        rasters = fetch(self._catalogue, item, keys, grid, self._buffer + 2 * max(self._size, 60), folder)
        self._outages = 0
        return rasters

    def _probe_key(self, item: Item) -> str:
        """The band that shows where an item has ground."""
        return QUALITY if item.coding else self._bands[0]

    @contextmanager
    def _noting_failure(self, item: Item) -> Iterator[None]:
        """The run goes on without the item, unless the service itself seems to be down."""
        try:
            yield
        except Unusable as error:
            self.failures[item.name] = error
            self._run.tell(
                Caution(
                    "{scene} could not be fetched ({reason}), and is left out. Run again with the same folder to "
                    "try it once more, or download it by hand.",
                    scene=item.name,
                    reason=error.reason,
                )
            )
            failure = error.failure
            self._outages += bool(failure and failure.may_pass)
            if failure and self._outages >= _MOST_OUTAGES_IN_A_ROW:
                raise failure.as_error() from None

    @contextmanager
    def _scratch(self) -> Iterator[Path]:
        try:
            folder = HiddenFolder(self._folders[0])
        except OSError as error:
            raise unwritable(str(self._folders[0]))(error.strerror or str(error)) from error
        try:
            yield folder.path
        finally:
            folder.remove()

    def _file_name(self, date: datetime.date) -> str:
        return f"{self._prefix}_{date}.tif"

    def _earlier(self, date: datetime.date) -> list[Raster]:
        rasters = (_readable(folder / self._file_name(date)) for folder in self._folders)
        return [raster for raster in rasters if raster and read_note(raster, AREA_KEY) == self.area_key]


def imagery_output(
    path: Path, bands: Sequence[Band], sensors: Sequence[str], level: str, notes: Mapping[str, str]
) -> RasterOutput:
    origin = origin_items(", ".join(sorted({name for each in sensors for name in each.split(", ")})), level)
    return RasterOutput(path, bands, scene_style(bands), metadata={**origin, **notes})


def apart(run: Run) -> Run:
    """A run whose outputs take their names at once, and so outlast a later failure."""
    own = Run.for_job(run)
    own.delivery = None
    return own


def replaceable(path: Path) -> Raster | None:
    """The earlier file of that name, if there is one that opens. Whether or not it does, it must be our own."""
    if not path.exists():
        return None
    if (raster := _readable(path)) and read_note(raster, AREA_KEY):
        return raster
    if path.is_file() and _is_our_stump(path):
        return None
    raise HatakeError(
        "{path} was not made by Get imagery, or is damaged, and would be replaced. Move it, or choose another folder.",
        path=str(path),
    )


def _is_our_stump(path: Path) -> bool:
    """What a crash or a broken copy leaves: nothing at all, or a start that names the study area."""
    with path.open("rb") as file:
        start = file.read(_HEADER_BYTES)
    return not start or AREA_KEY.encode() in start


def is_whole(raster: Raster, run: Run) -> bool:
    """Whether all of it can still be read. A file that was cut short opens like any other."""
    handles = Handles()
    try:
        for window in run.checked(raster.grid.window.tiles(max(raster.tile[0], 1024), max(raster.tile[1], 256)), 1):
            read_window(raster, raster.all_bands, window, handles, scaled=False)
    except HatakeError:
        return False
    finally:
        handles.close()
    return True


def _readable(path: Path) -> Raster | None:
    try:
        return describe_raster(path) if path.is_file() else None
    except HatakeError:
        return None


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _count_block(codings: Sequence[CloudCoding | None], window: Window, *layers: np.ndarray) -> np.ndarray:
    """How many pixels any of the layers observes, and how many any observes clearly."""
    observed = np.zeros(window.shape, bool)
    clear = np.zeros(window.shape, bool)
    for coding, layer in zip(codings, layers):
        is_known = ~np.isnan(layer[0])
        if coding is None:
            clear |= is_known
        else:
            cloud, unusable = decode_quality(coding, layer)
            clear |= is_known & ~cloud & ~unusable
            # Of Sentinel-2's unusable classes only 0 lies outside the scene, where another tile could help.
            is_known &= layer[0] != 0 if 0 in coding.fill_values else ~unusable
        observed |= is_known
    return np.array([np.count_nonzero(observed), np.count_nonzero(clear)])
