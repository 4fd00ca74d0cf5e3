// RUN: lambdac check --strict %s
import shapes: .shapes
type Point { x: int, y: int }
type Spot : Point { label: string }

fn origin() => {x: 0, y: 0}
fn scaled(box) => shapes.area(box) * 2
fn margin(options) => options.margin or 0

pub fn direct() => origin().depth //~ WARNING E205 no field `depth`
pub fn of_text() => "abc".length //~ WARNING E205 no field `length`
pub fn of_object(point: Point) => point.z //~ WARNING E205 no field `z`
pub fn through_calls() => scaled({width: 1, tall: 2}) //~ WARNING E205 `height`
pub fn of_unknown(box) => box.hieght //~ WARNING E205 Did you mean `height`?

pub fn optional() => margin(origin())
pub fn of_subtype(point: Point) => if (point is Spot) point.label else ""
pub fn of_array() => [1].length
