//! The table that turns a site into a file and a line.
//!
//! A site is the hash of a function's id in its upper half and a number within that function in its lower. The table
//! is a sequence of files with no header, so tables can be made for each module and joined:
//!
//! ```text
//! file     = text(path) count function*
//! function = number(hash) text(name) count (number(line) number(column))*
//! text     = count byte*
//! ```
//!
//! Numbers and counts are unsigned LEB128.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionSites {
    pub hash: u32,
    pub name: String,
    /// The line and the column of each site number, both counted from 1.
    pub positions: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub function: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
}

/// Appends one file's functions to `table`.
pub fn encode(table: &mut Vec<u8>, file: &str, functions: &[FunctionSites]) {
    write_text(table, file);
    write_number(table, functions.len() as u32);
    for function in functions {
        write_number(table, function.hash);
        write_text(table, &function.name);
        write_number(table, function.positions.len() as u32);
        for &(line, column) in &function.positions {
            write_number(table, line);
            write_number(table, column);
        }
    }
}

pub fn locate(mut table: &[u8], site: u64) -> Option<Location> {
    let table = &mut table;
    loop {
        let file = read_text(table)?;
        for _ in 0..read_number(table)? {
            let (hash, function) = (read_number(table)?, read_text(table)?);
            for number in 0..read_number(table)? {
                let (line, column) = (read_number(table)?, read_number(table)?);
                if site == u64::from(hash) << 32 | u64::from(number) {
                    return Some(Location { function: function.to_owned(), file: file.to_owned(), line, column });
                }
            }
        }
    }
}

fn write_number(table: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        table.push(number as u8 | 0x80);
        number >>= 7;
    }
    table.push(number as u8);
}

fn write_text(table: &mut Vec<u8>, text: &str) {
    write_number(table, text.len() as u32);
    table.extend_from_slice(text.as_bytes());
}

fn read_number(table: &mut &[u8]) -> Option<u32> {
    let digits = table.split_off(..=table.iter().position(|&byte| byte < 0x80)?)?;
    Some(digits.iter().rev().fold(0, |number, &byte| number << 7 | u32::from(byte & 0x7f)))
}

fn read_text<'a>(table: &mut &'a [u8]) -> Option<&'a str> {
    let length = read_number(table)? as usize;
    str::from_utf8(table.split_off(..length)?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_site_in_joined_tables() {
        let function = |hash, name: &str, positions| FunctionSites { hash, name: name.to_owned(), positions };
        let mut table = Vec::new();
        encode(&mut table, "a.ls", &[function(7, "f", vec![(1, 1)])]);
        encode(&mut table, "b.ls", &[function(u32::MAX, "g", vec![(2, 3), (70_000, 128)])]);
        let found = locate(&table, u64::from(u32::MAX) << 32 | 1);
        assert_eq!(found, Some(Location { function: "g".into(), file: "b.ls".into(), line: 70_000, column: 128 }));
        assert_eq!(locate(&table, 7 << 32 | 1), None);
    }
}
