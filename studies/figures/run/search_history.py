from engine.design.results import Design
from studies.figures.chart import Chart, Spec, axis
from studies.figures.display import Display


def search_history(design: Design, colour: str, display: Display) -> Chart:
    traces: list[Spec] = []
    if design.history:
        # The last best design stands until the search ends.
        history = [*design.history, (max(design.analyses, design.history[-1][0]), design.history[-1][1])]
        traces.append(
            {
                "x": [analyses for analyses, _ in history],
                "y": [display.weight(kg) for _, kg in history],
                "mode": "lines+markers",
                "line": {"shape": "hv", "color": colour},
                "marker": {"size": [7] * len(design.history) + [0]},
                "hovertemplate": f"%{{y:,.0f}} {display.weight_unit} after %{{x:,}} analyses<extra></extra>",
            }
        )
    layout = {
        "height": 320,
        "xaxis": axis("Analyses", rangemode="tozero"),
        "yaxis": axis(f"Lightest feasible design ({display.weight_unit})", tickformat=",.0f"),
    }
    proof = "Every lighter design that can be built was analysed, and failed."
    caption = proof if design.proven_optimal else "A search cannot prove that no lighter design exists."
    return Chart("search", "Search history", caption, traces, layout, "The search found no feasible design.")
