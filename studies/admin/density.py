"""A small plot of a variable's density, as SVG."""

import numpy as np
from django.utils.html import format_html

from engine.assessment.statistics.model import RandomVariable

_WIDTH, _BASE, _TOP = 170, 40, 4
_PICTURE = (
    '<svg class="density" xmlns="http://www.w3.org/2000/svg" width="170" height="54" role="img" aria-label="{}">'
    '<title>{}</title><polygon points="{}"/><path d="M0 40H170M{} 40V4"/>'
    '<text x="0" y="52">{}</text><text x="170" y="52" text-anchor="end">{}</text></svg>'
)


def density_svg(variable: RandomVariable) -> str:
    """From the 0.1 % to the 99.9 % point, with a line at the mean."""
    marginal = variable.marginal()
    if marginal.constant:
        return format_html('<span class="quiet">Constant at {}</span>', f"{variable.mean:g}")
    low, lower, upper, high = marginal.quantile([0.001, 0.05, 0.95, 0.999])
    density = np.nan_to_num(marginal.pdf(np.linspace(low, high, 86)), posinf=0)
    heights = _BASE - (_BASE - _TOP) * density / (density.max() or 1)
    outline = " ".join(f"{x:.0f},{y:.1f}" for x, y in zip(np.linspace(0, _WIDTH, len(heights)), heights, strict=True))
    summary = f"Density of {variable.quantity}: 90 % lies between {lower:.4g} and {upper:.4g}"
    mean_at = _WIDTH * (variable.mean - low) / ((high - low) or 1)
    points = f"0,{_BASE} {outline} {_WIDTH},{_BASE}"
    return format_html(_PICTURE, summary, summary, points, f"{mean_at:.1f}", f"{low:.3g}", f"{high:.3g}")
