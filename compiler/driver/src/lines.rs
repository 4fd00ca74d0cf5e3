//! Turns byte offsets into lines and columns.

use lambdac_syntax::TextSize;

#[derive(Debug, PartialEq, Eq)]
pub struct Lines {
    starts: Vec<u32>,
    /// The offset of each byte that continues a character, so that a column on a very long line takes no scan.
    continuations: Vec<u32>,
}

impl Lines {
    pub fn new(text: &str) -> Lines {
        let offsets = |wanted: fn(u8) -> bool| (0..).zip(text.bytes()).filter(move |&(_, byte)| wanted(byte));
        Lines {
            starts: [0].into_iter().chain(offsets(|byte| byte == b'\n').map(|(offset, _)| offset + 1)).collect(),
            continuations: offsets(|byte| byte & 0xc0 == 0x80).map(|(offset, _)| offset).collect(),
        }
    }

    /// The line and the column in characters, both counted from 1.
    pub fn position(&self, offset: TextSize) -> (u32, u32) {
        let offset = u32::from(offset);
        let line = self.starts.partition_point(|&start| start <= offset);
        let characters_before = |end: u32| end - self.continuations.partition_point(|&byte| byte < end) as u32;
        (line as u32, characters_before(offset) - characters_before(self.starts[line - 1]) + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let text = "é\n\"日本\" x";
        let position = |offset: usize| Lines::new(text).position(TextSize::new(offset as u32));
        assert_eq!(position(0), (1, 1));
        assert_eq!(position(text.find('x').unwrap()), (2, 6));
        assert_eq!(position(text.len()), (2, 7));
    }
}
