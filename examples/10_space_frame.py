"""A space frame whose rigid roof twists under wind on one corner.

Four W10X49 cantilevers, h = 192 in high, stand at the corners of a roof that is a = 288 in along x and b = 240 in along
z. Their webs lie along x, and the beams are pinned. H = 10 kips acts along x, at a corner.

Each column has the stiffnesses kx = 1/(h³/3EIx + h/GAw) and kz = 3EIy/h³. The roof moves by H/4kx, and turns by
θ = (H·b/2)/(kx·b² + kz·a²). So the loaded side moves by H/4kx + θ·b/2 = 1.266 in, and the far side by 0.254 in.
"""

from engine.analysis.analyze import analyze
from engine.frames.generator import RegularFrame, generate

h, a, b, H = 192, 288, 240, 10
plan = RegularFrame(
    storeys=1,
    storey_height=h,
    bay_widths=[a],
    bay_depths=[b],
    rigid_floors=True,
    beams="pinned",
    column_section="W10X49",
    beam_section="W14X38",
)
frame = generate(plan)
near, far = (next(name for name, point in frame.nodes.items() if point == (0, h, z)) for z in (0, b))
frame = frame.replace(loads={"W": [{"node": near, "fx": H}]})

moved = analyze(frame, "linear", "W", sway=0, bow=0).displacements

E, G, Ix, Iy, Aw = 29_000, 11_200, 272, 93.4, 10.0 * 0.34  # From AISC's table.
kx, kz = 1 / (h**3 / (3 * E * Ix) + h / (G * Aw)), 3 * E * Iy / h**3
shift, turn = H / (4 * kx), H * b / 2 / (kx * b**2 + kz * a**2)
print(f"drift of the loaded side, in: {moved[near]['ux']:.3f} (known: {shift + turn * b / 2:.3f})")
print(f"drift of the far side, in: {moved[far]['ux']:.3f} (known: {shift - turn * b / 2:.3f})")
