import random

import numpy as np
import pytest

from hatake.core.base.limits import MAX_BANDS, MAX_TABLE_BYTES
from hatake.core.base.messages import Caution, HatakeError
from hatake.core.base.run import Run
from hatake.core.jobs.cover.endmember_sources import read_spectra, write_spectra
from hatake.core.spectra.matching import onto_bands
from hatake.core.spectra.spectra import Spectra, cover_columns
from hatake.core.spectra.table_format import MAX_SPECTRA, dump_spectra, parse_spectra
from hatake.core.values.bands import Band
from support.data import ROOT, public

CLEAN = "wavelength_nm,作物,soil\n490,0.028,0.085\n665,0.03,0.15\n842,0.46,0.215\n1610,0.19,0.3\n"
VALUES = [[0.028, 0.085], [0.03, 0.15], [0.46, 0.215], [0.19, 0.3]]
WAVELENGTHS = [490, 665, 842, 1610]


def rewritten(change_row=list, delimiter=",", transpose=False):
    rows = [line.split(",") for line in CLEAN.splitlines()]
    rows = [rows[0], *map(change_row, rows[1:])]
    return "".join(delimiter.join(row) + "\n" for row in (zip(*rows) if transpose else rows))


def in_percent(suffix):
    return rewritten(lambda row: [row[0], *(f"{100 * float(cell):.1f}{suffix}" for cell in row[1:])])


UNTIDY = {
    "semicolons": rewritten(delimiter=";"),
    "decimal commas": rewritten(delimiter=";").replace(".", ","),
    "quoted decimal commas": rewritten(lambda row: [f'"{cell}"'.replace(".", ",") for cell in row]),
    "tabs": rewritten(delimiter="\t"),
    "spaces": rewritten(delimiter="   "),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "title": "Field spectra, 2024\n\n" + CLEAN,
    "padded title": "Field spectra,,\n,,\n" + CLEAN,
    "title and rows": "Field spectra\n" + rewritten(transpose=True),
    "units row": CLEAN.replace("\n", "\nnm,-,-\n", 1),
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "blank column": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "quoted": "".join('"' + line.replace(",", '", "') + '"\n' for line in CLEAN.splitlines()),
    "rows": rewritten(transpose=True),
    "rows by name": rewritten(transpose=True).replace("wavelength_nm", "name"),
    "micrometres": rewritten(lambda row: [str(int(row[0]) / 1000), *row[1:]]).replace("_nm", ""),
    "units in cells": rewritten(lambda row: [row[0] + " nm", *row[1:]]),
    "grouped thousands": CLEAN.replace("1610", '"1,610"'),
    "percent signs": in_percent("%"),
    "percent in the header": in_percent("").replace("作物,soil", "作物 (%),soil (%)"),
    "index column": "".join(f"{n - 1 if n else ''},{line}\n" for n, line in enumerate(CLEAN.splitlines())),
    "wavelengths last": "".join(f"{rest},{first}\n" for first, rest in (x.split(",", 1) for x in CLEAN.splitlines())),
    "notes column": CLEAN.replace("\n", ",checked\n"),
    "rows with a class": "name,class,490,665,842,1610\n作物,green,.028,.03,.46,.19\nsoil,bare,.085,.15,.215,.3\n",
    "total": CLEAN + "Total,0.708,0.75\n",
    "footnote": CLEAN + "Measured at noon\n",
}
ENCODINGS = ["utf-8-sig"]


@pytest.mark.parametrize(
    "content", [*(text.encode() for text in UNTIDY.values()), *map(CLEAN.encode, ENCODINGS)], ids=[*UNTIDY, *ENCODINGS]
)
def test_an_untidy_table_reads_as_the_clean_one(tmp_path, content):
    (tmp_path / "表 1.csv").write_bytes(content)
    spectra = read_spectra(tmp_path / "表 1.csv")
    assert (spectra.names, spectra.wavelengths.tolist()) == (("作物", "soil"), WAVELENGTHS)
    assert spectra.values == pytest.approx(np.array(VALUES), rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no table of spectra"),
        (CLEAN.replace("0.46", "0.4o"), "Line 4 .* '0.4o'"),
        (CLEAN.replace("0.028", "0.o28"), "Line 2 .* '0.o28'"),
        (CLEAN.replace(".", ","), "5 cells, but the header has 3"),
        (CLEAN.split("\n", 1)[1], "no header"),
        (CLEAN + "Mean,0.708,0.75\n", "'Mean'"),
        (CLEAN.replace("1610", "1.61"), "all in nanometres"),
        ("band;a;b\n1;1,234;850\n2;2,345;900\n", "1,234 could have"),
        ("band;a;b\n1;0,2;0.3\n2;0,4;0.5\n", "mixes decimal points and commas"),
        ("band,a\n" + "1,1\n" * (MAX_BANDS + 1), "past the limits"),
        ("band" + ",a" * (MAX_SPECTRA + 1) + "\nred" + ",1" * (MAX_SPECTRA + 1), "past the limits"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_table_is_refused_with_its_cause(text, cause):
    with pytest.raises(HatakeError, match=cause):
        parse_spectra(text, "table.csv")


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(MAX_TABLE_BYTES + 1)
    with pytest.raises(HatakeError, match="larger than 64 MB"):
        read_spectra(tmp_path / "large.csv")


def test_the_first_format_still_reads_and_is_still_written(tmp_path):
    sample = ROOT / "tests" / "formats" / "endmembers-v1.csv"
    spectra = read_spectra(sample)
    assert (spectra.names, spectra.wavelengths.tolist()) == (("crop", "=soil", "水"), [490, 560, 664.5, 842])
    assert spectra.values[3].tolist() == [0.46, 0.215, 2.2e-5]
    assert dump_spectra(spectra) == sample.read_text("utf-8")


@pytest.mark.parametrize("seed", range(40))
def test_our_own_tables_read_back_exactly(tmp_path, seed):
    generator, chooser = np.random.default_rng(seed), random.Random(seed)
    names = tuple(chooser.sample(["crop", "=1+1", "<b>", "水田", "a,b", 'say "x"', "-2", "a;b"], chooser.randint(2, 5)))
    titles = chooser.choice([["red", "nir", "band 3"], ["2024-01-05", "2024-02-06", "=x"], ["1", "2", "3"]])
    bands = tuple(Band(title) if seed % 2 else Band(wavelength=float(generator.uniform(400, 2500))) for title in titles)
    values = generator.uniform(0, chooser.choice([1, 90, 255, 10_000]), (3, len(names))).round(
        chooser.choice([0, 3, 20])
    )
    write_spectra(tmp_path / "ours.csv", Spectra(names, bands, values), Run())
    run = Run()
    again = read_spectra(tmp_path / "ours.csv", run)
    assert (again.names, again.bands, again.values.tolist(), run.messages) == (names, bands, values.tolist(), [])
    assert ",=" not in (tmp_path / "ours.csv").read_text("utf-8")


def test_damaged_tables_end_in_a_result_or_in_our_own_error():
    chooser, outcomes = random.Random(0), set()
    pieces = [*',;\t\n\r"\0%-.e ', "", "nan", "1e999", "9" * 400, "０", "²", "band", "wavelength", "\n\n", "'", "nm"]
    for _ in range(3000):
        text = chooser.choice(list(UNTIDY.values()))
        for _ in range(chooser.randint(1, 5)):
            place = chooser.randrange(len(text) + 1)
            text = text[:place] + chooser.choice(pieces) + text[place + chooser.choice([0, 1, 3, 30]) :]
        try:
            spectra, _ = parse_spectra(text, "table.csv")
            assert spectra.values.shape == (len(spectra.bands), len(set(spectra.names)))
            assert np.isfinite(matched(spectra, [Band(wavelength=665, width=30), Band(wavelength=842)])[0]).all()
            outcomes.add("result")
        except HatakeError as error:
            outcomes.add(error.message.template)
    assert "result" in outcomes
    assert len(outcomes) > 5


def matched(table, bands, chosen=None):
    table = parse_spectra(table, "table.csv")[0] if isinstance(table, str) else table
    spectra, notes = onto_bands(table, bands, chosen or range(1, len(bands) + 1), "table.csv", "image")
    return spectra.values, " ".join(str(note) for note in notes if isinstance(note, Caution))


def test_a_fine_table_is_averaged_over_each_bands_width():
    table = read_spectra(public("spectra/helios_leaves.csv"))
    values, warnings = matched(table, [Band(wavelength=705, width=30), Band(wavelength=560)])
    inside = table.values[290:321]
    assert values[0] == pytest.approx((inside[1:] + inside[:-1]).mean(axis=0) / 2, abs=1e-4)
    assert (values[1] == pytest.approx(table.values[160]), warnings) == (True, "")


def test_a_sensors_table_is_matched_by_wavelength_and_never_averaged():
    values, warnings = matched(CLEAN, [Band(wavelength=842, width=400), Band(wavelength=490, width=65)])
    assert (values.tolist(), warnings) == ([VALUES[2], VALUES[0]], "")
    values, warnings = matched(CLEAN, [Band("nir", 865, 30)])
    assert (values.tolist(), "only comes near" in warnings) == ([VALUES[2]], True)
    with pytest.raises(HatakeError, match="no value of 作物, soil for these bands of image: swir2"):
        matched(CLEAN, [Band("red", 665), Band("swir2", 2190, 180)])


def test_a_stack_of_dates_keeps_its_order():
    stack = [Band(wavelength=wavelength) for wavelength in (665, 842, 665, 842)]
    assert matched("wavelength_nm,a\n665,1\n842,2\n665,3\n842,4\n", stack, [3, 4, 1])[0].ravel().tolist() == [3, 4, 1]


def test_without_wavelengths_rows_match_by_name_or_else_by_order():
    assert matched("band,a\nNIR,1\nred,2\n", [Band("red"), Band("nir")])[0].ravel().tolist() == [2, 1]
    values, warnings = matched(CLEAN, [Band()] * 4, [2, 3])
    assert (values.tolist(), "by order" in warnings) == (VALUES[1:3], True)
    with pytest.raises(HatakeError, match="4 rows for the 3 bands"):
        matched(CLEAN, [Band()] * 3)


def test_rows_named_by_colour_find_their_bands_in_any_order():
    bands = [Band("B4", 665), Band("B8", 842), Band("B12", 2190)]
    values, warnings = matched("band,a\nswir2,1\nnir,2\nred,3\n", bands)
    assert (values.ravel().tolist(), warnings) == ([3, 2, 1], "")
    with pytest.raises(HatakeError, match="not in the order"):
        matched("band,a\nnir,1\nx,2\ny,3\n", bands)


def test_column_names_are_safe_and_unique():
    names = ["Bare soil", "bare-soil", "=1+1", "水田", "<>", "observed"]
    expected = ["bare_soil_pct", "bare_soil_2_pct", "1_1_pct", "水田_pct", "endmember_pct", "observed_2_pct"]
    assert cover_columns(names, ["observed"]) == expected
