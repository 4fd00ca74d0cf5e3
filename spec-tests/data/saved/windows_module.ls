#!/usr/bin/env lambdac
pub let lines = "a
b"
