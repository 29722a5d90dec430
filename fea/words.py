"""Numbers and lists as they stand in a sentence."""

from collections.abc import Iterable


def place(point: Iterable[float]) -> str:
    return "(" + ", ".join(f"{round(float(value), 2) + 0.0:g}" for value in point) + ")"


def direction(vector: Iterable[float]) -> str:
    """An axis by its name where it has one: 'x', or '(0.71, 0.71, 0)'."""
    components = [float(value) for value in vector]
    largest = max(components, key=abs)
    if abs(largest) > 0.9999:
        return "xyz"[components.index(largest)]
    return place(value if largest > 0 else -value for value in components)


def listed(names: Iterable[str], most: int = 12) -> str:
    items = list(names)
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most} more"
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def quoted(names: Iterable[str]) -> str:
    return listed((f'"{name}"' for name in dict.fromkeys(names)), most=4)


def shortened(words: str, most: int) -> str:
    """In the middle, since the names of repeated parts differ only at the end."""
    words, tail = " ".join(words.split()), most // 3
    return words if len(words) <= most else f"{words[: most - tail - 1]}…{words[len(words) - tail :]}"
