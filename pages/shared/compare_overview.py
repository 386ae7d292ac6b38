"""The ticked networks side by side: the paper's Table II and its chart."""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

from pages.shared.charts import show_chart
from pages.shared.compare_table import show_table
from pages.shared.text import plain
from pages.shared.widgets import download
from recip_core import comparison
from recip_core.comparison import TABLE_CLASSES, Compared
from recip_core.correlations import CLASSES
from recip_core.figures.comparison import side_by_side
from recip_core.glossary import GLOSSARY
from recip_core.spreadsheet_text import table_to_csv


def show(networks: Sequence[Compared]) -> None:
    show_chart(side_by_side(networks), key="side-by-side")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.header("The paper's Table II for these networks", anchor=False)
        download(
            "Table as CSV",
            lambda: table_to_csv(comparison.data_table(networks)),
            about="compare",
            name="table.csv",
        )
    show_table(comparison.text_table(networks), label="The networks side by side")
    for note in comparison.footnotes(networks):
        plain(note, quiet=True)
    with st.expander("What the columns mean"):
        held = [
            f"- **{CLASSES[key].label}.** Held fixed: {CLASSES[key].holds_fixed.lower()}."
            for key in TABLE_CLASSES
        ]
        terms = [
            f"- **{term}.** {GLOSSARY[term]}"
            for term in ("Reciprocity", "Degree", "Mixing", "Finite-size estimate")
        ]
        st.markdown("\n".join([*held, *terms]))
