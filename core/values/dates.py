"""Reads dates as products state them and as people write them: in names, metadata, lists and parameters."""

from __future__ import annotations

import calendar
import datetime
import re
import unicodedata
from collections.abc import Sequence

from ..base.limits import MAX_DATES
from ..base.messages import HatakeError

_YEAR = r"(?P<year>19[7-9]\d|20\d\d)"
_MONTHS = ("january", "february", "march", "april", "may", "june", "july", "august", "september", "october",
           "november", "december")  # fmt: skip
_MONTH = rf"(?<![a-z])(?P<month>{'|'.join(f'{name}|{name[:3]}' for name in _MONTHS)}|sept)(?![a-z])\.?"
_DAY = r"(?<![a-z\d])(?P<day>\d\d?)(?:st|nd|rd|th)?"
_ERAS = {"昭和": 1925, "平成": 1988, "令和": 2018, "H": 1988, "R": 2018}
_YEAR_FIRST = tuple(map(re.compile, (
    rf"(?<!\d){_YEAR}[-_./年] ?(?P<month>\d\d?)[-_./月] ?(?P<day>\d\d?)(?!\d)",
    rf"(?<!\d){_YEAR}(?P<month>\d\d)(?P<day>\d\d)(?:[0-2]\d[0-5]\d(?:\d\d)?)?(?!\d)",
    rf"(?<![A-Za-z])L[COTEM]\d{{7}}{_YEAR}(?P<doy>\d{{3}})[A-Z]{{3}}",
    rf"(?<![A-Za-z])(?:A|doy|DOY){_YEAR}(?P<doy>\d{{3}})(?:\d{{6}})?(?!\d)",
    rf"\.{_YEAR}(?P<doy>\d{{3}})(?:T\d{{6}}|\.v\d)",
    rf"(?:M[OYC]D|VNP)\d\d\w{{0,60}}?_{_YEAR}_(?P<doy>\d{{3}})(?!\d)",
    # ASTER gives the month first, and then the day of processing year first.
    rf"AST_?\w{{2,5}}_00\d(?P<month>\d\d)(?P<day>\d\d){_YEAR}\d{{6}}",
    r"(?P<era>昭和|平成|令和) ?(?P<year>\d\d?|元)[年./] ?(?P<month>\d\d?)[月./] ?(?P<day>\d\d?)(?!\d)",
    r"(?<![A-Za-z\d])(?P<era>[HR])(?P<year>\d\d?)[./](?P<month>\d\d?)[./](?P<day>\d\d?)(?![\d.]\d|\d)",
)))  # fmt: skip
_NAMED = tuple(re.compile(pattern, re.IGNORECASE) for pattern in (
    rf"(?<!\d){_YEAR}[-_./ ]{_MONTH}[-_./ ]{_DAY}(?!\d)",
    rf"{_DAY}[-_./ ]*{_MONTH}[-_./, ]*{_YEAR}(?!\d)",
    rf"{_MONTH} *{_DAY}[, ]+{_YEAR}(?!\d)",
    rf"{_DAY}[-_./ ]?{_MONTH}[-_./ ]?(?P<year>\d\d)(?![\d:])",
))  # fmt: skip
_SECONDS = {"day": 86_400, "hou": 3_600, "min": 60, "sec": 1, "mil": 1e-3}


def find_date(text: str) -> datetime.date | None:
    """The first date in `text` that can be read in only one way. In product names the acquisition precedes the
    processing date."""
    found = [(m.start(), date) for each in _YEAR_FIRST for m in each.finditer(text) if (date := _matched(m))]
    if found:
        return min(found)[1]
    return next((_matched(match) for pattern in _NAMED if (match := pattern.search(text))), None)


def date_on_axis(value: str, units: str, calendar_name: str) -> datetime.date | None:
    """A time as NetCDF files state it, in `units` such as "days since 1970-01-01"."""
    match = re.match(r"\s*(\w{3})\w* since (\d{1,4})-(\d\d?)-(\d\d?)(?:[ t](\d\d?):(\d\d?))?", units.lower())
    if match is None or match[1] not in _SECONDS or not re.fullmatch("|standard|.*gregorian", calendar_name.lower()):
        return None
    try:
        origin = datetime.datetime(*(int(part or 0) for part in match.groups()[1:]))  # type: ignore[arg-type]
        return (origin + datetime.timedelta(seconds=float(value) * _SECONDS[match[1]])).date()
    except (ValueError, OverflowError):
        return None


def _matched(match: re.Match[str]) -> datetime.date | None:
    parts = match.groupdict()
    year = int(parts["year"].replace("元", "1"))
    if year < 100:
        year += _ERAS[parts["era"]] if "era" in parts else 1900 if year >= 70 else 2000
    if "doy" in parts:
        is_real = 1 <= int(parts["doy"]) <= 365 + calendar.isleap(year)
        return datetime.date(year, 1, 1) + datetime.timedelta(int(parts["doy"]) - 1) if is_real else None
    named = (number for number, name in enumerate(_MONTHS, 1) if name.startswith(parts["month"].casefold()))
    return _date(year, next(named, parts["month"]), parts["day"])


_YEAR_LAST = re.compile(rf"(?<!\d)(\d\d?)[-_./](\d\d?)[-_./]{_YEAR}(?!\d)")
_BARE_DAY_OF_YEAR = re.compile(r"\W*((?:19|20)\d\d)[-_]?(\d{3})\W*")
# A row may begin with a spreadsheet's error, such as #N/A.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])")
_DATE_LIKE = re.compile(r"\d[-_./]\d\d?[-_./]\d|\d{5}")


def dates_in(texts: Sequence[str], source: str) -> list[datetime.date | None]:
    """The date in each text. Where the year comes last, the texts together must show which is the day."""
    texts = [unicodedata.normalize("NFKC", text) for text in texts]
    found = [_plain_date(text) for text in texts]
    late = {i: match for i, text in enumerate(texts) if not found[i] and (match := _YEAR_LAST.search(text))}
    day_first, month_first = ({i: _date(m[3], m[a], m[b]) for i, m in late.items()} for a, b in ((2, 1), (1, 2)))
    possible = [reading for reading in (day_first, month_first) if all(reading.values())]
    if len(possible) != 1 and day_first != month_first:
        raise HatakeError(
            "In {source}, it is ambiguous which is the day and which the month in {text}. "
            "Write the dates year first, as 2022-01-05.",
            source=source,
            text=next(match[0] for i, match in late.items() if day_first[i] != month_first[i]),
        )
    return [(possible or [day_first])[0].get(index, date) for index, date in enumerate(found)]


def parse_date_list(text: str, source: str) -> list[datetime.date]:
    """One date a line, among any other cells, or all on one line. Titles, blank rows and comments are skipped."""
    numbered = enumerate(text.replace("\0", "").splitlines(), 1)
    lines = [(n, line[:500]) for n, line in numbered if re.search(r"\w", line) and not _COMMENT.match(line)]
    if len(lines) == 1:
        cells = re.split(r"[,;\t]", text.splitlines()[lines[0][0] - 1])
        if sum(bool(_DATE_LIKE.search(cell)) for cell in cells) > 1:
            lines = [(lines[0][0], cell[:500]) for cell in cells if re.search(r"\w", cell)]
    check_date_count(len(lines) - 10, source)
    dates = dates_in([line for _, line in lines], source)
    has_begun = False
    for (number, line), date in zip(lines, dates):
        if date is None and (has_begun or _DATE_LIKE.search(line)):
            raise HatakeError(
                "Line {number} of {source} holds no valid date: {text}. Write one date a line, as 2022-01-05.",
                number=number,
                source=source,
                text=line.strip()[:60],
            )
        has_begun = has_begun or date is not None
    found = [date for date in dates if date]
    if not found:
        raise HatakeError(
            "No date could be read in {source}. Save it as plain text or CSV, with one date a line, as 2022-01-05.",
            source=source,
        )
    check_date_count(len(found), source)
    return found


def parse_date(text: str | datetime.date | None) -> datetime.date | None:
    """A date parameter, which may be empty."""
    if not isinstance(text, str):
        return text.date() if isinstance(text, datetime.datetime) else text
    date = dates_in([text], text)[0]
    if date is None and text.strip():
        raise HatakeError("{text} is not a date. Write it year first, as 2022-01-05.", text=text)
    return date


def years_later(date: datetime.date, years: int) -> datetime.date:
    """The same day of the year, with 28 February for the 29th where there is none."""
    first = date.replace(year=min(max(date.year + years, datetime.MINYEAR), datetime.MAXYEAR), day=1)
    later = first + datetime.timedelta(date.day - 1)
    return later - datetime.timedelta(later.month != date.month)


def check_date_count(count: int, source: str) -> None:
    if count > MAX_DATES:
        raise HatakeError(
            "{source} has more than {limit} dates, which is the limit. Keep only the years that you need.",
            source=source,
            limit=MAX_DATES,
        )


def _plain_date(text: str) -> datetime.date | None:
    if match := _BARE_DAY_OF_YEAR.fullmatch(text):
        text = f"A{match[1]}{match[2]}"
    return find_date(text)


def _date(*parts: str | int) -> datetime.date | None:
    try:
        return datetime.date(*map(int, parts))
    except ValueError:
        return None
