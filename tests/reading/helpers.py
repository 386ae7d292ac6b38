"""Short ways to state what a reading should give."""

import pytest

from recip_core.errors import InputError
from recip_core.reading import Limits, ReadOptions, read_network


def read(data, /, name=None, **options):
    return read_network(data.encode() if isinstance(data, str) else data, ReadOptions(**options), name=name)


def links(reading):
    """The links by name, as a set of "source>target"."""
    network = reading.network
    return {
        f"{s}>{t}"
        for s, t in zip(network.names[network.sources], network.names[network.targets], strict=True)
    }


def weights(reading):
    network = reading.network
    ends = zip(network.names[network.sources], network.names[network.targets], strict=True)
    return {f"{s}>{t}": weight for (s, t), weight in zip(ends, network.weights.tolist(), strict=True)}


def pairs(text):
    """ "a>b, b>c" as `links` gives it."""
    return set(text.split(", ")) - {""}


def names(reading):
    return set(reading.network.names)


def notes(reading, *kinds):
    return " ".join(note.text for note in reading.notes if not kinds or note.kind in kinds)


def choice(holder, field):
    return next(choice for choice in holder.choices if choice.field == field)


def refusal(data, /, name=None, limits=None, **options):
    source = data.encode() if isinstance(data, str) else data
    with pytest.raises(InputError) as caught:
        read_network(source, ReadOptions(**options), name=name, limits=Limits(**limits or {}))
    return caught.value
