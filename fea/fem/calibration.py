"""The constants that set a band, a design stress, the refinement or a warning: what it does, and what backs it.

"Off" is what `python -m benchmarks.calibration` found with the constant switched off, on 29 known answers, 12 details,
the compost rotor, or the test that it names. Those are cases that the constants were tuned on: they show the need,
and docs/verification.md and docs/details.md show how well the whole works. "Judgement" has no trial behind it.
"""

import math

# The bands
FEWEST_MESHES = 3
"""Before a band can be called converged: Roache's least number for observing a rate."""
GCI_FACTOR = 1.25
"""On the extrapolated error: Roache's factor for a study of three meshes."""
REMAINDERS = 0.3, 2.0
"""The least and the most of the last change that is taken as still to come. Off: 2.4 times the unknowns."""
MARKED_GAIN = 1.5
"""The ratio of two meshes' estimates from which the change between them tests the estimate. Off: a tube frame's band
of 0.8 % misses its deflection by 2 %."""
ERROR_FLOOR = 2.5e-3
"""Of the value, for errors that no estimate sees, such as a peak between two nodes. Off: 6 of 29 bands miss."""
NESTED_FACTOR = 2.0
"""On the last change, where beams are halved. Theory leaves a third of it, but a taut wire or a thin wall is slow to
reach that rate. tests/steps holds these bands to exact answers."""
SAME_MODE = 1.25
"""A spare eigenvalue that fell by more than this ratio belongs to another mode than before. Judgement."""
SMALL_VALUE = 0.1
"""A probe or a cut need be no more accurate than one with this much of the largest value. Off: a probe on a neutral
axis never converges."""
MESH_SHARE = 0.75
"""Of the tolerance, for the mesh, where loads vary in time. The rest is for the modes and the instants. Judgement."""
MOST_INSTANTS = 6, 12
"""At which a varying load case is checked in full: for a mesh, and for a frame. What they miss widens the band."""
NOTABLE_SHIFT = 0.01
"""Of a frequency or a response: the change by stress stiffening from which it is worked out. Judgement."""

# One mesh's error estimates
JUMP_FACTOR = 0.7
"""The error of an averaged stress, over the stress jump around it. Off: 1 % more unknowns."""
FIT_FACTOR = 0.5
"""The error of a fitted surface stress, over how far neighbouring fits disagree. Off: 37 % more unknowns."""
SURFACE_JUMP_FACTOR = 0.2
"""What the stress jump beneath adds to that. A margin: off, no band missed."""
ENERGY_FACTOR = 1.25
"""The error of a displacement or an eigenvalue, over its estimate in the energy norm. A margin: off, no band missed."""
COARSE_FILLET = 0.28
"""Times (cell size / radius)³: the least error on a fillet or a hole. It is fitted to a shoulder, which cells of 0.6
radii read 4 to 6 % low. Off: the soap mixer's cross hole takes a fourth mesh."""
RESOLVED_FILLET = 2e-4
"""That error with cells of about a tenth of the radius. A growing peak on a coarser fillet is not called singular."""
LINE_JUMP_FACTOR = 0.3
"""How much of the stress jump is left once a line through the wall averages it. Off: one detail fewer converges."""
COARSEST_ON_LINES = 0.5
"""In spans: the largest cells that resolve a structural stress. Larger ones read up to 35 % low."""
UNRESOLVED_LINE_ERROR = 0.6
"""Of the value: its least error on such cells. Cells of five spans read a tube's joint at under half."""
LIGAMENT_ERROR = 0.08
"""Of a ligament's stress, with cells as large as it is deep. Off: the details' factors move by up to 1 %."""
COARSEST_ON_LIGAMENTS = 2.0
"""In depths: larger cells only bound a ligament's stress. Off: a box corner reads above its elastic peak."""
PEAK_BOUND = 3.0
"""The most that a section's nominal stress can be, over the peaks of the cells that it crosses. A force on the very
surface gives 1 + √2, and the rest is a margin. Off: a sliver in an assembly reads a million times those peaks."""
SLIVER = 0.01
"""Of a part's mean wall, 2 V / A: a narrower face or section has no structural stress. Judgement. Off: the lip of a
screw's head takes the whole budget."""

# Singular places
SINGULAR_ANGLE = math.radians(185)
"""Through the material. By Williams's theory, a kink this slight raises the stress by 2 % each time that the cells are
halved. Off: a fillet's tangent edges count as corners."""
SMOOTH_JUMP = 0.005
"""Of its part's largest stress: a candidate with a smaller jump is dismissed. Judgement: off, nothing changed."""
LIGHT_TRACTION_JUMP = 0.05
"""Of the same: a load's rim with a smaller jump in traction is dismissed. Judgement: off, no band missed."""
NO_FORCE = 1e-4
"""Of all the forces: a line or a point that carries less is dismissed. It is 100 times the solver's tolerance."""
NO_STRESS = 1e-5
"""Of the stress that the imposed strains would cause if confined: less is round-off. It is 10 times that tolerance."""
LEAST_RISE = 0.01
"""Of a peak: a smaller change means that the mesh left it alone. Off: such a mesh hides a growing peak."""
LEVELLING = 0.5
"""The last of three rises over the first, above which a peak is singular. A finite peak's rise falls to a quarter each
time that the cells are halved. Off: a converging peak is called singular."""
CONFIRMING_GROWTH = 1.1
"""A listed place is `confirmed` once its peak has grown by this ratio. Judgement. No verdict rests on it."""

# The structural stress
NEAR_LINE, FAR_LINE = 0.4, 1.0
"""In spans from the edge: the IIW's hot-spot rule for a fine mesh. The first is also the singular zone's radius."""
STATION_SPACING = 0.25
"""In spans, along the edge: half of the coarsest cell that counts as resolved."""
THINNED_WALL = 0.6
"""Of the wall at the edge: no line is read where it is thinner. Off: a thick foot takes the stress of its thin leg."""
GRAZING_DISTANCE = 0.2
"""In spans: no line is read this close to another singular edge. Off: a brace's toe reads that edge's peak."""
CREVICE_ANGLE = math.radians(340)
"""Through the material: no line is read on the lips of a sharper notch. Off: the same toe fails its test."""
LEAST_LIGAMENT_ANGLE = math.radians(100)
"""Through the material. At a right angle or less, a ray would run along the edge's other face, or outside the body."""
RAY_SPACING, RAY_TURN = 0.5, math.radians(7.5)
"""Between a ligament's rays: in depths, and round a curved edge. Judgement: off, the turn changed nothing."""
NARROW_NET_SECTION, WIDEST_NET_SECTION = 0.9, 1.05
"""Of the thinner wall: a narrower section is a net section, and one up to the second is if the walls leave it both
ways. Off: a V groove, and two crossed plates, lose the stress of their section."""
NET_SECTION_ZONE = 0.2
"""Of its width: the radius of its singular zone. Off: one detail reads 2.2 times its collapse factor."""
LOAD_RIM_ZONE = 0.1
"""Of the wall or the patch: the same at a load's rim, which is barely singular. A margin: off, no test failed."""
CONTACT_EDGE_ZONE = 0.25
"""Of the thinner wall, or of the contact's width: the same where a sharp edge presses on another part. Judgement."""
SHARP_EDGE = math.radians(170)
"""Through the material: a blunter edge of a contact is taken as smooth. Judgement."""
PARTLY_PRESSED = 0.2
"""Of the triangles that the rim of a contact crosses: the error of its area. Hertz's sphere and cylinder need less."""
HEAVY_LOAD = 0.15
"""Of the largest stress: a greater traction keeps its own peak inside a zone. Off: the peak beneath a patch is lost."""

# Welds
WELD_REACH = 4.0
"""In widths of the bonded face: the length of weld that a line force is averaged over. AISC 360 (J2.2b) counts no
fillet shorter than four legs, and one as strong as its wall has a leg of about that wall."""
WELD_ERROR = 0.3
"""Times the cells' size over that length: the error of what departs from the weld as a line. It is first order, since a
seam is a singular edge. It is fitted to a twisted plate and a tube on a thin base, which needed up to 0.3."""
FILLET_ANGLE = math.radians(240)
"""Through the material: at a flatter edge a fillet's throat is under half of its leg. It changes no number."""

# Refining a solid
TARGET_ERROR = 0.5
"""Of the tolerance: what the next mesh aims at. Off: 5 % more unknowns."""
RESOLVED_ERROR = 0.1
"""Of the tolerance: even the largest stress is left alone once this accurate. Off: 2 % more unknowns."""
MARKING_FACTOR = 1.5
"""A stress is left alone only if this many times its error would not make it govern. Off: one detail's factor is 20 %
higher, and one fewer converges."""
EVERY_PART_UNKNOWNS = 80_000
"""A model this small has every part refined, not only those that could govern. Off: the same."""
LEADING_STRESS = 0.75
"""Of the highest: a large model's first step refines no lower stress. Off: 10 % more unknowns on the rotor."""
LARGE_MODEL = 150_000
"""Unknowns from which that holds, and LARGE_GROWTH. Off: 3 % more unknowns on the rotor."""
FIRST_AMONG_MANY = 0.95
"""Of the highest: a large model's other structural stresses are at first only resolved. Off: 30 % more unknowns on the
wine agitator's bracket."""
ERROR_REDUCTION = 0.2, 0.6
"""The least and the most of the error in energy that one step aims to leave. Off: 3 of 29 bands miss."""
SIZE_RATIOS = 0.35, 0.8
"""The least and the most of a marked cell's size that one step leaves. Off: 1 of 29 bands misses."""
SMALL_GROWTH = {"urgent": 2.0, "early": 2.0, "late": 1.1}
LARGE_GROWTH = {"urgent": 1.4, "early": 1.1, "late": 1.01}
"""The most that the error in energy may multiply the cells by in one step. Judgement, on cost alone."""
URGENT_EXCESS = 0.7
"""Of the tolerance: a wider band makes a step urgent. Judgement, on cost alone: off, nothing changed."""
FINEST_AT_SINGULARITY = 3.0
"""In spans for each unit of tolerance: the least cell on a singular edge, which is a sixteenth of the wall at 2 %.
Off: 2 % more unknowns on the keg shaker's crank pin."""
FINEST_CELL = 1e-5
"""Of the body's size: the least cell anywhere, so that a point load cannot refine down to round-off. Judgement."""
MOST_MESHES, LEAST_ROOM = 12, 1.1
"""A study stops at this many meshes, or when the budget is less than this ratio above the last mesh. Judgement."""
FAILING_BUDGET, FINISHING_GROWTH = 750_000, 1.15
"""Unknowns, unless the case says, once a whole band is below the required safety factor: the design has to change,
and a narrower band would not save it. Beyond them, only a step that wants no more than this growth is taken, since it
is likely to finish the band. Judgement, on cost alone."""

# Refining a frame
FRAME_BUDGET = 400_000
"""Unknowns, unless the case says. Judgement, on cost alone."""
CHEAP_UNKNOWNS, FINE_TOLERANCE = 3_000, 1e-3
"""A frame with fewer unknowns costs next to nothing, and is refined to this tolerance. Judgement."""
SPARE_EIGENVALUES = 2
"""Found beyond those wanted, since a higher one that converges slowly may yet pass them. Judgement."""

# Shells
SHELL_FIT_FACTOR, SHELL_JUMP_FACTOR = 0.7, 0.4
"""The error of a smooth stress, over how far neighbouring fits disagree and over how far the cells' own stresses lie
from it. They are set on the known answers of docs/shells.md, with a margin."""
SHELL_ZONE = 0.5
"""In thicknesses: the radius of a singular zone. A weld's toe lies at least this far from where two mid-surfaces meet,
and DNV-RP-C203 reads a shell's hot-spot stress there."""
HOT_SPOT_FACTOR = 1.12
"""On the stress that is read there, for fatigue: that standard's method B."""
UNRESOLVED_ZONE = 1.5
"""On the stress jump at a singular point, times the root of its cells' size over the zone's radius: what they may miss
of the stress at the zone's rim. The root is a crack's rate of growth, and the factor a margin."""
RESOLVED_ZONE = 0.5
"""In radii of the zone: cells at its point that are this small miss nothing there, and need be no smaller."""
EDGE_LAYER = 2.0
"""In √(R t): the largest cells beside the edge of a curved wall. Its bending dies away within 2.4 of them."""
SHELL_BUDGET = 750_000
"""Unknowns. Their factorisation takes about 4 GB."""
THICK_WALL = 5
"""In thicknesses: a smaller radius or width draws a warning. Lamé's hoop stress is then 10 % above a shell's."""

# Stability
FIRST_ORDER_FACTOR = 10
"""Times the factored loads: above this buckling factor, EN 1993-1-1 (5.2.1) lets a first-order analysis stand."""
MESH_ALLOWANCE = 2
"""A first mesh is taken to overrate a buckling factor by less than this ratio. Judgement."""
NEAR_BUCKLING = 1.25
"""Times the required factor: below it, what the factor leaves out draws a warning. Judgement."""
NEGLIGIBLE_GROWTH = 0.01
"""Of the stress: second-order effects that add less are not reported. It is half the default tolerance."""

# Refusals and warnings. All are judgement, and none changes a number.
MOST_SOLID_IMBALANCE, MOST_FRAME_IMBALANCE = 1e-3, 1e-4
"""Of the loads: reactions that miss them by more are refused. A solid's come from an iterative solver."""
LARGE_ROTATION, LARGE_DISPLACEMENT = 0.1, 0.05
"""In rad, and of the model's size: linear theory draws a warning beyond these."""
NOTABLE_NET_SECTION = 0.3
"""Of the design stress: a net section with more draws a warning."""
NOTABLE_TORSION = 0.25
"""Of the largest stress: so does an open section with more from torsion."""
STUBBY = 2
"""In depths: so does a governing beam that is shorter."""
NOTABLE_PULL = 0.05
"""Of the loads, or of all that it carries if that is more: so does a sliding support that pulls harder."""
SWALLOWED, WHOLE_BOUNDARY = 0.25, 0.9
"""So does a support that takes more of a load directly, or clamps more of the outer area."""
NOTABLE_AMPLIFICATION = 1.05
"""So does a force that a natural frequency would amplify by more."""
HAND_AGREEMENT = 0.10
"""So does a hand calculation that differs more from the FE value."""
IDLE_EDGE = 0.01
"""Of the greatest stress range: a singular edge with less takes no part in a fatigue check."""

# Collapse. Those of the refinement cannot make a bound wrong: they set how close the two come, and at what cost.
COLLAPSE_TOLERANCE = 2.5
"""Times the case's tolerance, so 5 % by default. The bounds close only as fast as the cells shrink. Judgement."""
KINEMATIC_GAP, STATIC_GAP = 0.02, 0.03
"""Between the solver's own two factors. The one that is kept is then within about a third of that of its best."""
NEAR_YIELD = 0.9
"""Of yield, at the mechanism's factor: a cell that is stressed less keeps its stress field as it is. Judgement."""
REVERSAL = 1.2
"""Yield strengths: an edge along which the stress changes by more crosses a neutral surface, and is split first."""
UNKNOWNS_PER_IMPROVED, MOST_IMPROVED = 15, 20_000
"""The cells whose stress field is improved: no more than `max_unknowns` over the first, nor than the second, which
take about 3 GB."""
EFFORT_PER_UNKNOWN = 1.25e7
"""Operations that the collapse analysis may take, for each of `max_unknowns`. That is about five minutes by default."""
LEAST_EFFORT, SPARE_EFFORT = 0.9e12, 2e6
"""Once the verdict is certain, it takes no more than the first, plus the second for each unknown that the elastic
study solved for. Together they are about three times the elastic run."""
VALUE_SHARES = 0.15, 0.65
"""How far up the band the value may lie. Two meshes say only roughly which bound is the closer. Judgement, with
the T joint of docs/collapse.md in view."""
MARKED_GAP = 0.7
"""The share of the gap between the bounds whose cells are refined (Dörfler, 1996)."""
PLATEN_STRESS = 0.5
"""Of yield, at collapse: a flat face that a moment stresses more is the end of a bar. This one does change the model.
A bar's end reaches 1 to 1.7, and the face of a plate about (thickness / span)². Judgement."""
LOCAL_SHARE = 0.05
"""Of a part's volume: where less is overstressed, the run suggests the collapse criterion. Judgement."""

BRIMFUL = 0.01
"""A liquid's level may lie this share of its faces' height above them, unquestioned: no node need lie on the crown of a
round tank. Judgement."""

NEARLY_EMPTY = 0.05
"""A level is questioned if it gives less than this share of the load of a full vessel. Judgement."""
