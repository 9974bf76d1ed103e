from pathlib import Path

import pytest
from qgis.core import Qgis

from support.desktop import run_in_desktop

COVERS = ["cabbage", "forest", "maize", "rice", "soybean", "town", "water", "wheat"]


@pytest.mark.parametrize(
    ("locale", "title", "layer", "word", "rest"),
    [
        ("en_US", "Reliability classification", "Reliability classes: July", "Report", "Unclassified"),
        ("ja_JP", "信頼度による分類", "信頼度による分類: July", "レポート", "未分類"),
    ],
)
def test_dialog_batch_and_disabling_in_desktop_qgis(tmp_path, locale, title, layer, word, rest):
    seen = run_in_desktop(Path(__file__).with_name("desktop_steps.py"), tmp_path, locale)
    assert seen["plugin"].startswith(str(tmp_path))
    assert title.lower() in seen["title"].lower()
    # Later releases of QGIS head the legend with the band's name.
    assert {name: legend[-9:] for name, legend in seen["legends"].items()} == {layer: [*COVERS, rest]}
    assert len(seen["legends"][layer]) <= 10
    assert {name: legend[-8:] for name, legend in seen["batch"].items()} == {"row0": COVERS, "row1": COVERS}
    assert len({name for name in seen["reports"] if f": {word}" in name}) == 4
    if Qgis.QGIS_VERSION_INT >= 33200:
        assert seen["from_the_top"] in (["Fractions: July", "Residual: July"], ["被覆率: July", "残差: July"])
    assert seen["columns"] == {
        "classify": ["Crop_Type", "", "sown", "crop", "label", "fid"],
        "accuracy": ["Crop_Type", "", "sown", "true_class", "label", "fid"],
    }
    assert (seen["before"]["word"], seen["before"]["algorithms"] > 0) == (word, True)
    assert seen["disabled"] == {"algorithms": 0, "has_modules": False, "word": "Report"}
    assert seen["enabled"] == seen["before"]
