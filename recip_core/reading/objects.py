"""Python objects."""

from recip_core.reading.context import Context
from recip_core.reading.links import Links


def read_object(source: object, context: Context) -> Links:
    raise context.refusal(f"A {type(source).__name__} cannot be read as a network.")
