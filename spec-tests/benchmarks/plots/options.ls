// Settings that a plot may leave out, and the themes that fill them in.
let themes = {
    light: {ink: "#222", paper: "#fff", font: {family: "sans", size: 11}, palette: ["#36c", "#d31", "#f90", "#192"]},
    dark: {ink: "#eee", paper: "#111", font: {family: "mono"}, palette: ["#8cf", "#f88", "#fd6"], grid: "#444"},
    plain: {ink: "#000", palette: ["#000", "#777"]}
}

pub fn theme_of(plot) => themes[plot.theme or "plain"]

// The fields of both. Where both have a map, the two are merged in turn.
pub fn merge(base, changes) {
    if (changes == null) base
    else if (base is map and changes is map) {
        let merged = map([for (key, value in changes) for (part in 0 to 1)
            if (part == 0) string(key) else merge(base[key], value)]);
        {*: base, *: merged}
    }
    else changes
}

// Follows a path of keys, such as `["font", "size"]`.
pub fn setting(options, path, fallback) => descend(options, path, 0) or fallback

fn descend(value, path, depth) =>
    if (value == null or depth == len(path)) value else descend(value[path[depth]], path, depth + 1)
