// The names that it would have brought are not reported too.
// RUN: lambdac --deny-warnings %s
// SNAPSHOT: stderr
import .parts.countr //~ ERROR E217 Did you mean `counter`?
next_count()
