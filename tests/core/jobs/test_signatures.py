import json

import numpy as np
import pytest

from hatake.core import api
from hatake.core.classification.format import dump_model, load_model
from hatake.core.classification.gaussian.model import GaussianModel
from support.damage import damaged_documents
from support.data import ROOT
from support.files import read_raster, write_vectors
from support.scenes import real_scene, stripe_fields, stripe_scene, stripes

VERSION_1 = ROOT / "tests" / "formats" / "signatures-v1.json"


def test_statistics_equal_numpys_and_a_wrong_label_is_flagged(tmp_path):
    scene, fields = stripe_scene(tmp_path), stripe_fields()
    fields.append((fields[0][0].replace("3999960.0", "3999830.0").replace("3999840.0", "3999770.0"), {"crop": "soy"}))
    training = api.Training(api.read_vectors(write_vectors(tmp_path / "wrong.gpkg", fields), "crop"))
    result = api.training_statistics(scene.image, training, tmp_path / "s.json")
    rice = json.loads((tmp_path / "s.json").read_text())["classes"][1]
    polygons = [stripes()[0][:, top : top + 12, 24:36].reshape(4, -1) for top in (4, 24, 44)]
    for saved, pixels in [(rice, np.hstack(polygons)), *zip(rice["fields"], polygons)]:
        assert (saved["count"], saved["min"], saved["max"]) == (
            pixels.shape[1],
            pixels.min(1).tolist(),
            pixels.max(1).tolist(),
        )
        np.testing.assert_allclose([saved["mean"], saved["std"]], [pixels.mean(1), pixels.std(1, ddof=1)])
        np.testing.assert_allclose(saved["covariance"], np.cov(pixels))
    assert [(row["source_id"], row["resembles"]) for row in result.fields.records() if row["suspect"]] == [
        (10, "maize")
    ]


@pytest.mark.parametrize("rule", list(api.Rule))
@pytest.mark.parametrize("kind", list(api.FeatureKind))
def test_saved_signatures_give_the_same_map_and_figures(tmp_path, rule, kind):
    scene = real_scene("chiapas_etm7", tmp_path)
    training = api.Training(api.read_vectors(scene.training, scene.field))
    features = api.FeatureChoice(scene.roles, kind, *scene.roles, refine=True)
    api.training_statistics(scene.image, training, tmp_path / "s.json", features=features)
    direct = api.reliability_classification(
        scene.image, tmp_path / "a.tif", training=training, features=features, rule=rule
    )
    saved = api.reliability_classification(scene.image, tmp_path / "b.tif", signatures=tmp_path / "s.json", rule=rule)
    np.testing.assert_array_equal(read_raster(tmp_path / "a.tif"), read_raster(tmp_path / "b.tif"))
    np.testing.assert_allclose([each[3:5] for each in saved.classes], [each[3:5] for each in direct.classes])


@pytest.mark.parametrize("version", [1, 2])
def test_each_format_version_opens_whole(tmp_path, version):
    path = VERSION_1.with_name(f"signatures-v{version}.json")
    text = path.read_text("utf-8")
    assert json.loads(dump_model(load_model(text, "x"))) == json.loads(text) | {"format_version": 2}
    api.maximum_likelihood(stripe_scene(tmp_path).image, tmp_path / "map.tif", signatures=path)
    np.testing.assert_array_equal(read_raster(tmp_path / "map.tif")[0], stripes()[1])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[:500], "cut short"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 99'), "Update Hatake"),
        (lambda text: "[]", "not a model for this"),
        (lambda text: "[" * 100_000, "not complete JSON"),
    ],
)
def test_a_bad_file_names_its_fault(change, cause):
    with pytest.raises(api.HatakeError, match=cause):
        load_model(change(VERSION_1.read_text("utf-8")), "x", GaussianModel)


def test_damaged_signatures_end_in_a_map_or_our_own_error(tmp_path):
    image, refused = stripe_scene(tmp_path).image, 0
    for text in damaged_documents(VERSION_1.read_text("utf-8"), count=150):
        (tmp_path / "s.json").write_text(text, "utf-8")
        try:
            api.reliability_classification(image, tmp_path / "map.tif", signatures=tmp_path / "s.json", rule=1)
        except api.HatakeError:
            refused += 1
    assert 50 < refused < 150
