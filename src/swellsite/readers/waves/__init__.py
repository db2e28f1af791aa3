"""Read wave records as blocks of sea states, by time step and cell.

A sea state has a significant wave height (`hs`, m), an energy period (`te`, s), a peak period
(`tp`, s), the direction that the waves come from (`direction`, degrees), a maximum wave height
(`hmax`, m) and a directional spread (`spread`, degrees). A cell is a point of a grid or mesh, or a
station. A stamp is a time in whole minutes since 1970. A parameter called `reading` holds the
study's settings on how to read the files.

`survey` finds what a set of files covers, and `year.open_year` reads one year of them.
"""
