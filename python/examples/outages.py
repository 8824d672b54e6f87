"""Lists who loses supply for each line that fails.

python outages.py data/lines.csv plant
"""

import csv
import sys

import succinct_ett as ett

table, plant = sys.argv[1:]
with open(table, newline="", encoding="utf-8") as rows:
    lines = [(row["line"], (row["from"], row["to"])) for row in csv.DictReader(rows)]
grid = ett.NamedGraph.from_edges(ends for _, ends in lines)

for line, (u, v) in lines:
    had_supply = grid.connected(u, plant)
    if grid.remove_edge(u, v) and had_supply:
        cut_off = grid.component_vertices(v if grid.connected(u, plant) else u)
        print(f"{line}:", *grid.name(cut_off))
    else:
        print(f"{line}: nobody")
    grid.insert_edge(u, v)
