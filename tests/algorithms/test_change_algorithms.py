import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsVectorLayer

from hatake.algorithms.framework import sinks
from hatake.core.base.run import Run
from hatake.core.io.raster.header import describe_raster
from hatake.core.jobs.sample.change import write_change
from hatake.core.jobs.sample.crops import write_crops
from hatake.core.jobs.sample.stage import Stage
from hatake.core.simulation.landscape import make_landscape
from support.files import burn, category_names, read_raster, read_rows
from support.qgis_app import run, run_and_load

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("変化 sample")
    for write in (write_crops, write_change):
        write(Stage(make_landscape(3, 160), folder, Run()))
    return folder


def copy_with(source, target, metadata):
    gdal.Translate(str(target), str(source), metadataOptions=metadata).FlushCache()
    return target


def test_the_samples_mixtures_follow_their_truth(sample):
    spectra = np.loadtxt(sample / "endmembers.csv", delimiter=",", skiprows=1)[:, 1:]
    fractions = read_raster(sample / "fractions.tif").reshape(3, -1)
    np.testing.assert_allclose(fractions.sum(axis=0), 1, atol=1e-6)
    assert (fractions.max(axis=1) == 1).all()
    assert 0.001 < np.std(read_raster(sample / "mixed.tif").reshape(6, -1) * 1e-4 - spectra @ fractions) < 0.003
    assert {row["cover"] for row in read_rows(sample / "pure_fields.gpkg")} == {"vegetation", "soil"}
    pure, cleared = (burn(sample / "image.tif", sample / f"{name}.gpkg") for name in ("pure_fields", "clearings"))
    assert not (pure * cleared).any()


def test_sharpened_dates_give_the_samples_clearings(sample, tmp_path):
    dates = [
        run("pansharpen", INPUT=sample / f"image{x}.tif", PAN=sample / f"pan{x}.tif", METHOD=1, OUTPUT=TEMPORARY)
        for x in ("", "_after")
    ]
    files = {"CLASSES": "c.tif", "REGIONS": "r.gpkg", "TABLE": "t.gpkg", "REPORT": "r.html", "OUTPUT": "i.tif"}
    outputs = {key: tmp_path / name for key, name in files.items()}
    result = run("vegetationchange", BEFORE=dates[0]["OUTPUT"], AFTER=dates[1]["OUTPUT"], **outputs)
    assert [each.warnings for each in (*dates, result)] == ["", "", ""]
    truth = burn(result["OUTPUT"], sample / "clearings.gpkg") > 0
    found = burn(result["OUTPUT"], result["REGIONS"]) > 0
    assert (found & truth).sum() / (found | truth).sum() > 0.95
    regions = read_rows(result["REGIONS"])
    assert {row["change"] for row in regions} == {"loss"}
    assert sum(row["area_ha"] for row in regions) == pytest.approx(found.sum() * 0.0025, rel=1e-3)
    assert read_rows(result["TABLE"])[0]["area_ha"] == result["LOSS_HA"]
    assert category_names(result["CLASSES"]) == {
        1: "loss",
        2: "stable",
        3: "gain",
        4: "other change",
        254: "Unclassified",
    }
    assert f"lost on {result['LOSS_HA']:.1f} ha" in outputs["REPORT"].read_text("utf-8")


def test_heavy_regions_make_the_same_geopackage_as_light_ones(sample, tmp_path, monkeypatch):
    def written(folder):
        folder.mkdir()
        dates = {"BEFORE": sample / "image.tif", "AFTER": sample / "image_after.tif"}
        path = run("vegetationchange", **dates, OUTPUT=TEMPORARY, REGIONS=folder / "regions.gpkg")["REGIONS"]
        layer = QgsVectorLayer(path)
        features = [(each.attributes(), each.geometry().asWkt()) for each in layer.getFeatures()]
        assert features
        columns = [(field.name(), field.type()) for field in layer.fields()]
        return features, columns, layer.crs(), layer.renderer().type(), layer.dataProvider().subLayers()

    light = written(tmp_path / "light")
    monkeypatch.setattr(sinks, "_HEAVY_SHAPE_BYTES", 0)
    monkeypatch.delattr(sinks, "_write_file")
    assert written(tmp_path / "heavy") == light


def test_a_sharpened_image_keeps_its_records(sample, tmp_path):
    image = copy_with(sample / "image.tif", tmp_path / "image.tif", ["SENSOR=ETM+", "PROCESSING_LEVEL=L1"])
    for method, bands in ((0, slice(1, 4)), (1, slice(None))):
        output = run("pansharpen", INPUT=image, PAN=sample / "pan.tif", METHOD=method, OUTPUT=TEMPORARY)["OUTPUT"]
        assert describe_raster(output).bands == describe_raster(image).bands[bands]
        assert describe_raster(output).grid == describe_raster(sample / "pan.tif").grid
        assert {"SENSOR": "ETM+", "PROCESSING_LEVEL": "L1"}.items() <= gdal.Open(output).GetMetadata().items()


def test_a_pan_band_like_landsat_8s_or_of_another_date_is_named(sample, tmp_path):
    pan = copy_with(sample / "pan.tif", tmp_path / "pan.tif", [])
    dataset = gdal.Open(str(pan), gdal.GA_Update)
    dataset.GetRasterBand(1).SetMetadata({"CENTRAL_WAVELENGTH_UM": "0.59", "FWHM_UM": "0.172"}, "IMAGERY")
    del dataset
    given = {"INPUT": sample / "image.tif", "PAN": pan, "OUTPUT": TEMPORARY}
    result = run("pansharpen", **given)
    assert [band.name for band in describe_raster(result["OUTPUT"]).bands] == ["blue", "green", "red"]
    assert result.warnings == ""
    assert "does not span nir, so the HSV" in run("pansharpen", BANDS=[4, 3, 2], **given).warnings
    assert "does not span nir, swir1" in run("pansharpen", METHOD=1, **given).warnings
    assert "different dates" in run("pansharpen", **{**given, "PAN": sample / "pan_after.tif"}).warnings


def test_outputs_load_named_and_styled(sample):
    dates = {"BEFORE": sample / "image.tif", "AFTER": sample / "image_after.tif"}
    layers = run_and_load("vegetationchange", **dates, OUTPUT=TEMPORARY, CLASSES=TEMPORARY, REGIONS=TEMPORARY)
    layers.update(run_and_load("pansharpen", INPUT=dates["BEFORE"], PAN=sample / "pan.tif", OUTPUT=TEMPORARY))
    assert {name: layer.renderer().type() for name, layer in layers.items()} == {
        "Vegetation change index": "singlebandpseudocolor",
        "Change classes": "paletted",
        "Changed regions": "categorizedSymbol",
        "Sharpened image": "multibandcolor",
    }


def test_slips_are_refused_and_one_image_twice_is_named(sample):
    given = {"BEFORE": sample / "image.tif", "AFTER": sample / "image.tif", "OUTPUT": TEMPORARY}
    result = run("vegetationchange", **given, REGIONS=TEMPORARY, REPORT=TEMPORARY, NORMALIZE=True)
    assert "nothing can differ" in result.warnings
    assert (result["LOSS_HA"], result["GAIN_HA"], result["REGIONS"].featureCount()) == (0, 0, 0)
    for slip, text in (({"THRESHOLD": 0}, "between 0 and 1"), ({"AFTER": sample / "pan.tif"}, "which band is")):
        with pytest.raises(QgsProcessingException, match=text):
            run("vegetationchange", **{**given, **slip})
