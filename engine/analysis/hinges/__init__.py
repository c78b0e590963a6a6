"""The `hinge` fidelity: refined plastic hinges (Dang et al., section 2), for planar and space frames."""
