"""What to do about each kind of place where the stress has no finite peak."""

from typing import NamedTuple


class Cure(NamedTuple):
    place: str
    advice: str


CURES = {
    "inside_corner": Cure("a sharp inside corner", "Model the real radius or weld."),
    "support_rim": Cure(
        "the rim of a support",
        'Model the part that holds it, with its fillet or weld, or give its stiffness to a "spring" support.',
    ),
    "held_hole": Cure(
        "the rim of a hole that is held all round",
        'For a bolt, use a [[joint]] of type "bolt" with to_ground = true, on a "contact" support. '
        'For a pin, draw it, and give it a "contact" joint.',
    ),
    "bonded_pin": Cure(
        "the rim of a hole with a part bonded into it",
        'If that part is loose or pressed in, name the two in a [[joint]] of type "contact". '
        'If it is welded, name them in one of type "weld".',
    ),
    "material_joint": Cure(
        "a joint of two materials", "Judge the joint by the strength of its weld, bolts or adhesive."
    ),
    "load_rim": Cure("the rim of a load", "Model the part that applies the load."),
    "contact_edge": Cure("the edge of a contact", "Round the edge that presses, or relieve it."),
    "point_or_line": Cure("a force on a point or a line", "Spread it over the face that really carries it."),
}
THIN_CORNER = (
    "With its fillet the corner can show a lower factor, and a joint of thin walls can be several times stronger."
)
