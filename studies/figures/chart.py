"""A Plotly figure as plain data. Plotly's own classes would cost a page more than all its queries."""

import html
from dataclasses import dataclass, field
from typing import Any

Spec = dict[str, Any]

INK = "#1c2733"
MUTED = "#5b6878"
GRID = "#e6eaef"
FONT = "Inter, -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif"
_LETTER_WIDTH = 7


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
        return {"data": self.traces, "layout": _with_named_lines(_LAYOUT | self.layout), "steps": self.steps}

    @property
    def can_turn(self) -> bool:
        return any("z" in trace and trace.get("type") != "heatmap" for trace in self.traces)

    @property
    def height(self) -> int:
        return (_LAYOUT | self.layout)["height"]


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
    return {"title": {"text": title, "standoff": 8, "font": {"size": 12}}} | lines | more


def hover(texts: list[str]) -> Spec:
    return {"hovertext": texts, "hoverinfo": "text"}


def level(y: float, text: str = "", yref: str = "y") -> Spec:
    """A horizontal reference line, which the axis always makes room for."""
    across = {"xref": "paper", "x0": 0, "x1": 1, "yref": yref, "y0": y, "y1": y}
    return reference_line(text, "dash" if text else "solid") | across


def reference_line(text: str, dash: str) -> Spec:
    # Any lower layer is under the grid, which covers a line at a round value, and under bars.
    return {"type": "line", "name": text, "line": {"color": MUTED, "width": 1.2, "dash": dash}, "layer": "above"}


def _with_named_lines(layout: Spec) -> Spec:
    """Each reference line's name stands at its end, clear of the data.

    It is an annotation, for which the axis makes room: else the outermost line would lie on the chart's edge.
    """
    names, right = [], layout["margin"]["r"]
    for line in (shape for shape in layout.get("shapes", ()) if shape["type"] == "line"):
        text = line["name"].replace(", ", "<br>") or " "
        name = {"text": text, "showarrow": False, "font": {"size": 11, "color": MUTED}, "align": "left"}
        if line["xref"] == "paper":
            name |= {"xref": "paper", "x": 1, "xanchor": "left", "yref": line["yref"], "y": line["y0"]}
            right = max(right, _LETTER_WIDTH * (1 + max(map(len, text.split("<br>")))))
        else:
            name |= {"xref": "x", "x": line["x0"], "yref": "paper", "y": line["y1"], "yanchor": "bottom"}
        names.append(name)
    return layout | {"annotations": [*layout.get("annotations", ()), *names], "margin": layout["margin"] | {"r": right}}
