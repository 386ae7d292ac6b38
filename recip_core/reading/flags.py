"""The reading options as command-line flags."""

import argparse
from typing import Any

from recip_core.reading.options import OPTIONS, ReadOptions


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each field of `ReadOptions`."""
    group = parser.add_argument_group("reading the file", "Whatever is not given is guessed from the file.")
    for name, option in OPTIONS.items():
        settings: dict[str, Any]
        if option["kind"] == "switch":
            settings = {"action": argparse.BooleanOptionalAction}
        elif option["kind"] == "many":
            settings = {"action": "append", "metavar": "VALUE"}
        elif option["kind"] == "number":
            settings = {"type": float, "metavar": "NUMBER"}
        elif option["values"]:
            settings = {"choices": list(option["values"])}
        else:
            settings = {"metavar": "NAME"}
        help = option["help"] + (" Repeat the flag for each value." if option["kind"] == "many" else "")
        group.add_argument(_flag(name), dest=name, help=help.replace("%", "%%"), **settings)


def options_from_flags(namespace: argparse.Namespace) -> ReadOptions:
    """The options that were given to a parser prepared by `add_reading_flags`."""
    return ReadOptions(**{name: getattr(namespace, name) for name in OPTIONS})


def flags_for(options: ReadOptions) -> list[str]:
    """The arguments, not yet quoted for a shell, that give these options."""
    arguments = []
    for name in OPTIONS:
        value = getattr(options, name)
        if isinstance(value, bool):
            arguments.append(_flag(name if value else f"no_{name}"))
        elif value is not None:
            for text in value if isinstance(value, tuple) else (str(value),):
                # Standing apart, a value that starts with a dash would be taken for a flag.
                arguments += [f"{_flag(name)}={text}"] if text.startswith("-") else [_flag(name), text]
    return arguments


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
