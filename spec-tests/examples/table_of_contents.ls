// The manual's document transformation. Each link of the table leads to its heading.
// RUN: lambdac run ../../docs/examples/table_of_contents.ls -- ../../docs/examples/handbook.md
// SNAPSHOT: stdout
