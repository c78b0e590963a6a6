"""A Plotly figure as plain data. Plotly's own classes would cost a page more than all its queries."""

import html
from dataclasses import dataclass, field
from typing import Any

Spec = dict[str, Any]

INK = "#1c2733"
MUTED = "#5b6878"
GRID = "#e6eaef"
FONT = "Inter, -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif"


@dataclass(frozen=True)
class Chart:
    key: str
    title: str
    caption: str = ""
    traces: list[Spec] = field(default_factory=list)
    layout: Spec = field(default_factory=dict)
    why_empty: str = ""
    """Shown in place of a chart with no traces."""
    steps: list[Spec] = field(default_factory=list)
    """Other traces to show in turn, for a chart that a slider drives."""

    @property
    def spec(self) -> Spec:
        return {"title": label(self.title), "data": self.traces, "layout": _LAYOUT | self.layout, "steps": self.steps}

    @property
    def can_turn(self) -> bool:
        return any("z" in trace and trace.get("type") != "heatmap" for trace in self.traces)

    @property
    def height(self) -> int:
        return self.spec["layout"]["height"]


_LAYOUT: Spec = {
    "height": 380,
    "font": {"family": FONT, "size": 12, "color": INK},
    "margin": {"l": 60, "r": 16, "t": 36, "b": 48},
    "paper_bgcolor": "white",
    "plot_bgcolor": "white",
    "hovermode": "closest",
    "hoverlabel": {"bgcolor": "white", "font": {"color": INK}, "align": "left"},
    "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    # Keeps the reader's zoom and hidden series when a live page redraws.
    "uirevision": "kept",
}


def label(text: str) -> str:
    """Text that Plotly shows as it is: it renders tags in labels, and fills in %{...} in hover templates."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def axis(title: str = "", **more: Any) -> Spec:
    lines = {"gridcolor": GRID, "linecolor": "#b8c1cc", "showline": True, "zeroline": False, "automargin": True}
    return {"title": {"text": title, "standoff": 8}} | lines | more


def hover(texts: list[str]) -> Spec:
    return {"hovertext": texts, "hoverinfo": "text"}


def level(y: float, text: str = "", yref: str = "y") -> Spec:
    """A horizontal reference line, which the axis always makes room for."""
    name = {"text": text, "textposition": "end", "font": {"size": 11, "color": MUTED}, "yanchor": "bottom"}
    line = {"color": MUTED, "width": 1, "dash": "dash" if text else "solid"}
    across = {"xref": "paper", "x0": 0, "x1": 1}
    return {"type": "line", "yref": yref, "y0": y, "y1": y, "line": line, "label": name, "layer": "below"} | across
