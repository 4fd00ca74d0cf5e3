pn main() { print("one  \ntwo") }
