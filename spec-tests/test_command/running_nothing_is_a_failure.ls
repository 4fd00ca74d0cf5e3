// RUN: lambdac test passing -k no_such_name
// EXIT: 1
// STDERR: no test matches the filter
