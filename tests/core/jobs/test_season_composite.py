import numpy as np
import pytest
from osgeo import gdal

from hatake.core.api import FeatureChoice, FeatureKind, HatakeError, Run, Training, maximum_likelihood, read_vectors
from hatake.core.jobs.prepare.season_composite import season_composite
from support.data import public
from support.files import ORIGIN, burn, read_raster, write_raster

RAMP = np.arange(3600).reshape(60, 60)


def composed(folder, *channels, **settings):
    season_composite(*channels, folder / "rgb.tif", run=Run(**settings))
    dataset = gdal.Open(str(folder / "rgb.tif"))
    return read_raster(folder / "rgb.tif"), dataset.GetRasterBand(1).GetNoDataValue()


def test_8_bit_bands_stay_as_they_are(tmp_path):
    values = np.stack([RAMP % 256, RAMP // 20, RAMP % 7]).astype(np.uint8)
    path = write_raster(tmp_path / "image.tif", values)
    picture, nodata = composed(tmp_path, (path, 3), (path, 1), (path, 2))
    assert nodata is None
    assert (picture == values[[2, 0, 1]]).all()


@pytest.mark.parametrize(("levels", "most_moved"), [(200, 0), (256, 1)])
def test_black_stays_valid_beside_nodata(tmp_path, levels, most_moved):
    values = (RAMP % levels).astype(np.uint8)
    cloudy = np.where(RAMP > 3000, np.nan, RAMP).astype(np.float32)
    first, second = write_raster(tmp_path / "a.tif", values), write_raster(tmp_path / "b.tif", cloudy)
    picture, nodata = composed(tmp_path, (first, 1), (second, 1), (first, 1))
    assert ((picture == nodata) == (RAMP > 3000)).all()
    assert np.abs(picture[0].astype(int) - values)[RAMP <= 3000].max() == most_moved


def test_other_grids_and_crss_are_aligned_on_the_overlap(tmp_path):
    east = np.tile(np.arange(60, dtype=np.int16) * 10 - 100, (60, 1))
    fine = write_raster(tmp_path / "fine.tif", east)
    coarse = write_raster(tmp_path / "coarse.tif", east[:20, 21::2], (ORIGIN[0] + 200, 20, 0, ORIGIN[1], 0, -20))
    degrees = str(tmp_path / "degrees.tif")
    gdal.Warp(degrees, fine, dstSRS="EPSG:4326", dstNodata=-999).FlushCache()
    channels = (fine, 1), (coarse, 1), (degrees, 1)
    picture, nodata = composed(tmp_path, *channels)
    assert picture.shape == (3, 40, 40)
    assert (picture[0, 5, [0, -2]] != nodata).all()
    assert np.abs(picture[:, 2:, :-1] - np.linspace(0, 255, 40)[:-1]).max() < 12
    assert (composed(tmp_path, *channels, block_bytes=9000, threads=3)[0] == picture).all()


def test_dates_with_no_common_ground_leave_no_file(tmp_path):
    path = write_raster(tmp_path / "image.tif", np.stack([RAMP < 99, RAMP > 99, RAMP]).astype(np.int16), nodata=0)
    with pytest.raises(HatakeError, match="No pixel has data in all three"):
        composed(tmp_path, (path, 1), (path, 2), (path, 3))
    assert [each.name for each in tmp_path.iterdir()] == ["image.tif"]


def test_a_refined_two_season_map_of_chiapas_recovers_its_training_pixels(tmp_path):
    green, dry = (public(f"chiapas_etm7/LE7022049{scene}_stack.gtif") for scene in ("1999322EDC01", "2002106EDC00"))
    fields = public("chiapas_etm7/training_data.shp")
    composed(tmp_path, (green, 6), (dry, 5), (dry, 3))
    features = FeatureChoice(kind=FeatureKind.CHROMATICITY, refine=True)
    training = Training(read_vectors(fields, "id"))
    result = maximum_likelihood(tmp_path / "rgb.tif", tmp_path / "map.tif", training=training, features=features)
    truth = burn(green, fields, "id") * ~np.isin(read_raster(dry)[7], (2, 4))
    recovered = np.mean(read_raster(tmp_path / "map.tif")[0][truth > 0] == truth[truth > 0])
    assert recovered >= 0.8
    assert result.accuracy < recovered
