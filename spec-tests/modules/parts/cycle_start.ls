import .cycle_back
