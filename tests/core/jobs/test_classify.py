import numpy as np
import pytest
from scipy import stats

from hatake.core import api
from support.files import burn, category_names, read_raster, read_rows, write_raster, write_vectors
from support.scenes import BAND_NAMES, real_scene, stripe_fields, stripe_scene, stripes

REAL = ["amazon_tm5", "amazon_s2", "chiapas_etm7", "fergana_crops"]


def training_of(scene):
    return api.Training(api.read_vectors(scene.training, scene.field))


def reference_likelihoods(scene, with_indices):
    """Log-likelihoods and d² in float64, by scipy, from polygons burnt by GDAL."""
    image = read_raster(scene.image).astype(float)[: 6 if "_stack" in scene.image else None]  # not thermal or Fmask
    valid = ~np.isin(image, (-9999, 32767)).any(axis=0).ravel()
    pixels = image.reshape(len(image), -1)[:, valid]
    if scene.image.endswith("sen2.tif"):
        pixels = np.maximum(pixels - 0.1, 0 if with_indices else -np.inf)  # its offset is still in
    if with_indices:
        green, red, nir = (pixels[number - 1] for number in scene.roles)
        pixels = np.array([green, red, nir, (nir - red) / (nir + red), (nir - green) / (nir + green)])
    labels = np.array(["", *(row[scene.field] for row in read_rows(scene.training))])
    last, first = (labels[burn(scene.image, scene.training, backwards=b).ravel()[valid]] for b in (False, True))
    labels = np.where(first == last, last, "")
    pixels = pixels[pixels[:, labels != ""].std(axis=1) > 0]
    deviations = pixels.std(axis=1, keepdims=True)
    pixels = pixels / deviations
    models = [
        stats.multivariate_normal(pixels[:, labels == name].mean(axis=1), np.cov(pixels[:, labels == name]))
        for name in sorted(set(labels) - {""})
    ]
    likelihoods = np.array([model.logpdf(pixels.T) for model in models])
    distances = 2 * (np.array([[model.logpdf(model.mean)] for model in models]) - likelihoods)
    return valid, likelihoods - np.log(deviations).sum(), distances, len(pixels)


@pytest.mark.parametrize(("name", "with_indices"), [(n, False) for n in REAL] + [(n, True) for n in REAL[:3]])
def test_real_scenes_agree_with_a_float64_reference(tmp_path, name, with_indices):
    scene, output = real_scene(name, tmp_path), tmp_path / "map.tif"
    valid, likelihoods, distances, size = reference_likelihoods(scene, with_indices)
    choice = api.FeatureChoice(scene.roles, api.FeatureKind.BANDS_AND_INDICES, *scene.roles) if with_indices else None

    def agreement(job, expected, **more):
        job(scene.image, output, training=training_of(scene), features=choice, **more)
        codes = read_raster(output).ravel()
        assert (codes[~valid] == 255).all()
        return np.mean(codes[valid] == expected)

    def best_of(accepted):
        return np.where(accepted.any(axis=0), np.where(accepted, likelihoods, -np.inf).argmax(axis=0) + 1, 254)

    assert agreement(api.maximum_likelihood, likelihoods.argmax(axis=0) + 1) >= 0.999
    assert agreement(api.reliability_classification, best_of(distances <= stats.chi2.ppf(0.99, size))) >= 0.999
    threshold = -size * 2.5776**2 / 2 - size / 2 * np.log(2 * np.pi)
    assert agreement(api.reliability_classification, best_of(likelihoods >= threshold), rule=2) >= 0.999


def test_indian_pines_gives_a_map_and_names_the_scarce_classes(tmp_path):
    scene = real_scene("indian_pines", tmp_path)
    result = api.maximum_likelihood(scene.image, tmp_path / "map.tif", training=training_of(scene))
    warning = next(str(each) for each in result.warnings if "regularised" in str(each))
    assert sum(each.pixels < 200 for each in result.classes) == 4
    assert all((f"{each.entry.name} ({each.pixels})" in warning) == (each.pixels < 300) for each in result.classes)
    labels = np.array(["", *(row["class"] for row in read_rows(scene.training))])[burn(scene.image, scene.training)]
    names = np.vectorize(category_names(tmp_path / "map.tif").get)(read_raster(tmp_path / "map.tif")[0])
    assert np.mean(names[labels != ""] == labels[labels != ""]) > 0.95


@pytest.mark.parametrize("seed", range(8))
def test_the_result_is_the_same_for_any_block_size_and_thread_count(tmp_path, seed):
    generator = np.random.default_rng(seed)
    values = (stripes(seed)[0] + generator.normal(0, 600, (4, 60, 60))).astype(np.float32)
    values[generator.random(values.shape) < 0.01] = np.nan
    options = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"] if seed % 2 else [f"BLOCKYSIZE={seed + 1}"]
    image = write_raster(tmp_path / "image.tif", values, names=BAND_NAMES, options=options)
    training = api.Training(api.read_vectors(write_vectors(tmp_path / "f.gpkg", stripe_fields()), "crop"))
    job = api.maximum_likelihood if seed < 4 else api.reliability_classification
    features = api.FeatureChoice((1, 2, 3), seed % 3, refine=seed % 4 == 1)

    def outcome(**settings):
        paths = tmp_path / "map.tif", tmp_path / "sure.tif"
        result = job(
            image, paths[0], confidence=paths[1], training=training, features=features, run=api.Run(**settings)
        )
        return *map(read_raster, paths), repr(result.classes)

    expected = outcome(threads=1)
    for _ in range(3):
        found = outcome(threads=int(generator.integers(1, 6)), block_bytes=int(generator.integers(500, 60_000)))
        np.testing.assert_array_equal(found[0], expected[0])
        np.testing.assert_allclose(found[1], expected[1], atol=1e-4)
        assert found[2] == expected[2]


def test_one_crop_is_mapped_from_its_own_fields(tmp_path):
    scene = stripe_scene(tmp_path)
    own = scene._replace(training=write_vectors(tmp_path / "maize.gpkg", stripe_fields(["maize"])))
    result = api.reliability_classification(own.image, tmp_path / "own.tif", training=training_of(own))
    codes = read_raster(tmp_path / "own.tif")[0]
    assert np.mean(codes[:, :20] == 1) == pytest.approx(0.99, abs=0.01)
    assert (codes[:, 20:] == 254).all()
    assert category_names(tmp_path / "own.tif") == {1: "maize", 254: "Unclassified"}
    assert "wrong acceptance cannot be measured" in str(result.warnings)

    chosen = api.reliability_classification(
        scene.image, tmp_path / "chosen.tif", training=training_of(scene), classes=["Maize"]
    )
    np.testing.assert_array_equal(read_raster(tmp_path / "chosen.tif")[0], codes)
    assert chosen.classes[0].accepted_pct == 0
    with pytest.raises(api.HatakeError, match="only class, maize"):
        api.maximum_likelihood(own.image, tmp_path / "own.tif", training=training_of(own))


def test_the_published_rule_warns_where_the_units_empty_a_class(tmp_path):
    scene = real_scene("fergana_crops", tmp_path)
    result = api.reliability_classification(scene.image, tmp_path / "map.tif", training=training_of(scene), rule=2)
    assert [each.kept_pct for each in result.classes] == [0, 0, 0]
    assert "depends on the image's units" in str(result.warnings)


def test_the_sample_is_classified_close_to_its_truth_but_not_perfectly(tmp_path):
    folder = tmp_path / "sample"
    api.sample_data(folder, size=200)
    training = api.Training(api.read_vectors(folder / "training.gpkg", "crop"))
    result = api.maximum_likelihood(folder / "image.tif", tmp_path / "map.tif", training=training)
    truly = np.mean(read_raster(tmp_path / "map.tif") == read_raster(folder / "truth.tif"))
    assert 0.9 < truly < 1
    assert result.accuracy == pytest.approx(truly, abs=0.04)
    assert (folder / "README.txt").read_text().startswith("SIMULATED")


def test_the_sample_never_replaces_a_users_files(tmp_path):
    (tmp_path / "image.tif").write_text("mine")
    with pytest.raises(api.HatakeError, match="empty folder"):
        api.sample_data(tmp_path, size=32)
    assert [(path.name, path.read_text()) for path in tmp_path.rglob("*") if path.is_file()] == [("image.tif", "mine")]
