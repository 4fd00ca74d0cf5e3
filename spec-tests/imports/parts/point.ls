pub type Point { x: int }
pub let origin = <Point x: 0>
pub fn is_point(value) => value is Point
