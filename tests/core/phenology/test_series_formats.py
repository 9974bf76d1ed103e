import datetime
import json
import random
from contextlib import suppress

import numpy as np
import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.classification.format import dump_model, load_model
from hatake.core.io.sources.screening.index_scales import NdviScale, recognise_scale
from hatake.core.values.dates import parse_date_list
from hatake.core.values.quantities import NDVI
from support.damage import damaged_documents
from support.data import ROOT
from support.rice import SYSTEMS, rice_curves

DATES = [datetime.date(2022, 1, 5), datetime.date(2022, 2, 14), datetime.date(2022, 11, 3)]
MODEL = (ROOT / "tests/formats/paddy-model-v1.json").read_text("utf-8")
CROPS = np.arange(200) % 4


def classify(model):
    series = rice_curves(CROPS, np.arange(model.recipe.steps) * 10.0, 11)[0]
    return model.predict(model.features(series))


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d", "%Y%m%d", "%Y_%m_%d", "%Y/%m/%d 10:30", "A%Y%j", "%Y%j", "%Y-%j", "%d/%m/%Y", "%m/%d/%Y",
        "%d.%m.%Y", "%d %b %Y", "%B %d, %Y", "%d-%b-%Y", "%Y年%m月%d日", "MOD13Q1.A%Y%j.h28v07.061.2023021034432",
        "doy%Y%j000000", "%Y%m%d0000", "%d-%b-%y", "%Y-%b-%d", "令和4年%m月%d日", "R4.%m.%d", "MOD13A1_NDVI_%Y_%j",
        "AST_L1T_003%m%d%Y040446_20230409135350_78838",
        "LC08_L2SP_125053_%Y%m%d_20230101_02_T1", "S2A_MSIL2A_%Y%m%dT032131_N0400_R118_T48PWS_20230101T060000",
    ],
)  # fmt: skip
def test_dates_in_every_spelling(spelling):
    assert parse_date_list("\n".join(date.strftime(spelling) for date in DATES), "list") == DATES


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("05/01/2022\n06/02/2022", "ambiguous .* 05/01/2022"),
        ("25/01/2022\n02/26/2022", "ambiguous"),
        ("2022-01-05\n2022-02-30", "Line 2 .* 2022-02-30"),
        ("2022-13-05\n2022-02-03", "Line 1"),
        ("2022-01-05\nunknown\n2022-02-03", "Line 2"),
        ("first\nsecond", "No date could be read"),
        ("44566\n44576", "Line 1"),
        ("2022-01-05\n" * 2001, "more than 2000 dates"),
    ],
    ids=range(8),
)
def test_a_doubtful_date_list_is_refused(text, problem):
    with pytest.raises(HatakeError, match=problem):
        parse_date_list(text, "list")


def test_a_spreadsheets_error_is_no_comment():
    assert parse_date_list("# 2020-01-01\n#N/A,2022-01-05\n#DIV/0!,2022-02-14\n3,2022-11-03", "list") == DATES


def test_japanese_eras():
    assert parse_date_list("平成25年9月14日\n令和元年５月１日", "list") == [
        datetime.date(2013, 9, 14),
        datetime.date(2019, 5, 1),
    ]


def test_a_damaged_date_list_ends_in_dates_or_in_our_error():
    generator, outcomes = random.Random(0), set()
    for _ in range(1500):
        text = list(generator.choice(["date\n2022-01-05\nA2022045\n", "14/02/2022\n3 Nov 2022", "20220105,2022366"]))
        for _ in range(generator.randint(1, 4)):
            text[generator.randrange(len(text))] = generator.choice([*'0139-/.,;"\t\r\n\0 年９²٣', "", "0000", "may"])
        try:
            outcomes |= set(map(type, parse_date_list("".join(text), "list")))
        except HatakeError:
            outcomes.add(HatakeError)
    assert outcomes == {datetime.date, HatakeError}


def test_the_version_1_sample_still_maps_rice():
    model = load_model(MODEL, "sample")
    assert [model.legend.names[code] for code in classify(model)] == [SYSTEMS[count] for count in CROPS]
    assert (json.loads(MODEL) | {"format_version": 3}).items() <= json.loads(dump_model(model)).items()


def test_a_damaged_model_ends_in_a_map_or_in_our_error():
    for text in damaged_documents(MODEL, 400):
        with suppress(HatakeError):
            model = load_model(text, "sample")
            assert set(classify(model)) <= set(model.legend.names)
    with pytest.raises(HatakeError, match="cut short"):
        load_model(MODEL[:500], "sample")
    with pytest.raises(HatakeError, match="newer"):
        load_model(MODEL.replace('"format_version": 1', '"format_version": 99'), "sample")


def test_a_radar_model_is_read_back_whole_or_refused():
    text = (ROOT / "tests/formats/paddy-model-v3.json").read_text("utf-8")
    earlier = (ROOT / "tests/formats/paddy-model-v2.json").read_text("utf-8")
    assert json.loads(dump_model(load_model(earlier, "sample"))) == json.loads(text) | {"start": None}
    assert json.loads(dump_model(load_model(text, "sample"))) == json.loads(text)
    for damaged in damaged_documents(text, 150):
        with suppress(HatakeError):
            model = load_model(damaged, "sample")
            series = np.ones((model.recipe.steps * len(model.recipe.quantities), 2), np.float32)
            assert set(model.predict(model.features(series))) <= set(model.legend.names)


@pytest.mark.parametrize(("low", "high"), [(0, 90), (-200, 900), (0, 30_000), (-50, 200)])
def test_an_unclear_scale_is_refused(low, high):
    with pytest.raises(HatakeError, match="scale unclear"):
        recognise_scale(np.linspace(low, high, 500), NDVI, NdviScale.AUTOMATIC, "series")
