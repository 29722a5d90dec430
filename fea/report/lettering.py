"""Labels, colour scales and axes, drawn over a rendered picture. Sizes are in points of the finished picture."""

from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from fea.arrays import Floats
from fea.report.layers import OFF_SCALE, Layer
from fea.report.scene import INK, PART_COLOURS
from fea.report.symbols import COLOURS
from fea.words import shortened

FONT_FILE = str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"))
ZOOM = 2  # pictures are drawn this much larger and then reduced, which smooths them
TEXT = 21
LEGEND_HEIGHT = 96
LONGEST_LABEL = 44
_ARROW = 40  # the cost of covering one, where the model's is 1
_ROLE_COLOURS = COLOURS | {"result": INK, "node": "#5b6672"}


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONT_FILE, size * ZOOM)


class Sheet:
    """A picture being lettered. Each label takes the nearest place that covers least, and no other label."""

    def __init__(self, image: Image.Image) -> None:
        self.image, self.pen = image, ImageDraw.Draw(image)
        self.width, self.height = image.width // ZOOM, image.height // ZOOM
        self.taken = (np.asarray(image.reduce(4 * ZOOM).convert("L")) < 250).astype(float)
        self.boxes = np.empty((0, 2, 2))  # the centre and the half size of each thing that no label may touch

    def write(
        self, at: tuple[float, float], words: str, anchor: str = "la", size: int = TEXT, colour: str = INK
    ) -> None:
        self.pen.text((at[0] * ZOOM, at[1] * ZOOM), shortened(words, 110), colour, _font(size), anchor)

    def line(self, start: Floats, end: Floats, colour: str = INK, width: float = 1.5) -> None:
        self.pen.line([*(start * ZOOM), *(end * ZOOM)], colour, round(width * ZOOM))

    def ring(self, at: Floats, radius: float) -> None:
        for colour, outer, width in (("white", radius + 2, 6), (INK, radius, 2)):
            self.pen.ellipse([*((at - outer) * ZOOM), *((at + outer) * ZOOM)], outline=colour, width=width * ZOOM)

    def keep_clear(self, points: Floats) -> None:
        """Labels should not cover what is drawn at these places."""
        columns, rows = np.clip(points / 4, 0, np.array(self.taken.shape[::-1]) - 1).astype(int).T
        self.taken[rows, columns] = _ARROW

    def label(self, pins: list[tuple[Floats, str, str]]) -> None:
        """Each is a place, its words and its role. The leaders go first, so that none crosses a label."""
        boxes = []
        for at, _, role in pins:
            self._area(at, np.full(2, 18 if role == "result" else 8))[:] = 10
        for at, whole, role in pins:
            words, size = shortened(whole, LONGEST_LABEL), TEXT - 3 * (role != "result")
            half = np.array([_font(size).getlength(words) / ZOOM / 2 + 8, size * 0.8]) - 5 * (role == "node")
            centre = self._free_place(at, half, nearest=10 if role == "node" else 40)
            boxes.append((centre, half, words, size, role))
            if role != "node" or np.linalg.norm(np.maximum(np.abs(centre - at) - half, 0)) > 25:
                way = (centre - at) / max(float(np.linalg.norm(centre - at)), 1)
                start = at + way * (15 if role == "result" else 0)
                end = centre - way / np.abs(way / half).max() if way.any() else centre  # at the label's edge
                self.line(start, end, "white", 4)
                self.line(start, end, _ROLE_COLOURS[role])
            if role == "result":
                self.ring(at, 15)
        for centre, half, words, size, role in boxes:
            box = [*((centre - half) * ZOOM), *((centre + half) * ZOOM)]
            rim = None if role == "node" else _ROLE_COLOURS[role]
            self.pen.rounded_rectangle(box, 4 * ZOOM, "white", rim, round(1.5 * ZOOM))
            self.write((centre[0], centre[1]), words, "mm", size, _ROLE_COLOURS[role])

    def caption(self, words: str) -> None:
        """In the top left corner."""
        self.pen.rectangle([0, 0, _font(TEXT - 3).getlength(words) + 20 * ZOOM, 34 * ZOOM], "white")
        self.write((10, 17), words, "lm", TEXT - 3, "#5b6672")

    def axes(self, axes: Floats) -> None:
        """The directions of x, y and z, in the bottom left corner."""
        origin = np.array([58.0, self.height - 58])
        for name, way in zip("xyz", axes[:2].T * [1, -1], strict=True):
            if np.linalg.norm(way) > 0.15:
                self.line(origin, origin + 32 * way, "#5b6672")
                x, y = origin + way * (32 + 12 / np.linalg.norm(way))
                self.write((x, y), name, "mm", TEXT - 3, "#5b6672")
        self.boxes = np.vstack([self.boxes, [[origin, [55, 55]]]])

    def _area(self, centre: Floats, half: Floats) -> Floats:
        (left, top), (right, bottom) = np.maximum((np.array([centre - half, centre + half]) / 4).astype(int), 0)
        return self.taken[top : bottom + 1, left : right + 1]

    def _free_place(self, at: Floats, half: Floats, nearest: float) -> Floats:
        limit = np.array([self.width, self.height]) - half - 6
        ways = [np.array([np.cos(turn), -np.sin(turn)]) for turn in np.radians(np.arange(45, 405, 22.5))]
        near = [
            np.clip(at + way * (gap + half), half + 6, limit)
            for gap in nearest * np.array([1, 2, 3.5, 5])
            for way in ways
        ]

        def cost(place: Floats) -> float:
            gap = float(np.linalg.norm(np.maximum(np.abs(place - at) - half, 0)))
            leader = at + np.outer(np.linspace(0.1, 1, 16), place - at)
            crossed = (np.abs(leader[:, None] - self.boxes[:, 0]) < self.boxes[:, 1]).all(axis=2).any(axis=0).sum()
            far = leader[np.linalg.norm(leader - at, axis=1) > 12]
            crossed += any(self._area(point, np.full(2, 3)).max(initial=0) >= _ARROW for point in far)
            return float(self._area(place, half + 4).mean() + crossed) + gap / 400 + 5 * (gap < 0.5 * nearest)

        def overlaps(places: Floats) -> Floats:
            depths = self.boxes[:, 1] + half + 2 - np.abs(places[:, None] - self.boxes[:, 0])
            return depths.clip(min=0).prod(axis=2).sum(axis=1)

        places = np.array(near)
        if overlaps(places).all():  # it is crowded here, so anywhere will do
            across, down = (np.arange(start, end + 1, 8) for start, end in zip(half + 6, limit, strict=True))
            places = np.vstack([places, np.stack(np.meshgrid(across, down), axis=2).reshape(-1, 2)])
        covered = overlaps(places)
        free = places[covered == covered.min()]
        best = min(free[np.argsort(np.linalg.norm(free - at, axis=1))[:200]], key=cost)
        self.boxes = np.vstack([self.boxes, [[best, half]]])
        for share in np.linspace(0, 1, 12):  # later labels keep off its leader too
            self._area(at + share * (best - at), np.ones(2))[:] += 3
        return best


def legend(layer: Layer, width: int, note: str, off_scale: str) -> Image.Image:
    """A strip for the foot of a picture: the scale with its unit, and a note on the right."""
    sheet = Sheet(Image.new("RGB", (width * ZOOM, LEGEND_HEIGHT * ZOOM), "white"))
    left, length, top, bottom = 50, min(640, width - 220), 40, 62
    sheet.write((left, 8), layer.heading)
    bar = Image.fromarray(np.array([layer.colours], dtype=np.uint8))
    sheet.image.paste(bar.resize((length * ZOOM, (bottom - top) * ZOOM)), (left * ZOOM, top * ZOOM))
    for share, words in layer.ticks():
        x = left + share * length
        sheet.line(np.array([x, bottom - 6]), np.array([x, bottom + 4]), width=1)
        sheet.write((x, bottom + 7), words, "ma", TEXT - 2)
    if layer.off_scale:
        x = left + length + 44
        sheet.pen.rectangle([x * ZOOM, top * ZOOM, (x + 30) * ZOOM, bottom * ZOOM], OFF_SCALE)
        sheet.write((x + 40, (top + bottom) / 2), off_scale, "lm", TEXT - 2)
    sheet.write((width - 20, 8), note, "ra", TEXT - 2, "#5b6672")
    return sheet.image


def part_key(names: tuple[str, ...], width: int) -> Image.Image:
    """A strip that names the colour of each part."""
    sheet, step = Sheet(Image.new("RGB", (width * ZOOM, 44 * ZOOM), "white")), (width - 50) // max(len(names), 5)
    for number, (name, colour) in enumerate(zip(names, PART_COLOURS, strict=False)):
        x = 50 + number * step
        sheet.pen.rectangle([x * ZOOM, 12 * ZOOM, (x + 24) * ZOOM, 34 * ZOOM], colour, INK)
        sheet.write((x + 32, 23), shortened(name, (step - 40) // 11), "lm", TEXT - 2)
    return sheet.image
