// Calls the closures of the files beside it from another module.
pub fn call_one_parameter(closure) => closure(2)
pub fn call_several_parameters(closure) => closure(0.5, 2, 1)
pub fn call_curried(closure) => closure("y")(0.5)(2)
pub fn call_nested(closure) => closure(2)
pub fn call_identity(closure) => closure(null, 2)
pub fn call_annotated(closure) => closure(2)
pub fn call_result_only(closure) => closure()
