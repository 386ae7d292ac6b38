"""How much of r do the degrees explain?"""

import streamlit as st

from pages.shared import class_panel, findings, library, measures_panel, reading_panel
from pages.shared.charts import show_chart
from pages.shared.frame import begin_page
from pages.shared.tab import workspace
from pages.shared.text import notice
from recip_core.figures.reciprocity import expected_against_measured

begin_page("Reciprocity")
entry = library.current()
with st.spinner("Working out what to expect…", show_time=True):
    analysis = findings.analysis(workspace(), entry.network)

verdict = analysis.verdict
notice("answer", verdict.headline, verdict.detail)
if verdict.cautions:
    notice("caution", "", *verdict.cautions)
reading_panel.show_doubts(entry, on_network_page=False)

if entry.network.link_count:
    class_panel.show_actions(entry)
    show_chart(expected_against_measured(analysis), key="expected", about=entry.title)
    class_panel.show_table(entry, analysis)
    class_panel.show_theory_against_simulation(entry, analysis)
measures_panel.show(entry, analysis)
