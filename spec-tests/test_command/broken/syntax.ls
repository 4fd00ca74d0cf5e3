pn test_one() { let a = }
pn test_two() { }
