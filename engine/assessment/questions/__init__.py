"""A folder for each question that a run can ask. `engine.assessment.registry` lists them."""
