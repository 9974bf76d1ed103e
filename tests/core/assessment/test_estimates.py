import numpy as np
import pytest

from hatake.core.assessment.design import allocate
from hatake.core.assessment.estimates import Sample, estimate
from hatake.core.assessment.map_classes import MapClasses, match_labels
from hatake.core.assessment.results import Occupancy
from support.class_maps import OLOFSSON_HECTARES, OLOFSSON_MARGINS, OLOFSSON_PIXELS, OLOFSSON_SAMPLE


def sample_of(matrix):
    mapped, true = np.nonzero(matrix)
    return Sample(mapped, mapped, true, matrix[mapped, true])


def test_olofssons_worked_example():
    found = estimate(sample_of(OLOFSSON_SAMPLE), OLOFSSON_PIXELS * 0.09, 4)
    assert found.shares.value * 900_000 == pytest.approx(OLOFSSON_HECTARES, abs=0.5)
    assert found.shares.margin * 900_000 == pytest.approx(OLOFSSON_MARGINS, abs=0.5)
    assert found.overall.value[0] == pytest.approx(0.947, abs=5e-4)
    assert (found.producers.value[0], found.failure[0]) == pytest.approx((0.749, 0.102), abs=5e-4)
    users = OLOFSSON_SAMPLE.diagonal() / OLOFSSON_SAMPLE.sum(axis=1)
    assert found.users.margin == pytest.approx(1.96 * np.sqrt(users * (1 - users) / (OLOFSSON_SAMPLE.sum(axis=1) - 1)))


def test_kappa_of_a_textbook_table():
    matrix = np.array([[20, 5], [10, 15]])
    assert estimate(sample_of(matrix), matrix.sum(axis=1), 2).kappa == pytest.approx(0.4)


def test_every_margin_matches_the_spread_of_repeated_samples_from_other_strata():
    generator, sizes = np.random.default_rng(0), np.array([5.0, 1.0, 2.0])
    chances = generator.dirichlet(np.full(5, 4), 3)  # four cells of a 2 × 2 matrix, and off the map
    strata, mapped, true = np.indices((3, 2, 2)).reshape(3, -1)
    values, margins = [], []
    for _ in range(1000):
        counts = np.array([generator.multinomial(150, each) for each in chances])
        found = estimate(Sample(strata, mapped, true, counts[:, :4].ravel()), sizes, 2, counts[:, 4])
        values.append(np.concatenate([each.value for each in found[1:]]))
        margins.append(np.concatenate([each.margin for each in found[1:]]))
    assert np.mean(margins, axis=0) == pytest.approx(1.96 * np.std(values, axis=0), rel=0.07)


def test_a_single_point_widens_the_interval_instead_of_closing_it():
    found = estimate(sample_of(np.array([[50, 0], [0, 1]])), np.array([9.0, 1.0]), 2)
    assert found.shares.margin == pytest.approx([1.96 * 0.1 * 0.5] * 2)


def test_a_sample_with_no_error_claims_no_more_than_one_with_one_error():
    flawless, flawed = (estimate(sample_of(np.array([[50 - n, n], [0, 50]])), np.ones(2), 2) for n in (0, 1))
    assert flawless.shares.standard_error == pytest.approx([0, 0])
    assert flawless.shares.margin == pytest.approx(1.96 * flawed.shares.standard_error)


@pytest.mark.parametrize(
    ("survey", "image", "errors"),
    [
        ([23434, 1309, 39350, 11941, 0, 13367], [201, 21, 304, 106, 105, 88], [1.85, -1.08, 7.17, 0.51, -12.73, 4.29]),
        (
            [18972, 699, 18318, 29134, 10510, 12968],
            [148, 19, 241, 312, 39, 91],
            [3.53, -1.46, -8.13, -4.55, 7.01, 3.61],
        ),
        # The third site's pixels are printed as 1E+05, so its percentages stand in for them.
        ([0, 60.58, 0, 17.44, 0, 21.98], [1, 415, 127, 102, 0, 205], [-0.12, 11.76, -14.94, 5.44, 0, -2.14]),
    ],
)
def test_tanakas_table_6(survey, image, errors):
    assert Occupancy.of(np.array(survey), np.array(image)).error == pytest.approx(errors, abs=0.0051)


def test_allocation_keeps_its_total_and_its_limits():
    assert allocate(np.array([900.0, 90, 10]), np.array([9000, 900, 100]), 130, 20).tolist() == [90, 20, 20]
    generator = np.random.default_rng(1)
    for _ in range(100):
        pixels = (10 ** generator.uniform(0, 6, generator.integers(1, 12))).astype(int)
        count, least = generator.integers(1, 900), generator.integers(0, 60)
        drawn = allocate(pixels * generator.uniform(0.5, 2, len(pixels)), pixels, count, least)
        floor = np.minimum(least, pixels)
        assert drawn.sum() == np.clip(count, floor.sum(), pixels.sum())
        assert ((floor <= drawn) & (drawn <= pixels)).all()


def test_labels_match_by_name_spelling_or_code():
    classes = MapClasses.of([0, 7, 8, 300], {0: "Rice", 7: "水田", 8: "水田"}, {})
    matching = match_labels([" rice ", "ＲＩＣＥ", 0, "8", 7.0, "300.0", None, "", "oats", "Oats", 9], classes)
    names = [None if index < 0 else matching.entries[index].name for index in matching.indices]
    assert names == ["Rice", "Rice", "Rice", "水田", "水田", "300", None, None, "Oats", "Oats", "9"]


def test_a_class_named_by_a_number_is_not_taken_for_its_code():
    classes = MapClasses.of([], {1: "1", 2: "10", 3: "2"}, {})
    assert [classes.find(label) for label in (2, 10, 3)] == [2, 1, None]
