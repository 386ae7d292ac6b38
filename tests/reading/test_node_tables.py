"""A table of nodes beside the table of links."""

import io
import zipfile

import pandas as pd
import pytest

from tests.reading.helpers import links, names, notes, pairs, read

EDGES = pd.DataFrame({"Source": [1, 2, 2], "Target": [2, 1, 3]})
NODES = pd.DataFrame({"Id": [1, 2, 3, 4], "Label": ["Ann", "Bob", "Cy", "Di"]})


def archive(nodes):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        packed.writestr("class/nodes.csv", nodes.to_csv(index=False))
        packed.writestr("class/edges.csv", EDGES.to_csv(index=False))
    return file.getvalue()


def workbook(nodes):
    file = io.BytesIO()
    with pd.ExcelWriter(file) as sheets:
        nodes.to_excel(sheets, sheet_name="Nodes", index=False)
        EDGES.to_excel(sheets, sheet_name="Edges", index=False)
    return file.getvalue()


@pytest.mark.parametrize("pack", [archive, workbook])
def test_listed_nodes_count_unless_switched_off(pack):
    reading = read(pack(NODES))
    assert (links(reading), names(reading)) == (pairs("1>2, 2>1, 2>3"), set("1234"))
    assert names(read(pack(NODES), node_table=False)) == set("123")


def test_a_node_table_with_other_names_is_reported():
    reading = read(archive(NODES[["Label"]]))
    assert names(reading) == set("123")
    assert "nodes.csv” may list the nodes" in notes(reading, "doubt")


def test_a_title_and_a_total_are_no_nodes():
    rows = [[None, None], ["Name", "Age"], [1, 9], [2, 9], [3, 8], [4, 9], [None, None], ["Total", 35]]
    assert names(read(workbook(pd.DataFrame(rows, columns=["Pupils of class four", ""])))) == set("1234")
