"""Draw the manual's pictures into docs/images."""

import argparse

from PIL import Image

from scripts.manual_pictures import answers, shapes
from scripts.manual_pictures.examples import DOCS

PICTURES = shapes.PICTURES | answers.PICTURES


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.manual_pictures", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(PICTURES)}; by default all")
    names = parser.parse_args().names or PICTURES
    if unknown := sorted({*names} - {*PICTURES}):
        parser.error(f"there is no picture {unknown[0]}")
    for name in names:
        path = DOCS / "images" / f"{name}.png"
        PICTURES[name]().quantize(192, Image.Quantize.MAXCOVERAGE, 2, dither=Image.Dither.NONE).save(
            path, optimize=True
        )
        print(f"{path.name}: {path.stat().st_size / 1000:.0f} kB", flush=True)


if __name__ == "__main__":
    main()
