"""A report as one HTML file, which loads nothing and runs nothing."""

import base64
from collections.abc import Sequence
from html import escape

from xlsemi.report.contents import Block, Items, Number, Picture, Report, SignOff, Sum, Table, Verdict
from xlsemi.report.rendering import GREY, NAVY, TINTS, drawn

_STYLE = f"""
body{{font:15px/1.4 Arial,sans-serif;max-width:60em;margin:1.5em auto;padding:0 1em;overflow-wrap:anywhere}}
h1,h2,th{{color:{NAVY}}} h1{{margin-bottom:0}} h2{{font-size:1.2em;border-bottom:2px solid;margin-top:1.8em}}
header p,figcaption{{color:{GREY}}} figcaption{{font-size:.87em}}
caption{{text-align:left;font-weight:bold;padding:.3em 0}}
.table{{overflow-x:auto;margin:.8em 0}}
table{{border-collapse:collapse;min-width:45%;font-size:.87em;overflow-wrap:normal}}
th{{background:#DCE6F1}} td,th{{padding:.2em .5em;text-align:left;border-bottom:1px solid #E5E7EB}}
.number{{text-align:right;white-space:nowrap}} .verdict{{padding:.7em 1em}} .verdict b{{font-size:1.4em;display:block}}
.pictures{{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(21em,100%),1fr));gap:1em}}
.sum{{font-weight:bold}} .note{{color:{GREY};font-size:.87em;margin:.2em 0}} ul{{margin:.2em 0 .8em}}
.sign{{display:flex;gap:.5em;margin:1em 0}} .sign div{{flex:1;min-height:4em;padding:.3em;border:1px solid {GREY}}}
figure{{margin:0;break-inside:avoid}} img{{width:100%}}
@media print{{body{{font-size:10pt}} .page{{break-before:page}} tr{{break-inside:avoid}} h2{{break-after:avoid}}}}
@page{{@bottom-right{{content:"Page " counter(page) " of " counter(pages);font:8pt Arial,sans-serif}}}}
"""
_STYLE += "".join(f".{x.replace(' ', '-')}{{background:{ground};color:{ink}}}" for x, (ground, ink) in TINTS.items())
_HEAD = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    f"<style>{_STYLE}</style>"
)


def report_html(report: Report) -> str:
    parts = [_HEAD, f"<title>{escape(report.title)}</title>"]
    parts.append(f"<header><h1>{escape(report.title)}</h1><p>{escape(report.heading)}</p></header>")
    for title, section in report.on_pages():
        opening = '<section class="page">' if section.begins_page else "<section>"
        parts += [f"{opening}<h2>{escape(title)}</h2>", *map(_block, section.on_page()), "</section>"]
    return "\n".join([*parts, "</html>"])


def _block(block: Block) -> str:
    if isinstance(block, str):
        return f"<p>{escape(block)}</p>"
    if isinstance(block, Verdict):
        return f'<p class="verdict {block.word}"><b>Verdict: {block.word}</b>{escape(block.text)}</p>'
    if isinstance(block, Items):
        return f"<b>{escape(block.caption)}</b><ul>{''.join(f'<li>{escape(text)}</li>' for text in block.texts)}</ul>"
    if isinstance(block, SignOff):
        boxes = (f'<div><b>{role}</b><p class="note">{block.hint}</p></div>' for role in block.roles)
        return f'<div class="sign">{"".join(boxes)}</div>'
    return _table(block) if isinstance(block, Table) else f'<div class="pictures">{"".join(map(_picture, block))}</div>'


def _table(table: Table) -> str:
    def cell(tag: str, text: str, is_number: bool) -> str:
        kind = "number" if is_number else text.replace(" ", "-") if text in TINTS else ""
        kind = f"{kind} sum".strip() if isinstance(text, Sum) else kind
        return f'<{tag} class="{kind}">{escape(text)}</{tag}>' if kind else f"<{tag}>{escape(text)}</{tag}>"

    on_right = [any(isinstance(x, Number) for x in column) for column in zip(*table.rows, strict=True)]
    lines = [("th", table.header), *(("td", row) for row in table.rows)]
    rows = ("<tr>" + "".join(map(cell, [tag] * len(row), _stressed(row), on_right)) + "</tr>" for tag, row in lines)
    caption = f"<caption>{escape(table.caption)}</caption>" if table.caption else ""
    note = f'<p class="note">{escape(table.note)}</p>' if table.note else ""
    return f'<div class="table"><table>{caption}{"".join(rows)}</table>{note}</div>'


def _stressed(row: Sequence[str]) -> Sequence[str]:
    return list(map(Sum, row)) if isinstance(row[0], Sum) else row


def _picture(picture: Picture) -> str:
    source, caption = base64.b64encode(drawn(picture, "svg")).decode(), escape(picture.caption)
    image = f'<img alt="{caption}" src="data:image/svg+xml;base64,{source}">'
    return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
