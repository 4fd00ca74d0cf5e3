//! Words of other languages, and what to write instead of each.

const ADVICE: &[(&[&str], &str)] = &[
    (&["def", "fun", "func", "lambda"], "Declare a function with `fn`, or with `pn` if it has effects."),
    (&["class", "enum", "interface", "struct"], "Declare a type with `type`."),
    (&["const", "val"], "Declare a constant with `let`."),
    (&["export"], "Export a definition with `pub`."),
    (&["elif", "elseif", "elsif"], "Write `else if`."),
    (&["switch"], "Write `match value { case ..: .. }`."),
    (&["catch", "except", "try"], "Handle an error with `call() ^ { .. }`, or pass it on with `call()^`."),
    (&["throw"], "Write `raise error(\"..\")`."),
    (&["loop"], "Write `while true { .. }`."),
    (&["True"], "Write `true`."),
    (&["False"], "Write `false`."),
    (&["NULL", "None", "nil", "undefined"], "Write `null`."),
    (&["this"], "In a method, the object is `~`."),
    (&["length"], "Write `len(value)`."),
    (&["str"], "Write `string(value)`."),
    (&["console", "echo", "printf", "println", "puts"], "Write `print(value)`."),
    (&["filter"], "Write `items that (~ > 0)`, or `for (item in items where ..) item`."),
];

pub(crate) fn advice(word: &str) -> Option<&'static str> {
    ADVICE.iter().find(|(words, _)| words.contains(&word)).map(|(_, advice)| *advice)
}
