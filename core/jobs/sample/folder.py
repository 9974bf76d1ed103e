"""The sample data as a whole."""

from __future__ import annotations

from pathlib import Path

from ...base.limits import MAX_SAMPLE_SIZE
from ...base.messages import HatakeError, Message
from ...base.run import Result, Run
from ...io.files.delivery import deliver
from ...io.files.text_files import write_text
from ...io.raster.header import PathLike
from ...simulation.landscape import make_landscape
from .change import write_change
from .crops import write_crops, write_next_season, write_season
from .rice import write_cereals, write_radar, write_rice
from .stage import Stage

SMALLEST_SIZE, DEFAULT_SIZE = 32, 400

_PARTS = (write_crops, write_season, write_next_season, write_change, write_rice, write_radar, write_cereals)
_NOTICE = "SIMULATED DATA, made by Hatake"


def sample_data(folder: PathLike, *, seed: int = 1, size: int = DEFAULT_SIZE, run: Run | None = None) -> Result:
    """Write a simulated landscape with known truth, and return its folder, whose README.txt lists the files.

    - `folder`: empty, or holding an earlier sample.
    - `seed`: picks the landscape.
    - `size`: pixels each way.
    - `run`: settings and callbacks.
    """
    run = Run.for_job(run)
    folder = Path(folder)
    if not SMALLEST_SIZE <= size <= MAX_SAMPLE_SIZE or seed < 0:
        raise HatakeError(
            "The sample cannot be made with size {size} and seed {seed}. "
            "Choose a size from {smallest} to {limit} pixels, and a seed of 0 or more.",
            size=size,
            seed=seed,
            smallest=SMALLEST_SIZE,
            limit=MAX_SAMPLE_SIZE,
        )
    stage = Stage(make_landscape(seed, size), folder, run)
    readme = folder / "README.txt"
    is_earlier_sample = readme.is_file() and readme.read_bytes().startswith(_NOTICE.encode())
    with deliver(run, files=[readme]):
        files: dict[str, str] = {}
        for index, write in enumerate(_PARTS):
            with run.step(index / len(_PARTS), (index + 1) / len(_PARTS)):
                files.update(write(stage))
        # The names are ours, not the user's choice, so a namesake there may be real data.
        if not is_earlier_sample and (taken := [name for name in [*files, readme.name] if (folder / name).is_file()]):
            raise HatakeError(
                "{folder} already holds files that the sample would replace ({names}). Choose an empty folder.",
                folder=str(folder),
                names=taken,
            )
        listing = "".join(f"{name:<26}{description}\n" for name, description in files.items())
        write_text(readme, f"{_NOTICE} (seed {seed}, size {size}). It shows no real place.\n\n{listing}", run)
    run.tell(Message("The data are simulated and show no real place. README.txt lists the files."))
    return Result(run.warnings)
