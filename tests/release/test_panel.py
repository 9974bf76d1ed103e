"""The panel in desktop QGIS, worked with clicks and keys: in English, and after a restart in Japanese."""

from pathlib import Path

import pytest

from support.desktop import run_in_desktop

STEPS = Path(__file__).with_name("panel_steps.py")
CHOICES = ["cabbage", "forest", "maize", "rice", "soybean", "town", "water", "wheat", "other", "?"]


def test_spots_are_answered_mapped_again_and_found_after_a_restart(tmp_path):
    for name in ("first", "second"):
        (tmp_path / name).mkdir()
    first = run_in_desktop(STEPS, tmp_path / "first")
    assert not first["loaded_early"]
    inspected = first["inspected"]
    assert inspected["codes"][0] == inspected["codes"][1]
    assert (inspected["is_waited_for"], inspected["chart"], inspected["classes"]) == (False, "NDVI by date", 8)
    assert first["probabilities"][0][0] == inspected["name"]
    assert sum(value for _, value in first["probabilities"]) == pytest.approx(1, abs=1e-3)

    assert first["while_labelling"] == [False, None, ""]
    answers = [[number, 1, answer] for number, answer in enumerate([*first["given"], "?"], 1)]
    assert first["saved_at_once"] == [answers[0], *([number, 1, ""] for number in range(2, 6))]
    assert first["count"] == "Point 5\nAnswered: 4 of 5. Cannot tell: 1."
    assert first["maps"] == {"crops-round2": True, "crops": False}
    assert first["stored"] == [*answers, *([number, 2, ""] for number in range(5, 10))]
    assert (first["continued"], first["editing"]) == ([5, False], False)
    assert first["closed"] == [True, True]

    second = run_in_desktop(STEPS, tmp_path / "second", "ja_JP")
    assert (second["resumed_at"], second["map"], second["charts"] > 1) == (5, "crops-round3", True)
    assert second["stored"] == [*answers, [5, 2, "cabbage"], *([number, 3, ""] for number in range(6, 11))]
    for name in ("spots_form", "points_form", "form_without_style"):
        form = second[name]
        assert form["choices"] == CHOICES
        assert {"id", "true_class"} <= {*form["form"]} & {*form["table"]}
        assert not {"stratum", "weight", "stratum_ha"} & {*form["form"], *form["table"]}
        assert form["title"] == '"id"'
    assert "round" in second["spots_form"]["table"]
    assert (second["cycles"]["codes"], second["cycles"]["crops"]) == ([2, 2], 2)
    assert second["left_behind"] == []


def test_an_image_becomes_a_named_map_with_nothing_drawn(tmp_path):
    seen = run_in_desktop(STEPS.with_name("start_steps.py"), tmp_path)
    assert seen["first_buttons"] == ["other", "?"]
    assert sorted(seen["typed_buttons"]) == sorted(CHOICES)
    assert seen["added"][0] == seen["added"][1]
    assert seen["named"] > 0.7
    assert seen["can_continue"]
    assert seen["trained"] == seen["mapped"] == ["maize"] * 3 + ["rice"] * 3 + ["wheat"] * 3
    assert seen["map"] == "season-2-crops"
