"""The shape that Figures 3-8 share: frames along x, a marker a method, a panel a loading."""

from collections.abc import Sequence
from dataclasses import dataclass

from studies.figures.chart import INK, MUTED, Chart, Spec, axis, hover, label, level
from studies.figures.measures import Measure, Measured
from studies.figures.palette import method_colour, method_label, method_symbol
from studies.figures.results import Z_95, FrameLabel, Results

TARGETS = ((2.5, "β = 2.5"), (3.0, "β = 3.0"))
PUBLISHED = "Published"
_SPREAD = 0.72
_WIDEST_STEP = 0.12
_PANEL_GAP = 0.08
_LONGEST_TICK = 24


@dataclass(frozen=True)
class ByFrame:
    results: Results
    measure: Measure
    methods: Sequence[str]
    y_title: str
    levels: Sequence[tuple[float, str]]
    by_loading: bool = True

    @property
    def panels(self) -> list[str]:
        return self.results.loadings if self.by_loading else [""]

    def chart(self, key: str, title: str, caption: str, why_empty: str) -> Chart:
        return Chart(key, title, caption, self._traces(), self._layout(), why_empty)

    def _traces(self) -> list[Spec]:
        """Empty while frel has no value of its own: published values alone would pass for results."""
        own = [trace for method in self.methods for trace in self._series(method, published=False)]
        published = [trace for method in self.methods for trace in self._series(method, published=True)]
        return with_one_legend_entry([*own, *published, *published_key(published)]) if own else []

    def _layout(self) -> Spec:
        count = len(self.panels)
        layout: Spec = {"height": 170 + 220 * count, "shapes": stand_in_band(self.results.frames), "annotations": []}
        layout["xaxis"] = frame_axis(self.results.frames) | {"anchor": f"y{_suffix(count - 1)}"}
        for index, loading in enumerate(self.panels):
            top, name = 1 - index / count, f"y{_suffix(index)}"
            domain = [top - 1 / count + (_PANEL_GAP / 2 if index < count - 1 else 0), top - _PANEL_GAP * bool(loading)]
            layout[f"yaxis{_suffix(index)}"] = axis(self.y_title, domain=domain) | ({"matches": "y"} if index else {})
            layout["shapes"] += [level(y, text, name) for y, text in self.levels]
            if loading:
                place = {"xref": "paper", "yref": "paper", "x": 0, "y": domain[1], "yanchor": "bottom"}
                layout["annotations"].append(
                    {"text": f"<b>{loading.capitalize()} loading</b>", "showarrow": False} | place
                )
        return layout

    def _series(self, method: str, *, published: bool) -> list[Spec]:
        source = self.results.published if published else self.results
        shift = offset(self.methods.index(method), len(self.methods))
        traces = []
        for index, loading in enumerate(self.panels):
            found = [self.measure(source, frame, method, loading) for frame in self.results.frames]
            points = {place + shift: point for place, point in enumerate(found) if point}
            if points:
                traces.append(markers(method, points, published=published) | {"yaxis": f"y{_suffix(index)}"})
        return traces


def markers(method: str, points: dict[float, Measured], *, published: bool = False) -> Spec:
    name, values = method_label(method), list(points.values())
    trace: Spec = {"type": "scatter", "mode": "markers", "x": list(points), "y": [point.value for point in values]}
    trace |= hover([describe(point, published=published) for point in values])
    if published:
        return trace | published_style(method)
    return trace | {
        "name": name,
        "legendgroup": name,
        "marker": {"symbol": method_symbol(method), "size": 8, "color": method_colour(method)},
        "error_y": error_bars(values, method_colour(method)),
        "customdata": [point.runs[0].url for point in values],
    }


def published_style(method: str) -> Spec:
    marker = {"symbol": f"{method_symbol(method)}-open", "size": 13, "color": method_colour(method), "opacity": 0.75}
    return {"name": f"{method}, published", "legendgroup": PUBLISHED, "showlegend": False, "marker": marker}


def published_key(published: list[Spec]) -> list[Spec]:
    """One legend entry that shows or hides every published value."""
    marker = {"symbol": "circle-open", "size": 12, "color": INK}
    key = {"type": "scatter", "mode": "markers", "x": [None], "y": [None], "marker": marker}
    return [key | {"name": PUBLISHED, "legendgroup": PUBLISHED}] if published else []


def error_bars(points: Sequence[Measured], colour: str) -> Spec:
    errors = [Z_95 * (point.error or 0) for point in points]
    return {"type": "data", "array": errors, "visible": any(errors), "color": colour, "thickness": 1.2, "width": 3}


def describe(point: Measured, *, published: bool = False) -> str:
    run = point.runs[0]
    error = f" ± {Z_95 * point.error:.3f}" if point.error else ""
    lines = [
        label(run.frame.title),
        f"{method_label(run.method)}{', published' * published}: <b>{point.value:.3f}</b>{error}",
    ]
    for run in point.runs:
        if run.converged_factor is not None:
            verdict = ", which misses its criterion" * run.overstated
            lines.append(f"{run.method}, {run.loading}: converged collapse factor {run.converged_factor:.3f}{verdict}")
    return "<br>".join(lines)


def with_one_legend_entry(traces: list[Spec]) -> list[Spec]:
    listed = set()
    for trace in traces:
        if trace.setdefault("showlegend", trace["legendgroup"] not in listed):
            listed.add(trace["legendgroup"])
    return traces


def offset(index: int, count: int) -> float:
    return round((index - (count - 1) / 2) * min(_SPREAD / count, _WIDEST_STEP), 4)


def frame_axis(frames: Sequence[FrameLabel]) -> Spec:
    ticks: Spec = {"tickvals": list(range(len(frames))), "ticktext": [_tick(frame) for frame in frames]}
    # Slanted to the right, the last titles would run off the chart, and Plotly would drop them.
    ticks |= {"autotickangles": [0, -40, -90], "ticklabeloverflow": "allow"}
    between = {"tickvals": [place + 0.5 for place in range(len(frames) - 1)], "showgrid": True, "gridcolor": "#eef1f4"}
    return axis(range=[-0.5, len(frames) - 0.5], showgrid=False, minor=between, **ticks)


def stand_in_band(frames: Sequence[FrameLabel]) -> list[Spec]:
    first = next((place for place, frame in enumerate(frames) if frame.stand_in), None)
    if first is None:
        return []
    name = {"text": "Stand-ins", "textposition": "top right", "font": {"size": 11, "color": MUTED}}
    band = {"type": "rect", "x0": first - 0.5, "x1": len(frames) - 0.5, "yref": "paper", "y0": 0, "y1": 1}
    return [band | {"fillcolor": "rgba(120, 100, 60, 0.07)", "line": {"width": 0}, "layer": "below", "label": name}]


def _tick(frame: FrameLabel) -> str:
    # Cut from the middle: the end of a title tells similar frames apart, and says "(stand-in)".
    title, half = frame.title, _LONGEST_TICK // 2
    return label(title if len(title) <= _LONGEST_TICK else f"{title[:half]}…{title[-half:]}")


def _suffix(panel: int) -> str:
    return str(panel + 1) if panel else ""
