//! Wraps the site table in an object of its own, so that moving code in its file changes no other object.

use object::write::{Object, StandardSection, Symbol, SymbolSection};
use object::{Architecture, BinaryFormat, Endianness, SymbolFlags, SymbolKind, SymbolScope};

/// Defines `lambda_sites` and `lambda_sites_len`.
pub(super) fn site_object(table: &[u8]) -> Vec<u8> {
    let mut object = Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
    let section = object.section_id(StandardSection::ReadOnlyData);
    for (name, data) in [("lambda_sites_len", &(table.len() as u64).to_le_bytes()[..]), ("lambda_sites", table)] {
        let symbol = object.add_symbol(Symbol {
            name: name.into(),
            value: 0,
            size: 0,
            kind: SymbolKind::Data,
            scope: SymbolScope::Linkage,
            weak: false,
            section: SymbolSection::Undefined,
            flags: SymbolFlags::None,
        });
        object.add_symbol_data(symbol, section, data, align_of::<u64>() as u64);
    }
    object.write().expect("an object with one data section can be written")
}
