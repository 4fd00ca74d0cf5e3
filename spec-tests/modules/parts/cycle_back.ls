import .cycle_start
