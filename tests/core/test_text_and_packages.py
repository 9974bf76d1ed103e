import pytest

from hatake.core.base.messages import HatakeError
from hatake.core.base.packages import require
from hatake.core.base.text import decode_text


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("小麦", "cp932"),
        ("小麦", "euc-jp"),
        ("пшеница", "cp1251"),
        ("řepka", "cp1250"),
        ("maíz", "cp1252"),
        ("a", "utf-16"),
    ],
)
def test_text_is_utf_8_or_is_refused(name, encoding):
    table = f"band,{name},soil\r\n1,0.1,0.2\r\n"
    assert decode_text(table.encode("utf-8-sig"), "a.csv") == decode_text(table.encode(), "a.csv") == table
    with pytest.raises(HatakeError, match=r"a\.csv is in another encoding than UTF-8"):
        decode_text(table.encode(encoding), "a.csv")


@pytest.mark.parametrize("kind", ["ValueError", "ImportError", "AttributeError", "OSError", "SystemExit"])
def test_a_package_that_breaks_on_import_gives_its_reason(kind, tmp_path, monkeypatch):
    (tmp_path / "broken_package.py").write_text(f"raise {kind}('dtype size\\nchanged')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(HatakeError, match=rf"is installed, but could not be loaded \({kind}: dtype size changed\)"):
        require("broken_package")
