"""The braced stand-ins: one solver against the other, the network against sampling, and free against fixed bracing."""

from collections.abc import Iterator

from benchmarks.tables import table
from engine.frames import library_frame
from engine.parallel import available_cores
from engine.seismic.options import SeismicSpec
from engine.seismic.results import LevelResult, SeismicResult
from engine.seismic.run import assess_performance
from engine.work import finish

FRAMES = ("braced-05", "braced-10", "braced-15")


def _performed(name: str, **options: object) -> SeismicResult:
    return finish(assess_performance(SeismicSpec.parse({"frame": library_frame(name)} | options), available_cores()))


def _level(level: LevelResult) -> tuple[str, ...]:
    low, high = level.direct.interval
    return (
        f"{level.drift:.3%}",
        f"{level.other_drift:.3%}",
        f"{level.fit.training_mape:.2f}, {level.fit.test_mape:.2f} %",
        f"{level.fit.missed + level.fit.false_alarms} of {level.fit.test_samples:,}",
        f"{level.network.pf:.2%}",
        f"{level.direct.pf:.2%} ({low:.2%} to {high:.2%})",
        f"{level.direct.collapsed}, {level.direct.unresolved}",
    )


def seismic() -> Iterator[tuple[str, str]]:
    found = {name: _performed(name, method="both") for name in FRAMES}
    rows = [(name, key, *_level(level)) for name, result in found.items() for key, level in result.levels.items()]
    heads = ("drift", "in OpenSeesPy", "MAPE: training, test", "misjudged", "Pf, network", "Pf, direct (95 %)")
    yield "seismic levels", table(("frame", "level", *heads, "collapsed, unresolved"), rows)

    designs = []
    for name, given in found.items():
        other, free = _performed(name, method="none", solver="opensees"), _performed(name, method="none", design="free")
        periods = (f"{result.modes[0].period:.3f} s" for result in (given, other))
        designs.append((name, *periods, f"{free.search.fixed_weight_kg:,.0f} kg", f"{free.weight_kg:,.0f} kg"))
    yield "seismic designs", table(("frame", "period", "in OpenSeesPy", "fixed bracing", "free bracing"), designs)
