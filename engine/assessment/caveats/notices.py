"""What each kind of warning means. docs/warnings.md has a heading for each code."""

EXPLANATIONS: dict[str, tuple[str, str]] = {
    "weak-axis-buckling": (
        "A member would buckle about its weak axis",
        "The analysis holds every member in the frame's plane, and in space every beam. With the restraints that the "
        "frame gives, the member named fails AISC 360's check, or buckles before the collapse that was found, so the "
        "result is on the unsafe side. Give its unbraced length if it has restraints; otherwise add some, or use a "
        "wider section.",
    ),
    "lateral-torsional-buckling": (
        "A member would buckle sideways and twist",
        "The analysis lets every member reach its plastic moment. With the restraints that the frame gives, the "
        "member named buckles laterally and torsionally first, so the result is on the unsafe side. Give its unbraced "
        "length, which is 0 where a slab or deck holds its compression flange all along; otherwise add restraints, or "
        "use a wider section.",
    ),
    "not-compact": (
        "A given section is not compact",
        "Its flange or web buckles locally before the strength that the analysis gives it, by AISC 360's limits on "
        "width over thickness. A collapse factor, a drift or a β that relies on it is on the unsafe side. Use a "
        "compact section, or check the member for local buckling.",
    ),
    "cable-action": (
        "A beam hangs as a cable",
        "A beam that its neighbours hold at both ends sags, pulls on them, and so carries more than it can in "
        "bending. The result counts on that, so it is on the unsafe side unless the connections take the tie force "
        "named while they turn that far. Simple connections are seldom designed to. Use a stronger beam, or rely on "
        "the lower load or β in the message.",
    ),
    "combination-left-out": (
        "A combination that was left out would govern",
        "The default combinations are the three of Akchurin et al. They leave out four of ASCE 7's, among them 0.9D + "
        "1.0W, which governs under uplift or overturning. The frame fails under the one named. Run it again, with "
        "that combination beside the three.",
    ),
    "shapes-left-out": (
        "Shapes of the pool were left out",
        "A design uses only shapes whose flange is compact and whose web is not slender in compression, even for "
        "beams, as Akchurin et al. do. Those named were not tried, so a lighter or a feasible design may exist. To "
        "try one, give it as a member's section and analyse the frame.",
    ),
    "slip": (
        "The model has a slip",
        "The frame says something that its author can hardly have meant, such as two nodes that almost meet, a node "
        "that lies on a member without joining it, or a member given twice. It was computed as given, so the numbers "
        "may be those of another structure. Mend the parts named; the editor offers to.",
    ),
    "wind-not-mirrored": (
        "The opposite wind is a guess",
        "Wind on members, uplift and moments are mirrored whole for the other direction. This frame has no mirror "
        "image where they act, so the other direction is a guess, and may miss the wind that governs. Make a copy of "
        "the frame for each real wind, and run each with the direction as given.",
    ),
    "unchecked": (
        "A check could not be made",
        "The result itself is complete, but the check named broke, so the lack of its warning means nothing. Check "
        "the frame for that by other means.",
    ),
    "paper-fidelity": (
        "Passes only on the paper's mesh",
        "Four elements a member overstate collapse loads by 10 % to 30 % where hinges form, and lumping line loads at "
        "their nodes understates end moments by 6 %. Use paper fidelity to reproduce Akchurin et al., and converged "
        "fidelity for anything that will be built.",
    ),
    "hinges-overstate": (
        "Plastic hinges overstate the strength",
        "Hinges do not follow the spread of yield, which matters most in columns that bend about their weak axis. The "
        "collapse factor may be over 5 % high, and with it a design's margin and β. Use converged fidelity for a "
        "planar frame. For a space frame, rely on the lower factor in the message, or analyse it with the OpenSeesPy "
        "solver.",
    ),
    "implausible-statistics": (
        "The statistics are implausible",
        "A mean or COV lies far outside the published ranges, as when 19 is typed for 19 %. The run used it as given, "
        "so its probabilities may mean nothing. The warning stays even if the figure was confirmed. If it is a slip, "
        "correct it and compute again.",
    ),
    "negative-beta": (
        "A design is more likely to fail than not",
        "The frame meets its design rules, yet its β is not above 0. Either the statistics are wrong, or the design's "
        "load combinations leave out or understate a load that they make large. Check both before you use the design.",
    ),
    "corrected-since": (
        "A fault has been corrected since",
        "An earlier version of frel computed the run, and its input is of a kind that a corrected fault touched. The "
        "run keeps its numbers and names the fault. They may be wrong on the unsafe side, so compute it again before "
        "you rely on them; the earlier run is kept.",
    ),
    "result-damaged": (
        "The stored result is damaged",
        "An upgrade could not read the run's stored result, and left it as it was. The run keeps its weight, β and "
        "answer, but has no rows in the result tables. Compute it again, or restore a backup in which it is whole.",
    ),
    "solvers-differ": (
        "The two solvers differ",
        "OpenSeesPy analysed the design again and differs by more than 3 %, or gave no answer. A lower OpenSeesPy "
        "factor often means that its Newton iteration stopped early at a hinge. Run the replay script, look at the "
        "load-displacement curve, and trust the lower factor until you know the cause.",
    ),
    "infeasible": (
        "No feasible design",
        "The sections shown fail the constraints named. They are the nearest design, unless release 0.1.0 computed "
        "them. Relax those limits, widen the section pool, or change the frame. No β is computed for it.",
    ),
    "sampling": (
        "β is uncertain",
        "Sampling did not reach a precise answer: too few samples failed, a few of them carry most of the estimate, or "
        "the solver could not resolve some. More samples usually help. When none failed, only a bound on β is given.",
    ),
    "approximation": (
        "An approximation is in doubt",
        "FORM, SORM and the response surface take the failure surface to be smooth. Where a design point is not found, "
        "or a check by 1,000 importance samples disagrees by more than 0.1, use importance sampling. Beyond 1.0, no β "
        "is given.",
    ),
    "target-missed": (
        "The target β was not reached",
        "A calibration's curve does not cross the target between its factors: widen their range. Or no design was "
        "confirmed to meet the target: allow more samples, or widen the section pool.",
    ),
    "seismic-limits": (
        "The frame misses a seismic limit",
        "With its given sections, the frame fails a check of gravity strength, constructability, drift or deformation. "
        "Its probabilities are still computed, for drift alone. Design it with fixed or free bracing to meet them all.",
    ),
    "surrogate": (
        "The network is in doubt",
        "The neural network's test error is above 5 %, or its probability lies outside what its own pushovers allow. "
        "That happens where drift jumps as a brace buckles. Use the probability from direct sampling.",
    ),
    "gravity-collapse": (
        "Gravity alone collapses the frame",
        "Nonproportional loading applies gravity first and then scales the wind. If gravity is not carried, the factor "
        "is the share of it that was reached, less 1: negative, and continuous with the factor on the wind.",
    ),
}
