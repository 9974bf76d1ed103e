"""Writes the reference and the troubleshooting page from the code, in both languages. Run it with `make docs`."""

from __future__ import annotations

import html
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

DOCS = Path(__file__).resolve().parent
sys.path[:0] = [str(DOCS), str(DOCS.parent / "i18n")]

from catalogue import CONTEXT, source_texts  # noqa: E402
from manual import guide_sections  # noqa: E402

GROUPS = ("prepare", "classify", "assess", "change", "paddy", "workflows")
SHARED_BY = 3
# The first pattern that a message's file matches gives its section.
TOPICS = {
    "Dask cluster": r"cluster",
    "Satellite products and stacks": r"product|scene|stack|spectral|indices|mosaic",
    "Time series and paddy": r"phenology|paddy|series|cycles|wavelet|dates|ndvi",
    "Unmixing and endmembers": r"unmix|endmember|spectra|cover",
    "Pan-sharpening and change": r"sharpen|change",
    "Areas and accuracy": r"assess|area|accura|valid|parcel|composite|class_raster|reference",
    "Training and classification": r"classif|training|signature|feature|labels",
    "Files, rasters and layers": r"",
}
TYPES = {
    "source": "features",
    "multilayer": "rasters",
    "rasterDestination": "raster file",
    "sink": "table or layer",
    "fileDestination": "file",
    "folderDestination": "folder",
    "field": "column",
    "enum": "choice",
    "string": "text",
}
REFERENCE = """# Algorithm reference

Generated from the algorithms by `make docs`. Run one with `qgis_process run hatake:ID -- NAME=value …`.
Required parameters are in bold. An optional output is made only if it is given.

| Group | Algorithm | Id |"""
TROUBLESHOOTING = """# Troubleshooting

Every error and warning, generated from the code by `make docs`. Search for a few words of yours; *italics*
stand for your own names and numbers. An error stops the run and leaves earlier files as they were.
A warning means that something was dropped or guessed, or that the result deserves less trust."""
# The pages' own words. All the rest comes from the plugin's catalogue.
JAPANESE = {
    REFERENCE: """# アルゴリズムリファレンス

`make docs` でアルゴリズムから生成しています。端末では `qgis_process run hatake:ID -- NAME=value …` で実行します。
太字は必須のパラメータです。任意の出力は、指定したときだけ作られます。

| グループ | アルゴリズム | ID |""",
    TROUBLESHOOTING: """# トラブルシューティング

`make docs` でコードから生成した、すべてのエラーと警告です。表示された文の一部で検索してください。
斜体の部分には、実際の名前や数値が入ります。
エラーでは処理が止まり、既存のファイルはそのまま残ります。
警告は、何かを除外または推測したこと、あるいは結果の信頼性が低いことを示します。""",
    "How to use it": "使い方（英語）",
    "| Name | Type | Default | Meaning |": "| 名前 | 型 | 既定値 | 意味 |",
    "Numbers returned:": "返される数値:",
    "Shared parameters": "共通のパラメータ",
    "Choices:": "選択肢:",
    ". ": "。",
    "| Kind | Message | Remedy |": "| 種類 | メッセージ | 対処 |",
    "Error": "エラー",
    "Warning": "警告",
    "Dask cluster": "Daskクラスタ",
    "Satellite products and stacks": "衛星プロダクトとスタック",
    "Time series and paddy": "時系列と水田",
    "Unmixing and endmembers": "ミクセル分解とエンドメンバー",
    "Pan-sharpening and change": "パンシャープンと変化",
    "Areas and accuracy": "面積と精度",
    "Training and classification": "トレーニングと分類",
    "Files, rasters and layers": "ファイル、ラスタ、レイヤ",
}


def reference_page(algorithms: list, say: Callable[[str], str]) -> str:
    ordered = sorted(algorithms, key=lambda each: (GROUPS.index(each.groupId()), each.name()))
    guides = dict(guide_sections())
    lines = [
        say(REFERENCE),
        "|---|---|---|",
        *(f"| {each.group()} | [{each.displayName()}](#{each.name()}) | `{each.name()}` |" for each in ordered),
    ]
    rows = {each.name(): {p.name(): _parameter_row(p, say) for p in each.parameterDefinitions()} for each in ordered}
    uses = Counter(pair for own in rows.values() for pair in own.items())
    # Of a name's several meanings, only the commonest can be listed once.
    shared = {name: row for (name, row), count in reversed(uses.most_common()) if count >= SHARED_BY}
    header = [say("| Name | Type | Default | Meaning |"), "|---|---|---|---|"]
    lines += [
        "",
        "## shared",
        "",
        f"**{say('Shared parameters')}**",
        "",
        *header,
        *(shared[name] for name in sorted(shared)),
    ]
    for algorithm in ordered:
        help_text = _markdown(html.unescape(algorithm.shortHelpString())).replace("\n", "\n\n")
        guide = f" · [{say('How to use it')}]({guides[algorithm.name()]})" if algorithm.name() in guides else ""
        lines += ["", f"## {algorithm.name()}", "", f"**{algorithm.displayName()}**{guide}", "", help_text, ""]
        own = rows[algorithm.name()]
        lines += [*header, *(row for name, row in own.items() if shared.get(name) != row)]
        if common := [row.split(" | ")[0][2:] for name, row in own.items() if shared.get(name) == row]:
            lines += ["", f"[{say('Shared parameters')}](#shared): {', '.join(common)}"]
        if numbers := [each for each in algorithm.outputDefinitions() if each.type() == "outputNumber"]:
            lines += [
                "",
                say("Numbers returned:"),
                "",
                *(f"- `{each.name()}`: {each.description()}" for each in numbers),
            ]
    return "\n".join(lines) + "\n"


def troubleshooting_page(texts: list, say: Callable[[str], str]) -> str:
    sections: dict[str, dict[str, str]] = {topic: {} for topic in TOPICS}
    for text, marker, file in texts:
        if text and marker in ("HatakeError", "Caution"):
            topic = next(topic for topic, pattern in TOPICS.items() if re.search(pattern, file))
            sections[topic][text] = "Error" if marker == "HatakeError" else "Warning"
    lines = [say(TROUBLESHOOTING)]
    for topic in reversed(TOPICS):
        lines += ["", f"## {say(topic)}", "", say("| Kind | Message | Remedy |"), "|---|---|---|"]
        for text, kind in sorted(sections[topic].items(), key=lambda item: item[1]):
            cause, remedy = map(_markdown, split_remedy(QCoreApplication.translate(CONTEXT, text)))
            lines.append(re.sub(r"\{(\w+)[^}]*\}", r"*\1*", f"| {say(kind)} | {cause} | {remedy} |"))
    return "\n".join(lines) + "\n"


def split_remedy(text: str) -> tuple[str, str]:
    """A message's first sentence is its cause, and the rest says what to do."""
    cause, *remedy = re.split(r"(?<=\.) |(?<=。)", text, maxsplit=1)
    return cause, "".join(remedy)


def _parameter_row(parameter, say: Callable[[str], str]) -> str:
    default = parameter.defaultValue()
    meaning = parameter.description() + say(". ") + parameter.help()
    if parameter.type() == "enum":
        options = "; ".join(f"{i} {option}" for i, option in enumerate(parameter.options()))
        meaning += f" {say('Choices:')} {options}{say('. ').strip()}"
    if isinstance(default, (bool, float)):
        default = str(default).lower().removesuffix(".0")
    is_required = default is None and not parameter.checkValueIsAcceptable(None)
    name = f"**`{parameter.name()}`**" if is_required else f"`{parameter.name()}`"
    kind = TYPES.get(parameter.type(), parameter.type())
    return f"| {name} | {kind} | {'' if default is None else default} | {_markdown(meaning)} |"


def _markdown(text: str) -> str:
    return re.sub(r"([|<*])", r"\\\1", text)


def pages() -> dict[str, str]:
    algorithms = QgsApplication.processingRegistry().providerById("hatake").algorithms()
    texts = list(source_texts())
    made = {"reference.md": reference_page(algorithms, str), "troubleshooting.md": troubleshooting_page(texts, str)}
    translator = QTranslator()
    translator.load(str(DOCS.parent / "i18n" / "hatake_ja.qm"))
    QCoreApplication.installTranslator(translator)
    try:
        made["reference.ja.md"] = reference_page([each.create() for each in algorithms], JAPANESE.__getitem__)
        made["troubleshooting.ja.md"] = troubleshooting_page(texts, JAPANESE.__getitem__)
    finally:
        QCoreApplication.removeTranslator(translator)
    return made


if __name__ == "__main__":
    sys.path.append(str(DOCS.parent / "tests"))
    import conftest  # noqa: F401 (registers the package)

    from support.qgis_app import start_qgis

    start_qgis()
    for name, content in pages().items():
        (DOCS / name).write_text(content, "utf-8")
