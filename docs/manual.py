"""Makes the HTML manual from the Markdown pages, with the standard library alone, as `make package` needs no more.

It knows the Markdown that the pages use: headings, paragraphs, flat lists, tables, fenced code, links, images, code,
bold and italics. A dialog's Help opens the section that has the line `Parameters: [Name](reference.md#id).`
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from pathlib import Path

DOCS = Path(__file__).resolve().parent
INLINE = re.compile(
    r"\\(?P<escaped>[^\w\s])|`(?P<code>[^`]+)`|(?P<image>!?)\[(?P<label>[^\]]+)\]\((?P<target>[^)\s]+)\)"
    r"|\*\*(?P<strong>(?:\\.|[^\\])+?)\*\*(?!\*)|\*(?P<em>[^*\s](?:\\.|[^*\\])*)\*",
    re.DOTALL,
)
BLOCK = re.compile(r"^```\w*\n(?P<code>(?s:.*?))^```$|^(?P<level>#+) (?P<heading>.+)|(?:^(?!```|#+ ).+\n?)+", re.M)
ITEM = re.compile(r"^(?:-|\d+\.) ", re.M)
PAGE = """<!DOCTYPE html>
<html lang="{language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="stylesheet" href="manual.css"></head>
<body><nav>{menu}</nav><main>
{body}
</main></body></html>
"""
# Windows and macOS drop the #section of a file's address when they open it, so each dialog has a file that leads there.
SIGNPOST = """<!DOCTYPE html>
<meta charset="utf-8"><meta http-equiv="refresh" content="0; url=../{target}"><title>Hatake</title>
<a href="../{target}">Hatake</a>
"""


def files() -> dict[str, bytes]:
    """The whole manual, by path within its folder."""
    sources = {path.name: path.read_text("utf-8") for path in [*DOCS.parent.glob("*.md"), *DOCS.glob("*.md")]}
    made = {address(name): _page(name, sources) for name in sources}
    guides = dict(guide_sections())
    for name in re.findall(r"^## (\w+)$", sources["reference.md"], re.M):
        made[f"help/{name}.html"] = SIGNPOST.format(target=address(guides.get(name, f"reference.md#{name}")))
        made[f"help/{name}.ja.html"] = SIGNPOST.format(target=f"reference.ja.html#{name}")
    copied = {path.name: path.read_bytes() for path in [DOCS / "manual.css", *DOCS.glob("*.png")]}
    return dict(sorted({**copied, **{name: text.encode() for name, text in made.items()}}.items()))


def guide_sections() -> Iterator[tuple[str, str]]:
    """Each algorithm's id, and the section that says how to use it, as `page.md#section`."""
    for path in sorted(DOCS.glob("*.md")):
        section = ""
        for block in BLOCK.finditer(path.read_text("utf-8")):
            if block["heading"]:
                section = anchor(block["heading"])
            elif block[0].startswith("Parameters: "):
                yield from ((name, f"{path.name}#{section}") for name in re.findall(r"reference\.md#(\w+)", block[0]))


def anchor(heading: str) -> str:
    """As GitHub makes it, so that a link works in both places."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def address(target: str) -> str:
    """Where a link of the Markdown pages leads in the manual, whose pages are all in one folder."""
    if ":" in target:
        return target
    return re.sub(r"\.md(?=#|$)", ".html", re.sub(r"^(docs|\.\.)/", "", target)).replace("README", "index")


def to_html(markdown: str) -> str:
    return "\n".join(map(_block, BLOCK.finditer(markdown)))


def _page(name: str, sources: dict[str, str]) -> str:
    is_japanese = name.endswith(".ja.md")
    front = "README.ja.md" if is_japanese else "README.md"
    contents = re.findall(r"^\| \[([^\]]+)\]\(docs/([\w.-]+)\)", sources[front], re.M)
    menu = []
    for label, page in [("Hatake", front), *contents]:
        current = ' aria-current="page"' if page == name else ""
        menu.append(f'<a href="{address(page)}"{current}>{html.escape(label)}</a>')
    title = html.escape(sources[name].partition("\n")[0].lstrip("# "))
    language = "ja" if is_japanese else "en"
    return PAGE.format(language=language, title=title, menu="".join(menu), body=to_html(sources[name]))


def _block(block: re.Match) -> str:
    text = block[0].strip()
    if block["code"] is not None:
        return f"<pre><code>{html.escape(block['code'])}</code></pre>"
    if block["heading"]:
        tag = f"h{len(block['level'])}"
        return f'<{tag} id="{anchor(block["heading"])}">{_inline(block["heading"])}</{tag}>'
    if text.startswith("|"):
        return _table(text)
    if ITEM.match(text):
        tag = "ul" if text.startswith("-") else "ol"
        return f"<{tag}>{''.join(f'<li>{_inline(item)}</li>' for item in ITEM.split(text)[1:])}</{tag}>"
    return f"<p>{_inline(text)}</p>"


def _table(text: str) -> str:
    head, rules, *rows = (re.split(r"(?<!\\)\|", line)[1:-1] for line in text.splitlines())
    classes = [' class="number"' if rule.strip().endswith(":") else "" for rule in rules]

    def row(cells: list[str], tag: str) -> str:
        contents = (_inline(cell.strip().replace("\\|", "|")) for cell in cells)
        return f"<tr>{''.join(f'<{tag}{kind}>{each}</{tag}>' for kind, each in zip(classes, contents))}</tr>\n"

    return f"<table>\n{row(head, 'th')}{''.join(row(cells, 'td') for cells in rows)}</table>"


def _inline(text: str) -> str:
    parts = []
    end = 0
    for match in INLINE.finditer(text):
        parts += [html.escape(text[end : match.start()]), _span(match)]
        end = match.end()
    return "".join(parts) + html.escape(text[end:])


def _span(match: re.Match) -> str:
    if match["escaped"]:
        return html.escape(match["escaped"])
    if match["code"]:
        return f"<code>{html.escape(match['code'])}</code>"
    if match["target"]:
        target = html.escape(address(match["target"]))
        if match["image"]:
            return f'<img src="{target}" alt="{html.escape(match["label"])}">'
        return f'<a href="{target}">{_inline(match["label"])}</a>'
    tag = "strong" if match["strong"] else "em"
    return f"<{tag}>{_inline(match[tag])}</{tag}>"
