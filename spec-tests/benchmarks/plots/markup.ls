// Walks a tree of elements.
pub fn markup(node) {
    if (node is element) {
        let tag = string(name(node))
        let attributes = [for (key at node where node[key] != null) " " ++ key ++ "=\"" ++ node[key] ++ "\""]
        let opening = "<" ++ tag ++ join(attributes, "")
        if (len(node) == 0) opening ++ "/>"
        else opening ++ ">" ++ join([for (i in 0 to len(node) - 1) markup(node[i])], "") ++ "</" ++ tag ++ ">"
    } else {
        replace(string(node), "&", "&amp;")
    }
}

pub fn leaves(node) =>
    if (node is element and len(node) > 0) sum([for (i in 0 to len(node) - 1) leaves(node[i])]) else 1

pub fn style(properties) => join([for (key, value in properties where value != null) string(key) ++ ":" ++ value], ";")
