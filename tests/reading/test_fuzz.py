"""Damaged files and arbitrary clicks give a network or a plain refusal, and nothing else."""

import random
import re

import pytest

from recip_core.errors import InputError
from recip_core.reading import ChoiceError, Limits, ReadOptions, read_network
from tests.reading.test_tables import DOUBTFUL, SURE_CLASS, SURE_NUMBERED
from tests.reading.writers import ISOLATED, WRITERS, random_graph

LIMITS = Limits(links=20_000, nodes=20_000, unpacked_bytes=1_000_000)
SPLINTERS = [
    *(bytes([sign]) for sign in b"\n\r\t ,;|:\"'#%*[]{}<>&=-.\\0179\x00\xff"),
    *(
        b"NA",
        b"-1",
        b"1e999",
        b"9" * 30,
        b"null",
        b"->",
        b"[]",
        b"{}",
        b"\n\n",
        "²".encode(),
        b"&#55296;",
        b"Total",
    ),
]
TABLES = [
    text.encode()
    for text in (*SURE_CLASS.values(), *SURE_NUMBERED.values(), *(case[0] for case in DOUBTFUL.values()))
]


def damaged(data, rng):
    for _ in range(rng.choice((1, 1, 2, 4))):
        pieces = re.split(rng.choice((rb"(\W)", rb"(\n)")), data)
        place, other = rng.randrange(len(pieces)), rng.choice(pieces)
        cut = rng.randrange(len(data) + 1)
        data = rng.choice(
            (
                data[:cut],
                data[:cut] + rng.choice(SPLINTERS) + data[cut:],
                data[:cut] + rng.randbytes(1) + data[cut + 1 :],
                b"".join([*pieces[:place], rng.choice(SPLINTERS), *pieces[place + 1 :]]),
                b"".join([*pieces[:place], other, *pieces[place + 1 :]]),
                b"".join(pieces[:place] + pieces[place + 1 :]),
            )
        )
    return data


def choices_after_reading(data, options):
    try:
        reading = read_network(data, options, limits=LIMITS)
    except InputError as error:
        # The reader's last resort keeps what went wrong as the cause. A foreseen refusal has none.
        assert error.__cause__ is None, (data, options)
        assert str(error).encode().endswith(b".")
        return error.choices if isinstance(error, ChoiceError) else ()
    assert reading.network.names.is_unique, (data, options)
    return reading.choices


def click(choice, rng):
    values = [value for value, _ in choice.values]
    if choice.kind == "one":
        assert choice.current in values
        return rng.choice(values)
    if choice.kind == "many":
        return rng.sample(values, rng.randint(0, len(values)))
    return not choice.current if choice.kind == "switch" else rng.randint(0, 6)


def read_and_click(data, rng, clicks):
    options = ReadOptions()
    for _ in range(1 + clicks):
        choices = choices_after_reading(data, options)
        if not choices:
            return
        choice = rng.choice(choices)
        options = options.changed(choice.field, click(choice, rng))


@pytest.mark.parametrize("format", WRITERS)
def test_damaged_files(format):
    rng = random.Random(format)
    data = WRITERS[format](random_graph(3))
    for _ in range(2 if format in ISOLATED else 30):
        read_and_click(damaged(data, rng), rng, clicks=0)


def test_damaged_tables_under_any_clicks():
    rng = random.Random(0)
    for data in TABLES:
        read_and_click(data, rng, clicks=3)
        read_and_click(damaged(data, rng), rng, clicks=2)
