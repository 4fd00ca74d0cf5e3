#!/usr/bin/env -S lambdac run --
// RUN: lambdac run -- %s --loud
// CHECK: --loud
pn main() { print(sys.proc.self.argv[1]) }
