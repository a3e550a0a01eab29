"""The keywords ``additive`` and ``weights``, as vectors of integers."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from . import _native

Weights: TypeAlias = str | Mapping[Any, int | Iterable[int]]

INT64 = range(-(2**63), 2**63)


def integer(letter: Any) -> int:
    """The weight of ``letter`` under ``additive``."""
    try:
        is_spelt = isinstance(letter, str | bytes) and letter.isascii()
        if (value := int(letter) if is_spelt else operator.index(letter)) in INT64:
            return value
    except (TypeError, ValueError):
        pass
    raise ValueError(f"the letter {letter!r} is not a 64-bit integer; give it a weight in weights=")


def weights_of(weights: Weights) -> dict[Any, list[int]]:
    """
    >>> weights_of("a=0:0,b=1:-1") == weights_of({"a": (0, 0), "b": (1, -1)})
    True
    """
    if isinstance(weights, str):
        weights = dict(_native.weights(weights))
    if not isinstance(weights, Mapping):
        raise TypeError(f"weights must map letters to integers, not be {type(weights).__name__}")
    return {letter: _vector(letter, weight) for letter, weight in weights.items()}


def _vector(letter: Any, weight: Any) -> list[int]:
    try:
        vector = list(map(operator.index, weight if isinstance(weight, Iterable) else [weight]))
    except TypeError:
        raise TypeError(f"the weight of {letter!r} must be integers, not {weight!r}") from None
    if not all(number in INT64 for number in vector):
        raise ValueError(f"the weight of {letter!r} does not fit in 64 bits")
    return vector
