//! Counts the attributes of a tag that the parser is still reading.
//!
//! html5ever compares each attribute with all before it, and shows nothing of a tag until its end. So this follows the
//! tokenizer's states for a tag (HTML, 13.2.5), from every `<` that could have begun one.

#[derive(Clone, Copy)]
enum State {
    Opened,
    TagName,
    BeforeName,
    Name,
    AfterName,
    BeforeValue,
    DoubleQuoted,
    SingleQuoted,
    Unquoted,
}

const STATES: [State; 9] = [
    State::Opened,
    State::TagName,
    State::BeforeName,
    State::Name,
    State::AfterName,
    State::BeforeValue,
    State::DoubleQuoted,
    State::SingleQuoted,
    State::Unquoted,
];

/// For each state, the most attributes that a tag in it can have.
#[derive(Default)]
pub(super) struct AttributeCount([Option<usize>; STATES.len()]);

impl AttributeCount {
    pub(super) fn advance(&mut self, text: &str) {
        for byte in text.bytes() {
            let mut counts = [None; STATES.len()];
            for state in STATES {
                if let Some(count) = self.0[state as usize]
                    && let Some(next) = state.after(byte)
                {
                    let begins_attribute = matches!((state, next), (State::BeforeName | State::AfterName, State::Name));
                    counts[next as usize] = counts[next as usize].max(Some(count + usize::from(begins_attribute)));
                }
            }
            if byte == b'<' {
                counts[State::Opened as usize] = Some(0);
            }
            self.0 = counts;
        }
    }

    pub(super) fn greatest(&self) -> usize {
        self.0.into_iter().flatten().max().unwrap_or(0)
    }
}

impl State {
    /// `None` if the tag ends here, or was none.
    fn after(self, byte: u8) -> Option<State> {
        let is_space = byte.is_ascii_whitespace();
        Some(match (self, byte) {
            (State::Opened, b'/') => State::Opened,
            (State::Opened, _) if byte.is_ascii_alphabetic() => State::TagName,
            (State::DoubleQuoted, b'"') | (State::SingleQuoted, b'\'') => State::BeforeName,
            (State::DoubleQuoted | State::SingleQuoted, _) => self,
            (State::Opened, _) | (_, b'>') => return None,
            (State::BeforeValue, b'"') => State::DoubleQuoted,
            (State::BeforeValue, b'\'') => State::SingleQuoted,
            (State::BeforeValue, _) if is_space => State::BeforeValue,
            (State::TagName | State::BeforeName | State::Unquoted, _) if is_space => State::BeforeName,
            (State::BeforeValue | State::Unquoted, _) => State::Unquoted,
            (_, b'/') => State::BeforeName,
            (State::TagName, _) => State::TagName,
            (State::Name | State::AfterName, b'=') => State::BeforeValue,
            (State::Name | State::AfterName, _) if is_space => State::AfterName,
            (State::BeforeName | State::Name | State::AfterName, _) => State::Name,
        })
    }
}
