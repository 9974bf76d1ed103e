"""Series and spectra tables, written in another way, give the same result."""

from dataclasses import replace

import numpy as np
import pytest

from support.rice import date_names

from . import ground as g
from .results import assert_same
from .table import JOBS, Kind, cases, check_kind, clean_result, jobs_with, result_of


def spelled(spelling):
    return lambda series, _: replace(series, names=tuple(date_names(g.DAYS, spelling)))


def picked(order):
    return lambda series, _: replace(series, values=series.values[order], names=tuple(np.array(series.names)[order]))


def stored(dtype, fill, convert):
    return lambda series, stem: replace(series, values=convert(series.values)).save(stem, dtype, fill)


def in_byte_steps(series):
    return replace(series, values=((series.values + 1) * 127.5).round() / 127.5 - 1)


def rewritten(change=str, encoding="utf-8"):
    return lambda table, stem: replace(table, text=change(table.text)).save(stem, encoding)


def transposed(text):
    return "".join(",".join(row) + "\n" for row in zip(*(line.split(",") for line in text.splitlines())))


def quoted(text):
    return "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines())


COUNT = len(g.DAYS)
KINDS = {
    "20220105": Kind("series", spelled("%Y%m%d")),
    "2022_01_05": Kind("series", spelled("%Y_%m_%d")),
    "A2022005": Kind("series", spelled("MOD13Q1.A%Y%j.h12v10")),
    "Landsat names": Kind("series", spelled("LC08_L2SP_107035_%Y%m%d_20250101_02_T1")),
    "Sentinel names": Kind("series", spelled("S2A_MSIL2A_%Y%m%dT012701_N0510_R074_T54SUE_20250101T030000")),
    "out of order": Kind("series", picked(np.random.default_rng(0).permutation(COUNT)), says="sorted"),
    "repeated": Kind("series", picked(sorted([*range(COUNT), 5, 20])), says="merged"),
    "day or month": Kind(
        "series",
        lambda series, _: replace(series, names=tuple(f"{1 + n % 12:02}-{1 + n // 12:02}-2022" for n in range(COUNT))),
        refused="ambiguous",
    ),
    "no dates": Kind("series", lambda series, _: replace(series, names=()), refused="give no dates"),
    "too short": Kind("series", picked([0]), refused="too short"),
    "times 10000": Kind("series", stored("int16", -32768, lambda ndvi: ndvi * 1e4), says="Times 10000"),
    "0 to 255": Kind(
        "series", stored("uint8", 0, lambda ndvi: (ndvi + 1) * 127.5), says="0 to 255", like=in_byte_steps
    ),
    "unclear scale": Kind("series", stored("float32", None, lambda ndvi: ndvi * 1e6), refused="scale unclear"),
    "semicolons and decimal commas": Kind("spectra", rewritten(lambda text: text.replace(",", ";").replace(".", ","))),
    "tabs and CRLF": Kind("spectra", rewritten(lambda text: text.replace(",", "\t").replace("\n", "\r\n"))),
    "BOM": Kind("spectra", rewritten(encoding="utf-8-sig")),
    "UTF-16": Kind("spectra", rewritten(encoding="utf-16"), refused="another encoding"),
    "Shift-JIS title": Kind(
        "spectra", rewritten(lambda text: f"分光反射率の表\n{text}", "cp932"), refused="another encoding"
    ),
    "blank rows": Kind("spectra", rewritten(lambda text: text.replace("\n", "\n\n"))),
    "quoted": Kind("spectra", rewritten(quoted)),
    "spectra in rows": Kind("spectra", rewritten(transposed)),
    "a slip of the finger": Kind("spectra", rewritten(lambda text: text.replace("0.1400", "0.14o0")), refused="Line 3"),
}


# Field series tables whatever is dated as it stands, and takes no date list: test_field_series.py has its dates.
@cases(KINDS, lambda job, parameter, kind: job != "fieldseries" or kind in ("day or month", "times 10000", "0 to 255"))
def test_a_series_or_table_as_users_have_it(job, parameter, kind, tmp_path):
    check_kind(job, parameter, kind, tmp_path)


@pytest.mark.parametrize("job", [job for job in jobs_with("series") if job != "fieldseries"])
@pytest.mark.parametrize(("ending", "encoding"), [("\r\n", "utf-8-sig"), ("\t\n\n", "utf-8")])
def test_a_date_list_stands_in_for_band_dates(job, ending, encoding, tmp_path):
    undated = {name: replace(each, names=()) for name, each in JOBS[job].inputs.items() if each.role == "series"}
    dates = g.Text("dates", "".join(f'"{date}"{ending}' for date in date_names(g.DAYS))).save(tmp_path / "d", encoding)
    assert_same(result_of(job, tmp_path, undated, DATES=dates), clean_result(job))
