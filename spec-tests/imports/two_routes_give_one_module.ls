// An object type is nominal, so a second copy of its module would have another `Point`.
// RUN: lambdac %s
// CHECK: true
import near: .parts.point, far: parts.point
near.is_point(far.origin)
