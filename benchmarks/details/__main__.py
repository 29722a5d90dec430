"""Set the safety factor of each detail beside its collapse factor, and write docs/details.md once all have run."""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import median

import fea
from benchmarks.details.frames import frame_details
from benchmarks.details.solids import MOST_UNKNOWNS, solid_details, split_solids
from benchmarks.pages import write_rows
from fea.results.quantity import Governing

PAGE, TEMPLATE = Path(__file__).parents[2] / "docs" / "details.md", Path(__file__).with_name("page.md")


def safety_factor(text: str) -> Governing:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "detail.toml"
        path.write_text(text, encoding="utf-8")
        return fea.run(fea.load_case(path)).load_cases["default"].safety_factor


def _shown(factor: Governing) -> str:
    low, high = ("none" if end is None else f"{end:.3g}" for end in (factor.low, factor.high))
    return f"{factor.value:.3g} ({low} to {high})" + " †" * (factor.status != "converged")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.details", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only those whose names hold one of these")
    words = parser.parse_args().words or [""]

    rows, ratios = [], dict[str, list[float]]()
    for kind, details in (("solid", solid_details()), ("beams", frame_details())):
        for name, family, text, collapse, source in details:
            if any(word in name for word in words):
                factor = safety_factor(text)
                ratio = (factor.value or float("inf")) / collapse
                ratios.setdefault(f"{family[0].upper()}{family[1:]} | {kind}", []).append(ratio)
                rows.append([name, _shown(factor), str(factor.basis), f"{collapse:.3g}", f"{ratio:.3f}", source])
                print(*rows[-1], sep=" | ", flush=True)
    splits, apart = [], 0
    for name, texts in split_solids():
        if any(word in name for word in words):
            factors = [safety_factor(text) for text in texts]
            overlap = max(each.low or 0 for each in factors) <= min(each.high or float("inf") for each in factors)
            apart += not overlap
            splits.append(f"| {name} | {'; '.join(map(_shown, factors))} | {'Yes' if overlap else '**No**'} |")
            print(splits[-1], flush=True)

    every = [ratio for each in ratios.values() for ratio in each]
    unsafe = sum(ratio > 1 for ratio in every)
    if words == [""]:
        families = [f"| {name} | {len(each)} | {min(each):.2f} to {max(each):.2f} |" for name, each in ratios.items()]
        tables = {"families": families, "splits": splits}
        figures = {
            "count": len(every),
            "unsafe": unsafe,
            "median": f"{median(every):.2f}",
            "most": f"{MOST_UNKNOWNS:,}",
        }
        figures["low"] = sum(ratio < 0.5 for ratio in every)
        page = TEMPLATE.read_text(encoding="utf-8").format(
            **figures, **{key: "\n".join(each) for key, each in tables.items()}
        )
        PAGE.write_text(page, encoding="utf-8")
        heading = ["Detail", "Safety factor", "Basis", "Collapse", "Ratio", "Mechanism"]
        write_rows(PAGE.parent / "data" / "details.csv", [heading, *rows])
    print(
        f"{unsafe} of {len(every)} factors are above collapse, and {apart} of {len(splits)} solids change when split."
    )
    return int(bool(unsafe or apart))


if __name__ == "__main__":
    sys.exit(main())
