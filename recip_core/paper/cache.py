"""The paper's networks that this user has already fetched. Nothing here uses the internet."""

from __future__ import annotations

import hashlib
import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

from recip_core.paper.table import PRINTED, packaged_rows

# The largest of the files has 72,200 bytes.
MOST_FILE_BYTES = 1_000_000

_FIRST_AUTHOR = "the pyGAlib repository of the paper's first author"
_TRADE = ("trades with", f"World trade web, from {_FIRST_AUTHOR}")
_CORTEX = ("sends nerve fibres to", f"Connections between the cat's cortical areas, from {_FIRST_AUTHOR}")
_FOOD_WEB = (
    "is eaten by",
    "Food web, from the repository datascienceandcomplexnetworks/book_code; node 0 appears to stand for "
    "the environment",
)
_MEANINGS_AND_CREDITS = {
    "wtw1948.txt": _TRADE,
    "wtw2000.txt": _TRADE,
    "cat53.txt": _CORTEX,
    "littlerock.txt": _FOOD_WEB,
    "grassland.txt": _FOOD_WEB,
    "stmarks.txt": _FOOD_WEB,
    "stmartin.txt": _FOOD_WEB,
    "silwood.txt": _FOOD_WEB,
    "ythan.txt": _FOOD_WEB,
}
_LABEL_FILES = {"cat53.txt": "cat53_labels.txt"}


@dataclass(frozen=True)
class Origin:
    """Where a file is published, and the digest of the version that reproduces the paper."""

    file: str
    address: str
    sha256: str

    def describes(self, content: bytes) -> bool:
        """Whether these are the file's bytes."""
        return hashlib.sha256(content).hexdigest() == self.sha256


ORIGINS = {row["file"]: Origin(**row) for row in packaged_rows("origins.csv")}


@dataclass(frozen=True)
class PaperNetwork:
    """A checked copy of one of the paper's networks. `path.name` is the `file` of its printed row."""

    key: str
    title: str
    link_meaning: str
    credit: str
    path: Path
    labels: tuple[str, ...] | None
    """Node names in the order of the matrix's rows, where they are published."""


def cached_networks(cache: Path | None = None) -> tuple[PaperNetwork, ...]:
    """The networks in the cache folder, in the table's order. A damaged file counts as absent."""
    folder = cache_folder(cache)
    return tuple(
        PaperNetwork(
            Path(row.file).stem,
            row.title,
            *_MEANINGS_AND_CREDITS[row.file],
            path=folder / row.file,
            labels=_labels(folder, row.file),
        )
        for row in PRINTED
        if row.file and stored_content(folder, ORIGINS[row.file]) is not None
    )


def cache_folder(cache: Path | None = None) -> Path:
    """The given folder, else the setting RECIPROCITY_CACHE, else the user's cache folder."""
    if cache is not None:
        return cache
    if setting := os.environ.get("RECIPROCITY_CACHE"):
        return Path(setting).expanduser() / "paper"
    from platformdirs import user_cache_path

    return user_cache_path("reciprocity", appauthor=False) / "paper"


def stored_content(folder: Path, origin: Origin) -> bytes | None:
    """The file's bytes, if it is there and undamaged."""
    try:
        with (folder / origin.file).open("rb") as file:
            content = file.read(MOST_FILE_BYTES)
    except OSError:
        return None
    return content if origin.describes(content) else None


def store(folder: Path, origin: Origin, content: bytes) -> None:
    """Write aside and then rename, so that nobody ever reads half a file."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as aside:
        draft = Path(aside) / origin.file
        draft.write_bytes(content)
        draft.replace(folder / origin.file)


def _labels(folder: Path, file: str) -> tuple[str, ...] | None:
    content = stored_content(folder, ORIGINS[_LABEL_FILES[file]]) if file in _LABEL_FILES else None
    if content is None:
        return None
    # Each line holds a row number, the area's name and its system.
    return tuple(line.split("\t")[1] for line in content.decode().splitlines())
