// The names that it might have exported are not reported.
// RUN: lambdac check --deny-warnings %s
import .parts.nowhere //~ ERROR E217
let a: Unknown = unknown(1)
