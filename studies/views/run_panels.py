"""The result on a run's page."""

from typing import Any

from engine.assessment.results import RunResult
from studies.figures.answer import Answer
from studies.figures.display import Display
from studies.figures.drawing import layout_drawing, utilisation_drawing
from studies.figures.palette import method_colour
from studies.figures.run.convergence import convergence
from studies.figures.run.deformed_shape import deformed_shape, hinge_listing
from studies.figures.run.importance import importance
from studies.figures.run.load_displacement import load_displacement
from studies.figures.run.requirements import governing_cards, requirement_lines
from studies.figures.run.search_history import search_history
from studies.models import RequirementCheck, Run
from studies.questions.registry import question_of


def sections_and_beta(run: Run, result: RunResult, display: Display) -> dict[str, Any]:
    design, reliability, colour = result.design, result.reliability, method_colour(run.method)
    context: dict[str, Any] = {"result": result, "design": design, "reliability": reliability}
    context |= {"warnings": result.warnings, "chosen": run.sections.all()}
    context["answer"] = question_of(run).run_answer(run, result, display)
    context["governing_cards"] = list(governing_cards(result))
    context["requirements"] = requirement_lines(list(RequirementCheck.objects.filter(run=run)), display)
    checked = result.sizing
    if checked and checked.utilisations:
        drawing = utilisation_drawing(display.frame(result.frame), checked.utilisations)
        context |= {"drawing": drawing, "key_title": "Utilisation"}
    else:
        context["drawing"] = layout_drawing(display.frame(result.frame))
    if design:
        context |= {"check": design.verification, "search": search_history(design, colour, display)}
    if curve := design.curve if design else result.curve:
        scale = display.scale(result.frame)
        context["curve"] = load_displacement(curve, colour, display.small_unit, scale, run.required_factor)
        context["shape"] = deformed_shape(result.frame, curve)
        context["hinges"] = Answer(listings=hinge_listing(curve))
    if reliability:
        context |= {"importance": importance(reliability), "convergence": convergence(reliability, colour)}
    return context
