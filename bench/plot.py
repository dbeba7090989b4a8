"""The speed ratios as a bar chart, in SVG."""

from collections.abc import Sequence

ROW, TOP, LABELS, PANEL, GAP = 20, 44, 120, 300, 50


def panel(left: int, title: str, colour: str, ratios: Sequence[float]) -> list[str]:
    scale = (PANEL - 40) / max(ratios)
    parts = [f'<text x="{left}" y="22" font-weight="bold">{title}</text>']
    for row, ratio in enumerate(ratios):
        top, width = TOP + row * ROW, ratio * scale
        parts.append(f'<rect x="{left}" y="{top}" width="{width:.1f}" height="14" fill="{colour}"/>')
        parts.append(f'<text x="{left + max(width, scale) + 5:.1f}" y="{top + 11}">{ratio:.2f}</text>')
    level, bottom = f"{left + scale:.1f}", TOP + len(ratios) * ROW
    parts.append(f'<path d="M{level} {TOP - 4}V{bottom}" stroke="#222" stroke-dasharray="3 3"/>')
    parts.append(f'<text x="{level}" y="{bottom + 14}" text-anchor="middle">same speed</text>')
    return parts


def chart(names: Sequence[str], engine: Sequence[float], native: Sequence[float]) -> str:
    width, height = LABELS + 2 * PANEL + GAP, TOP + len(names) * ROW + 26
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="12" fill="#222">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for row, name in enumerate(names):
        parts.append(f'<text x="{LABELS - 8}" y="{TOP + row * ROW + 11}" text-anchor="end">{name}</text>')
    parts += panel(LABELS, "certes run: times as fast as ocamlrun", "#3b6ea5", engine)
    parts += panel(LABELS + PANEL + GAP, "certes build: times as fast as ocamlopt", "#c8742c", native)
    return "\n".join([*parts, "</svg>", ""])
