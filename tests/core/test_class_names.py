"""The one rule that matches class names."""

import pickle

import pytest

from hatake.core.assessment.map_classes import MapClasses, match_labels
from hatake.core.values.labels import NamedCode, encode_labels, intended_name, is_cannot_tell, is_slip, spelling_key


@pytest.mark.parametrize(
    "spellings",
    [
        ("bare land", "Bare  Land", "BARE_LAND", "bareland", "bare-land", "ｂａｒｅ\u3000ｌａｎｄ", "bare land\u200b"),
        ("コムギ", "ｺﾑｷﾞ", "こむぎ"),
        ("crop 1", "Crop1", "crop_１"),
        ("7", "07", "7.0"),
    ],
)
def test_spellings_of_one_name_are_one_class(spellings):
    labels = encode_labels([*spellings, spellings[0]])
    assert (labels.legend.names, labels.warnings) == ({1: spellings[0]}, [])


@pytest.mark.parametrize(("one", "other"), [("1-2", "12"), ("-1", "1"), ("dừa", "dứa"), ("1.5", "15")])
def test_signs_and_accents_keep_names_apart(one, other):
    assert spelling_key(one) != spelling_key(other)


def test_words_for_no_answer_are_no_class():
    assert all(map(is_cannot_tell, ["n/a", "N/A", "#N/A", "NA", "-", "—", "NULL", "??", "No data", "不明"]))
    assert not any(map(is_cannot_tell, ["none", "other", "", None, 0, -1, "nap"]))


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("weat", "wheat"),
        ("Wehat", "wheat"),
        ("cottton", "cotton"),
        ("soybeans", "soybean"),
        ("maiz", "maize"),
        ("winter weat", "Winter wheat"),
        ("пшеннца", "пшеница"),
        ("トウモロコツ", "トウモロコシ"),
    ],
)
def test_a_slip_finds_its_name(typed, name):
    assert intended_name(typed, ["water", name]) == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("rye", "rice"),
        ("tomato", "potato"),
        ("pine", "vine"),
        ("peas", "pears"),
        ("oaks", "oats"),
        ("crop B", "crop A"),
        ("cropB", "cropA"),
        ("rice II", "rice I"),
        ("crop3", "crop4"),
        ("rice+", "rice"),
        ("MAIS", "MAIE"),
        ("unirrigated", "irrigated"),
        ("spring barley", "spring wheat"),
        ("六条大麦", "二条大麦"),
    ],
)
def test_another_cover_is_no_slip(typed, name):
    assert not is_slip(typed, [name])


def test_a_rare_slip_joins_its_class_and_is_named():
    labels = encode_labels(["wheat", "Wheat", "weat", "cotton", "n/a"])
    assert (labels.codes, labels.legend.names) == ([2, 2, 2, 1, None], {1: "cotton", 2: "wheat"})
    assert "weat → wheat" in str(labels.warnings[0])


def test_two_common_names_that_are_alike_stay_two_and_are_named():
    labels = encode_labels(["trigo"] * 5 + ["trico"] * 4)
    assert len(labels.legend.classes) == 2
    assert "trigo, trico differ by one letter" in str(labels.warnings[0])


def test_the_names_of_codes_follow_the_same_rule():
    labels = encode_labels([1, 1, 1, 2], ["rice", "RICE", "rice", "Rice"])
    assert (labels.legend.names, labels.warnings) == ({1: "rice", 2: "rice"}, [])


def test_a_reference_is_matched_by_the_same_rule():
    classes = MapClasses.of([], {1: "bare land", 2: "wheat", 3: "Wheat"}, {})
    matching = match_labels(["Bare_Land", "weat", "WHEAT", "n/a", "rye"], classes)
    assert (matching.indices.tolist(), matching.slips) == ([0, 1, 1, -1, 2], {"weat": "wheat"})


def test_a_forms_name_keeps_its_code_and_finds_no_class_by_a_number_made_up():
    water, rice = pickle.loads(pickle.dumps([NamedCode.of("water", 1), NamedCode.of("rice", 20)]))
    assert encode_labels([water, rice]).legend.names == {1: "water", 20: "rice"}
    assert match_labels([water], MapClasses.of([], {1: "crop", 2: "water"}, {})).indices.tolist() == [1]
    assert match_labels([water], MapClasses.of([], {1: "crop"}, {})).unmatched == ["water"]
    assert match_labels([rice], MapClasses.of([1, 20], {}, {})).indices.tolist() == [1]
