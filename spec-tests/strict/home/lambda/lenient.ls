// A module of another package, which has the habits that a strict one refuses.
pub fn label(x) => "x=" ++ x
pub fn unfinished() => missing

pub pn goes_on() {
    error("dropped there")
    "went on"
}
