// Gives the value back through a builtin whose result inference knows nothing of.
pub fn unknown(value) => map(["key", value]).key
