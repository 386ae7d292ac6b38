import argparse

import pytest

from recip_core.errors import InputError
from recip_core.reading import ReadOptions
from recip_core.reading.flags import add_reading_flags, flags_for, options_from_flags
from tests.reading.helpers import read


@pytest.mark.parametrize(
    "options",
    [
        ReadOptions(),
        ReadOptions(header=False, reverse=True, layout="matrix", first_line=3, min_weight=-0.5),
        ReadOptions(source="-from who", weight="none", keep_types=("a, b", "--c"), sheet="2"),
    ],
)
def test_flags_give_the_options_back(options):
    parser = argparse.ArgumentParser()
    add_reading_flags(parser)
    assert options_from_flags(parser.parse_args(flags_for(options))) == options
    assert "--no-header" in parser.format_help()


def test_a_change_resets_only_what_rested_on_it():
    options = ReadOptions(member="m", sheet="A", source="x", target="y", type_column="k", keep_types=("a",))
    assert options.changed("sheet", "B") == ReadOptions(member="m", sheet="B")
    assert options.changed("type_column", "j").keep_types is None
    assert options.changed("source", "y").target is None
    assert options.changed("reverse", True).keep_types == ("a",)
    assert hash(options.changed("keep_types", ["a"])) == hash(options)


@pytest.mark.parametrize("wrong", [{"layout": "grid"}, {"header": "yes"}, {"min_weight": float("nan")}])
def test_wrong_values_are_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        ReadOptions(**wrong)


def test_only_choices_that_apply_are_offered():
    offered = {choice.field: choice.current for choice in read("to;from;n\na;b;2\nb;a;1\n").choices}
    assert (
        offered.items() >= {"source": "from", "target": "to", "weight": "n", "separator": "semicolon"}.items()
    )
    assert {choice.field for choice in read("digraph { a -> b }").choices} == {"reverse", "undirected"}


def test_the_preview_shows_the_top_of_the_file_within_bounds():
    assert read("# note\nfrom,to\na,b\n").preview.rows == (("# note", ""), ("from", "to"), ("a", "b"))
    rows = read(("x" * 500 + ",y" + ",1" * 99 + "\n") * 40, layout="edge-list").preview.rows
    assert (len(rows), len(rows[0]), len(rows[0][0])) == (15, 20, 60)


def test_another_sheet_is_first_tried_with_the_same_columns_and_filters():
    options = ReadOptions(sheet="A", first_line=3, source="x", keep_types=("a",), reverse=True)
    hopeful, cautious = options.candidates("sheet", "B")
    assert hopeful == ReadOptions(sheet="B", source="x", keep_types=("a",), reverse=True)
    assert cautious == ReadOptions(sheet="B", reverse=True)
    assert options.dropped_in(cautious) == ("first_line", "source", "keep_types")
