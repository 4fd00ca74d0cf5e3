// Helpers for text. Lengths and positions count characters.

type Spaces = \(s+)

// `text`, `times` over.
pub fn repeat(text: string, times: int) string => join([for (copy in 1 to times) text], "")

// `value` as text, with `filler` before it up to `width`.
pub fn pad_start(value, width: int, filler: string = " ") string => padding(value, width, filler) ++ string(value)

// `value` as text, with `filler` after it up to `width`.
pub fn pad_end(value, width: int, filler: string = " ") string => string(value) ++ padding(value, width, filler)

fn padding(value, width, filler) {
    let missing = width - len(string(value))
    slice(repeat(filler, missing), 0, missing)
}

// The lines, without their `\n` or `\r\n`. A final line break starts no further line.
pub fn lines(text: string) {
    let parts = split(text, "\n");
    [for (index, part in parts where part != "" or index < len(parts) - 1) remove_suffix(part, "\r")]
}

// The runs of characters between white space.
pub fn words(text: string) => [for (word in split(text, Spaces) where word != "") word]

// `text` with its first character in upper case.
pub fn capitalize(text: string) string => upper(slice(text, 0, 1)) ++ slice(text, 1, len(text))

// `text` without `prefix`, if it starts with that.
pub fn remove_prefix(text: string, prefix: string) string =>
    if (starts_with(text, prefix)) slice(text, len(prefix), len(text)) else text

// `text` without `suffix`, if it ends with that.
pub fn remove_suffix(text: string, suffix: string) string =>
    if (ends_with(text, suffix)) slice(text, 0, len(text) - len(suffix)) else text

// `text` cut to `width`, of which `ending` is part if anything was cut.
pub fn truncate(text: string, width: int, ending: string = "...") string =>
    if (len(text) <= width) text else slice(slice(text, 0, width - len(ending)) ++ ending, 0, width)
