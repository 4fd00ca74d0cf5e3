//! What is known about the fields of a map or an object.

use smol_str::SmolStr;

use super::Type;

/// A type for each field name. Reads are total (S7.1.1), so a name that is not listed has one too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Record {
    /// Sorted by name.
    fields: Vec<(SmolStr, Type)>,
    /// Whether there may be fields besides those listed. Declared map types are open (S11.4.6); literals are not.
    is_open: bool,
}

impl Record {
    /// A record with these fields and no others. Of two fields with one name, the later counts.
    pub fn closed(fields: Vec<(SmolStr, Type)>) -> Record {
        Record::new(fields, false)
    }

    /// A record with at least these fields.
    pub fn open(fields: Vec<(SmolStr, Type)>) -> Record {
        Record::new(fields, true)
    }

    fn new(mut fields: Vec<(SmolStr, Type)>, is_open: bool) -> Record {
        fields.reverse();
        fields.sort_by(|left, right| left.0.cmp(&right.0));
        fields.dedup_by(|later, earlier| later.0 == earlier.0);
        fields.retain(|(_, field)| !(is_open && field.is_any()));
        Record { fields, is_open }
    }

    pub fn fields(&self) -> &[(SmolStr, Type)] {
        &self.fields
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// The type of a listed field.
    pub fn listed(&self, name: &str) -> Option<&Type> {
        let position = self.fields.binary_search_by(|(field, _)| field.as_str().cmp(name)).ok()?;
        Some(&self.fields[position].1)
    }

    /// The type of reading `name`, listed or not.
    pub fn read(&self, name: &str) -> Type {
        self.listed(name).cloned().unwrap_or(if self.is_open { Type::ANY } else { Type::NULL })
    }

    pub(super) fn says_nothing(&self) -> bool {
        self.is_open && self.fields.is_empty()
    }

    pub(super) fn join(&self, other: &Record) -> Record {
        let own = self.fields.iter().map(|(name, field)| (name.clone(), field.join(&other.read(name))));
        let others = other.fields.iter().filter(|(name, _)| self.listed(name).is_none());
        let others = others.map(|(name, field)| (name.clone(), field.join(&self.read(name))));
        Record::new(own.chain(others).collect(), self.is_open || other.is_open)
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Record {
        Record::new(self.fields.iter().map(|(name, field)| (name.clone(), change(field))).collect(), self.is_open)
    }
}
