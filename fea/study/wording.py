"""The report's way of showing things, with the Spanish for a study's own phrases."""

from fea.case import Case
from fea.report.display import Display

SPANISH = {
    "Velocity": "Velocidad",
    "First frequency": "Primera frecuencia",
    "Frequency margin": "Margen de frecuencia",
    "hand": "cálculo manual",
    "error": "error",
    "Run {number}": "Cálculo {number}",
    "quick": "rápido",
    "{done} of {count}": "{done} de {count}",
    "Runs": "Cálculos",
    "Points that do not pass": "Puntos que no cumplen",
    "Points with warnings, which the report lists: {count}": "Puntos con advertencias, listadas en el informe: {count}",
    "A band bounds the mesh error at its point. Lines only join the points: nothing between was run.": (
        "Cada banda acota el error de malla en su punto. Las líneas solo unen los puntos: no se calculó entre ellos."
    ),
    "Only the first {count} curves are drawn.": "Solo se dibujan las primeras {count} curvas.",
    "Where a structural stress governs, check fatigue. That point's warning gives the cure.": (
        "Donde gobierne una tensión estructural, compruebe la fatiga. La advertencia de ese punto da el remedio."
    ),
    "The safety factor's basis changes on the way, and the two bases are not comparable.": (
        "La base del factor de seguridad cambia por el camino, y las dos bases no son comparables."
    ),
    "{name} = {value} passes.": "{name} = {value} cumple.",
    "The next smaller, {value}, does not.": "El valor inmediato inferior, {value}, no.",
    "Nothing passes: no {name} was found from {low} to {high}.": "Nada cumple: no se halló {name} de {low} a {high}.",
    "The search stopped at its limit of runs, so a smaller value may pass: give a narrower range.": (
        "La búsqueda agotó sus cálculos, así que un valor menor podría cumplir: dé un intervalo más estrecho."
    ),
    "The nearest to passing is {value}.": "El más próximo a cumplir es {value}.",
    "The smallest {name} that was offered passes, so a still smaller one may pass too.": (
        "El menor valor propuesto de {name} cumple, así que uno aún menor también podría cumplir."
    ),
    "The next smaller, {value}, is not shown to fail.": "No se ha demostrado que falle el inmediato inferior, {value}.",
    "At {values} it is not shown to fail: refinement stopped at its budget, with bands too wide to decide. "
    "Raise max_unknowns in [analysis] before you change the design.": (
        "En {values} no se ha demostrado que falle: el refinamiento llegó a su límite, con bandas demasiado anchas "
        "para decidir. Aumente max_unknowns en [analysis] antes de cambiar el diseño."
    ),
    "{value} does not pass.": "{value} no cumple.",
    "It dips near {value}.": "Decae cerca de {value}.",
    "The design gets worse as {name} grows.": "El diseño empeora al aumentar {name}.",
    "The response is not monotone: a larger {name} is not always safer, and a value between runs may be missed.": (
        "La respuesta no es monótona: aumentar {name} no siempre es más seguro, y puede omitirse un valor intermedio."
    ),
    "See the whole curve with fea sweep.": "Vea la curva completa con fea sweep.",
    "There is no result at {values}, which counts as not passing.": (
        "No hay resultado en {values}, lo que cuenta como no cumplir."
    ),
}


class StudyDisplay(Display):
    def __call__(self, words: str, **values: object) -> str:
        if self.language == "es" and words in SPANISH:
            return SPANISH[words].format(**values)
        return super().__call__(words, **values)


def display_of(case: Case) -> Display:
    return StudyDisplay(case.language, case.units)
