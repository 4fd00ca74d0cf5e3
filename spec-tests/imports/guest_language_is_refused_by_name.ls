// RUN: lambdac %s
// SNAPSHOT: stderr
import .parts.guest //~ ERROR E217 JavaScript modules cannot be imported
answer
