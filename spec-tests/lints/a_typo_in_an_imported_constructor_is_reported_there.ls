// RUN: lambdac check --strict %s
// STDERR: the field `captoin` is never read
// STDERR-NEXT: shapes.ls:3:24
// STDERR-NOT: E205
import .shapes
pub fn both() => [badge("a").caption, badge("b").caption]
