"""The Spanish of the methods' sources. A work's title stays as it was published."""

import re

# By the clause: a source's clauses end in semicolons.
_SPANISH = {
    "Power of a rotating shaft": "Potencia de un eje en rotación",
    "Rushton's power correlation": "Correlación de potencia de Rushton",
    "The bulk-velocity (scale of agitation) method": "Método de la velocidad media (escala de agitación)",
    "Force on a submerged plane": "Fuerza sobre un plano sumergido",
    "The drag equation": "Ecuación del arrastre",
    "The drag equation integrated along the blade, with cantilever beam theory": (
        "Ecuación del arrastre integrada a lo largo de la pala, con la teoría de la viga en voladizo"
    ),
    "Mass balance: the weight of the material moved in one turn": (
        "Balance de masa: el peso del material que se mueve en una vuelta"
    ),
    "The vector-loop method and Grashof's condition": "Método del lazo vectorial y condición de Grashof",
    "Limit-position synthesis by the law of cosines": "Síntesis de posiciones límite por la ley de los cosenos",
    "Macaulay's method, where ⟨a⟩ is a if positive and otherwise 0": (
        "Método de Macaulay, donde ⟨a⟩ vale a si es positivo, y 0 si no"
    ),
    "Beam theory and the distortion-energy (von Mises) criterion": (
        "Teoría de vigas y criterio de la energía de distorsión (von Mises)"
    ),
    "The theories of Rankine, Tresca, Saint-Venant, Beltrami and von Mises": (
        "Teorías de Rankine, Tresca, Saint-Venant, Beltrami y von Mises"
    ),
    "Torsion of a circular bar": "Torsión de una barra circular",
    "Rayleigh's method": "Método de Rayleigh",
    "Rayleigh's quotient on the first mode, from influence coefficients": (
        "Cociente de Rayleigh del primer modo, con coeficientes de influencia"
    ),
    "The torsional pendulum": "Péndulo de torsión",
    "revised factors by Tipton, Sorem and Rolovic": "factores revisados por Tipton, Sorem y Rolovic",
    "Marin's equation": "Ecuación de Marin",
    "Neuber's equation": "Ecuación de Neuber",
    "The criteria of Goodman, Soderberg and ASME B106.1M, with Langer's check on yield": (
        "Criterios de Goodman, Soderberg y ASME B106.1M, con la comprobación de fluencia de Langer"
    ),
    "the limit on yield from EN 1993-1-9": "el límite por fluencia, de EN 1993-1-9",
    "Euler–Bernoulli beam theory and Prandtl's lateral buckling": (
        "Teoría de vigas de Euler–Bernoulli y pandeo lateral de Prandtl"
    ),
    "The parallel-axis theorem": "Teorema de los ejes paralelos",
    "Bending of a rectangular cantilever": "Flexión de un voladizo rectangular",
    "Saint-Venant's torsion and beam theory": "Torsión de Saint-Venant y teoría de vigas",
    "Bredt's formulas": "Fórmulas de Bredt",
    "Euler's formula and Johnson's parabola": "Fórmula de Euler y parábola de Johnson",
    "The secant formula": "Fórmula de la secante",
    "The weld as a line": "La soldadura como línea",
    "allowable from AWS D1.1": "esfuerzo admisible de AWS D1.1",
    "The elastic method for a bolt group, with the stress area of ISO 898-1 or ASME B1.1": (
        "Método elástico para un grupo de pernos, con el área resistente de ISO 898-1 o ASME B1.1"
    ),
    "The elastic method for a bolt group": "Método elástico para un grupo de pernos",
    "The elastic method for a bolt group, about the plate's edge": (
        "Método elástico para un grupo de pernos, respecto al borde de la placa"
    ),
    "Two 30° pressure cones": "Dos conos de presión de 30°",
    "Direct shear and bearing stress": "Cortante directo y esfuerzo de aplastamiento",
    "Lamé's thick cylinders, in plane stress": "Cilindros de pared gruesa de Lamé, en esfuerzo plano",
    "Hertz's theory of elastic contact, in plane strain": "Teoría del contacto elástico de Hertz, en deformación plana",
    "Hertz's theory of elastic contact": "Teoría del contacto elástico de Hertz",
}
# The words that stand round a citation.
_AROUND = {
    "Peterson's values for r/d = 0.02, as given in": "Valores de Peterson para r/d = 0.02, según",
    "Howland's solution, as fitted in": "Solución de Howland, según el ajuste de",
    "Basic rating life (ISO 281), with the reliability of ISO 281:2007 or of": (
        "Vida nominal básica (ISO 281), con la confiabilidad de ISO 281:2007 o de"
    ),
    "9th edition": "9.ª edición",
}
_LAST_AUTHOR = re.compile(r" and (?=[A-Z]\w+, )")


def source_in(source: str, language: str) -> str:
    return "; ".join(map(_spanish, source.split("; "))) if language == "es" else source


def _spanish(clause: str) -> str:
    if clause in _SPANISH:
        return _SPANISH[clause]
    for english, spanish in _AROUND.items():
        clause = clause.replace(english, spanish)
    return _LAST_AUTHOR.sub(" y ", clause)
