pn main() { print("same\nnew\n") }
