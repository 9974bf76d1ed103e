"""The colour of a class, from its name: the same on every map, and blue only for water."""

from __future__ import annotations

import colorsys
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

OTHER_COLOUR, UNCLASSIFIED_COLOUR = "#d9d4c7", "#e4e4e4"
# For what needs the user's attention. No class gets a colour near it.
FLAG_COLOUR = "#ff00c8"

# Whole names, so that "wheat, then rice" takes neither crop's colour.
_KNOWN = {
    "#e69f00": r"(winter )?(wheat|cereals?)|(秋まき|冬)?小麦|コムギ|麦類?|double( rice| crop(ping)?)?|二[期毛]作",
    "#f0e442": r"maize|corn|とうもろこし|トウモロコシ|デントコーン|single( rice| crop(ping)?)?|一[期毛]作",
    "#35c48b": r"(paddy )?rice|padd(y|ies)|paddy fields?|水稲|水田|稲|イネ|米|田",
    "#8a8a1e": r"soya?( ?beans?)?|大豆|ダイズ",
    "#cc79a7": r"cotton|綿花?|ワタ",
    "#8c510a": r"(winter )?barley|大麦|オオムギ",
    "#8e44ad": r"cabbages?|vegetables?|キャベツ|野菜",
    "#882255": r"(sugar ?)?beets?|てん菜|テンサイ|甜菜|ビート|triple( rice| crop(ping)?)?|三[期毛]作",
    "#d55e00": r"potato(es)?|ばれいしょ|バレイショ|馬鈴薯|じゃがいも|ジャガイモ",
    "#9bd770": r"grass(land)?|pasture|meadow|牧?草地|牧草",
    "#3f9b35": r"orchards?|vegetation|果樹園?|植生",
    "#14532d": r"forests?|woods|woodland|trees?|森林?|山?林|樹林地?",
    "#4a1d5e": r"vineyards?|grapes?|ぶどう|ブドウ",
    "#555555": r"town|urban|city|built ?up|buildings?|settlements?|市街地?|都市|建物|宅地",
    "#c9ab8a": r"bare( land| soil| ground)?|barren|soil|fallow|裸地|土壌?|休耕地?",
    OTHER_COLOUR: r"others?|その他",
    UNCLASSIFIED_COLOUR: r"unclassified",
}
_WATER = (
    r"((open|deep|shallow|clear|turbid|fresh|permanent|seasonal|inland|surface) )?"
    r"(water( ?bod(y|ies))?|rivers?|lakes?|(fish ?)?ponds?|sea|ocean|canals?|reservoirs?)( ?\d+)?"
    r"|水[域面部]?\d*|河川|川|湖沼?|(ため|溜)?池|海域?|水路"
)
_BLUES = ("#0072b2", "#56b4e9", "#0b2f7a", "#a8dcf5")

# For all other names. Chosen to lie far from each other and from the colours above, by CIEDE2000.
PALETTE = (
    "#b40f1e", "#00ffa5", "#ffb4ff", "#4b6900", "#ff964b", "#3c2d3c", "#b469e1", "#ffe1a5",
    "#0f8769", "#ff5a5a", "#a57800", "#b4d2c3", "#876978", "#4b1e00", "#c3a5a5", "#878778",
)  # fmt: skip
_SPREAD_COLOURS = 600


def class_colours(names: Iterable[str], given: Mapping[str, str]) -> dict[str, str]:
    """A different colour for each name that is not `given` one.

    Where two names want one colour the earlier keeps it, so a name added at the end changes no other.
    """
    colours = dict(given)
    taken = set(colours.values())
    further = _further_colours()
    for name in names:
        if name not in colours:
            colours[name] = next(colour for each in (_wishes(name), further) for colour in each if colour not in taken)
            taken.add(colours[name])
    return colours


def _wishes(name: str) -> Iterator[str]:
    key = re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", name).casefold()).strip()
    if re.fullmatch(_WATER, key):
        yield from _BLUES
    yield from (colour for colour, pattern in _KNOWN.items() if re.fullmatch(pattern, key))
    if numbered := re.fullmatch(r"\D*(\d{1,2})", key):  # so that the classes of a series never want one colour
        yield PALETTE[(int(numbered[1]) - 1) % len(PALETTE)]
    for colours in (PALETTE, _KNOWN.keys() - {OTHER_COLOUR, UNCLASSIFIED_COLOUR}):
        yield from sorted(colours, key=lambda colour: hashlib.sha256(ascii((key, colour)).encode()).digest())


def _further_colours() -> Iterator[str]:
    """From crimson to green, each far from the last. After the first few hundred, any colour at all."""
    for index in range(_SPREAD_COLOURS):
        hue = (index * 0.381966 % 1 * 0.48 - 0.06) % 1
        rgb = colorsys.hls_to_rgb(hue, (0.3, 0.45, 0.6, 0.75)[index % 4], (0.8, 0.55, 0.35)[index % 3])
        yield "#" + bytes(round(255 * part) for part in rgb).hex()
    # An odd step goes through every colour once.
    yield from (f"#{index * 0x9E3779 % 2**24:06x}" for index in range(1, 2**24))
