"""Tables of cells, from text, workbooks or DataFrames: edge lists, matrices and nomination lists."""
