"""Random numbers: a counter, scrambled by one wide multiplication (the wyrand construction).

The whole state is one integer, which a loop keeps in a register.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined
from recip_core.rewiring.kernels.intrinsics import high_product, low_product, wrapping_sum

_STRIDE = 0xA0761D6478BD642F - 2**64
_SCRAMBLE = 0xE7037ED1A0B428DB - 2**64


@inlined
def draw_word(state: int) -> tuple[int, int]:
    """The next state, and 64 random bits."""
    state = wrapping_sum(state, _STRIDE)
    other = state ^ _SCRAMBLE
    return state, high_product(state, other) ^ low_product(state, other)


@inlined
def draw(state: int, count: int) -> tuple[int, int]:
    """The next state, and a number from 0 to `count` − 1, each as likely to within 2⁻⁶⁴."""
    state, word = draw_word(state)
    return state, high_product(word, count)


@inlined
def draw_size(state: int, least: int, most: int) -> tuple[int, int]:
    """The next state, and a size from `least` to `most`, each two thirds as likely as the one before."""
    size = least
    while size < most:
        state, go_on = draw(state, 3)
        if not go_on:
            break
        size += 1
    return state, size
