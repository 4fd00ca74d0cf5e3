//! What `&name;` stands for (XML 1.0, 4.4). Nothing is ever fetched, and expansion is bounded.

use std::borrow::Cow;
use std::rc::Rc;

use html5ever::data::NAMED_ENTITIES;
use rustc_hash::FxHashMap;

use super::characters::{is_allowed, is_name};
use super::{Options, Refusal, refuse_unless};
use crate::Item;

pub(super) const BARE_AMPERSAND: &str = "a `&` that starts no reference must be written as `&amp;`";

/// Entities can add this many bytes, and so many more for each byte of the document. Ten short declarations that each
/// repeat the one before would otherwise make gigabytes.
const BASE_EXPANSION: usize = 4 << 20;
const EXPANSION_PER_BYTE: usize = 10;
/// Expansion recurses.
const MAX_NESTING: usize = 40;

pub(super) struct Entities {
    /// The replacement of each entity, or `None` if it is in another file.
    declared: FxHashMap<String, Option<Rc<str>>>,
    /// The entities that are being expanded, the outermost first.
    entered: Vec<String>,
    bytes_left: usize,
    /// Such a doctype, as XHTML has, can declare the entities of HTML.
    pub(super) has_external_subset: bool,
    is_lenient: bool,
}

pub(super) enum Referent {
    Characters(Cow<'static, str>),
    /// Text that can hold further references, and markup.
    Replacement(Rc<str>),
}

impl Entities {
    pub(super) fn new(document_length: usize, options: &Options<'_>) -> Entities {
        Entities {
            declared: FxHashMap::default(),
            entered: Vec::new(),
            bytes_left: BASE_EXPANSION + EXPANSION_PER_BYTE * document_length,
            has_external_subset: false,
            is_lenient: options.is_lenient,
        }
    }

    /// The first declaration of a name holds. Character references are resolved now, and all others at each use.
    pub(super) fn declare_internal(&mut self, name: &str, mut literal: &str) -> Result<(), Refusal> {
        let mut replacement = String::new();
        while let Some((before, reference)) = literal.split_once("&#") {
            let (number, after) = reference.split_once(';').ok_or(BARE_AMPERSAND)?;
            replacement.push_str(before);
            replacement.push(numbered_character(number)?);
            literal = after;
        }
        replacement.push_str(literal);
        self.declared.entry(name.to_owned()).or_insert(Some(replacement.into()));
        Ok(())
    }

    pub(super) fn declare_external(&mut self, name: &str) {
        self.declared.entry(name.to_owned()).or_insert(None);
    }

    /// `name` is what stands between `&` and `;`.
    pub(super) fn resolve(&self, name: &str) -> Result<Referent, Refusal> {
        let characters = match (name, self.declared.get(name)) {
            ("amp", _) => "&".into(),
            ("lt", _) => "<".into(),
            ("gt", _) => ">".into(),
            ("quot", _) => "\"".into(),
            ("apos", _) => "'".into(),
            (_, Some(Some(replacement))) => return Ok(Referent::Replacement(Rc::clone(replacement))),
            (_, Some(None)) => return Err(format!("the entity `&{name};` is in another file, which is never read")),
            (_, None) if let Some(number) = name.strip_prefix('#') => numbered_character(number)?.to_string().into(),
            (_, None) => self.undeclared(name)?.into(),
        };
        Ok(Referent::Characters(characters))
    }

    fn undeclared(&self, name: &str) -> Result<String, Refusal> {
        let of_html = NAMED_ENTITIES.get(&format!("{name};"));
        if !is_name(name) {
            refuse_unless(self.is_lenient, BARE_AMPERSAND)?;
        } else if of_html.is_none() || !self.has_external_subset {
            refuse_unless(self.is_lenient, &format!("the document does not declare the entity `&{name};`"))?;
        }
        Ok(match of_html {
            Some(&(first, second)) => {
                [first, second].into_iter().filter(|&code| code != 0).filter_map(char::from_u32).collect()
            }
            None => format!("&{name};"),
        })
    }

    /// Accounts for an expansion, which lasts until [`Entities::leave`].
    pub(super) fn enter(&mut self, name: &str, replacement: &str) -> Result<(), Refusal> {
        if self.entered.iter().any(|entered| entered == name) {
            return Err(format!("the entity `&{name};` contains itself"));
        }
        if self.entered.len() == MAX_NESTING {
            return Err(format!("entities nest more than {MAX_NESTING} levels deep"));
        }
        let bytes_left = self.bytes_left.checked_sub(replacement.len());
        self.bytes_left = bytes_left.ok_or("entities expand to far more text than the document has")?;
        self.entered.push(name.to_owned());
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.entered.pop();
    }

    pub(super) fn attribute_value(&mut self, raw: &str) -> Result<Item, Refusal> {
        if memchr::memchr2(b'&', b'<', raw.as_bytes()).is_none() {
            return Ok(Item::string(raw));
        }
        let mut value = String::new();
        self.expand_into(&mut value, raw)?;
        Ok(value.into())
    }

    fn expand_into(&mut self, value: &mut String, raw: &str) -> Result<(), Refusal> {
        if raw.contains('<') {
            refuse_unless(self.is_lenient, "a `<` in an attribute must be written as `&lt;`")?;
        }
        let mut pieces = raw.split('&');
        value.extend(pieces.next());
        for piece in pieces {
            let Some((name, after)) = piece.split_once(';') else {
                refuse_unless(self.is_lenient, BARE_AMPERSAND)?;
                value.extend(["&", piece]);
                continue;
            };
            match self.resolve(name)? {
                Referent::Characters(characters) => value.push_str(&characters),
                Referent::Replacement(text) => {
                    self.enter(name, &text)?;
                    self.expand_into(value, &text)?;
                    self.leave();
                }
            }
            value.push_str(after);
        }
        Ok(())
    }
}

/// `number` is what stands between `&#` and `;`.
fn numbered_character(number: &str) -> Result<char, Refusal> {
    let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
    let character = code.and_then(char::from_u32).filter(|&character| is_allowed(character));
    character.ok_or_else(|| format!("`&#{number};` is not a character that XML allows"))
}
