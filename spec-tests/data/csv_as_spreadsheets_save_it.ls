// RUN: lambdac %s
// CHECK: [true, true, true, true, true]
let clean = input("saved/clean/person.csv")^;
[for (form in ["semicolons", "named_delimiter", "blank_rows", "empty_columns", "spaced"]) input("saved/" ++ form ++ ".csv")^ == clean]
