"""The HTML tables that a notebook shows."""

from collections.abc import Mapping, Sequence
from html import escape

# The label and the cells of each row. A row without a label has the headings of the columns.
Block = Sequence[tuple[str, Sequence[str]]]


def side_by_side(blocks: Mapping[str, Block]) -> str:
    """Blocks with the same shape and labels, under their headings. Cells that differ are marked."""
    heads = "".join(
        f'<th colspan="{1 + (len(block[0][1]) if block else 0)}">{escape(heading)}</th>'
        for heading, block in blocks.items()
    )
    head = f"<thead><tr>{heads}</tr></thead>" if any(blocks) else ""
    body = "".join(f"<tr>{_row(parts)}</tr>" for parts in zip(*blocks.values(), strict=True))
    return f"<table>{head}<tbody>{body}</tbody></table>"


def _row(parts: Sequence[tuple[str, Sequence[str]]]) -> str:
    """From the same row of each block. Each part keeps its label, which also sets the blocks apart."""
    marks = [len(set(texts)) > 1 for texts in zip(*(cells for _, cells in parts), strict=True)]
    html = ""
    for label, cells in parts:
        tag = "td" if label else "th"
        html += f"<th>{escape(label)}</th>"
        for text, is_marked in zip(map(escape, cells), marks):
            html += f"<{tag}><mark>{text}</mark></{tag}>" if is_marked else f"<{tag}>{text}</{tag}>"
    return html
