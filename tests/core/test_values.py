"""The small value modules: messages, dates, bands, roles, labels and indices."""

import pickle
from datetime import date

import numpy as np
import pytest

from hatake.core.base.linalg import multiply_pixels
from hatake.core.base.messages import HatakeError, Message
from hatake.core.values.bands import Band, wavelength_in
from hatake.core.values.colours import class_colours
from hatake.core.values.dates import find_date
from hatake.core.values.indices import normalised_difference
from hatake.core.values.labels import encode_labels
from hatake.core.values.roles import find_role, resolve_roles, resolve_roles_by_date


def test_an_error_survives_pickling_and_is_translated_with_its_parts():
    error = HatakeError("{a} and {b}", a=Message("inner {x:.1f}", x=2), b=["{not a field}", 3])
    copy = pickle.loads(pickle.dumps(error))
    assert str(copy) == "inner 2.0 and {not a field}, 3"
    assert copy.message.render({"{a} and {b}": "{b}/{a}", "inner {x:.1f}": "内{x}"}.get) == "{not a field}, 3/内2"


@pytest.mark.parametrize(
    "text",
    [
        "2022-01-05",
        "ndvi_20220105.tif",
        "2022_01_05",
        "MOD13Q1.A2022005.h12v10.061.2022024123456",
        "LC08_L2SP_107035_20220105_20220113_02_T1",
        "LE71070352022005EDC00",
        "S2B_MSIL2A_20220105T013049_N0301_R074_T54SUE_20220106T034155",
        "2022年1月5日",
    ],
)
def test_dates_are_found(text):
    assert find_date(text) == date(2022, 1, 5)


@pytest.mark.parametrize("text", ["band 12", "2022-02-30", "05-01-2022", "2000.12 nm", "120220105"])
def test_other_numbers_are_not_dates(text):
    assert find_date(text) is None


def test_a_wavelength_outranks_a_name():
    bands = [Band("red", 705), Band("b", wavelength_in("band 2 (0.665 Micrometers)")), Band("Red edge"), Band("NIR")]
    assert resolve_roles(bands, {"red": None, "nir": None}, "x") == {"red": 2, "nir": 4}
    assert find_role([Band("swir2"), Band("SWIR 2"), Band("swir16")], "swir") == 3
    assert find_role([Band("near infrared"), Band("red_edge"), Band("sr_red")], "red") == 3


def test_a_given_role_holds_for_every_date_of_a_stack():
    days = date(2024, 5, 1), date(2024, 8, 1)
    bands = [Band(name, date=day) for day in days for name in ("a", "nir")]
    found = resolve_roles_by_date(bands, {"red": 1, "nir": None}, "x")
    assert found == {days[0]: {"red": 1, "nir": 2}, days[1]: {"red": 3, "nir": 4}}


def test_integer_codes_are_kept_and_text_is_sorted():
    numbers = encode_labels([0, 7.0, 300, None, float("nan")])
    assert numbers.codes == [0, 7, 300, None, None]
    assert (numbers.legend.dtype, numbers.legend.nodata) == ("uint16", 65535)
    assert "skipped: 2" in str(numbers.warnings[0])
    text = encode_labels([" 稲\u3000", "Rice", "rice ", ""])
    assert (text.codes, text.legend.names) == ([2, 1, 1, None], {1: "rice", 2: "稲"})


def test_cannot_tell_is_counted_and_is_no_class():
    labels = encode_labels(["rice", "?", " \uff1f", None, "wheat"])
    assert (labels.codes, labels.legend.names) == ([1, None, None, None, 2], {1: "rice", 2: "wheat"})
    assert "(cannot tell) were skipped: 2" in str(labels.warnings[0])
    assert "no class were skipped: 1" in str(labels.warnings[1])


def test_names_may_be_shared_but_a_code_has_one():
    labels = encode_labels([1, 1, 1, 2], ["rice", "rice", "paddy", "rice"])
    assert labels.legend.names == {1: "rice", 2: "rice"}
    assert len({entry.colour for entry in labels.legend.classes}) == 1
    assert "several names (paddy, rice)" in str(labels.warnings[0])


@pytest.mark.parametrize(
    ("labels", "cause"), [([1.5], "whole numbers"), ([-1], "whole numbers"), (range(999), "may hold ids")]
)
def test_unusable_labels_are_refused(labels, cause):
    with pytest.raises(HatakeError, match=cause):
        encode_labels(list(labels))


def test_an_index_stays_finite_and_keeps_its_sign():
    result = normalised_difference(np.array([0.3, 0, 0.01, np.nan]), np.array([0.1, 0, -0.02, 0.1]))
    np.testing.assert_allclose(result, [0.5, 0, 1, np.nan])


@pytest.mark.parametrize("count", [0, 1, 4032, 9001])
@pytest.mark.parametrize("shape", [(3, 5), (192, 49)])
def test_the_panelled_product_is_the_product(count, shape):
    generator = np.random.default_rng(count)
    matrix, pixels = generator.normal(size=shape), generator.normal(size=(shape[1], count))
    np.testing.assert_allclose(multiply_pixels(matrix, pixels), matrix @ pixels, atol=1e-12)


def test_thousands_of_names_get_as_many_colours():
    assert len(set(class_colours((f"{n} → {n + 1}" for n in range(5000)), {}).values())) == 5000
