// Only a use of the shared name is an error.
// RUN: lambdac check %s
import .parts.counting, .parts.labels
let fine = step + doubled_step
next(1) //~ ERROR E209 imported twice
