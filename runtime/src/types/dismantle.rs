//! Dropping a type in bounded stack. A loop such as `t = t & int` nests one without limit.

use std::rc::Rc;

use super::{Field, Type};
use crate::Item;
use crate::process::critical;

impl Drop for Type {
    #[inline]
    fn drop(&mut self) {
        if let Some(parts) = self.dying_parts() {
            parts.for_each(dismantle);
        }
    }
}

/// Empties `part` from the outside in, so that no type in it has parts left when it is dropped.
fn dismantle(part: &mut Type) {
    // Freeing never faults.
    critical::section(|| {
        let mut pending = Vec::new();
        let mut next = Some(part.take());
        while let Some(mut current) = next {
            pending.extend(current.dying_parts().into_iter().flatten().map(Type::take));
            next = pending.pop();
        }
    });
}

impl Type {
    fn take(&mut self) -> Type {
        std::mem::replace(self, Type::Literal(Item::NULL))
    }

    /// The types in this one that die with it, but for literals, which [`Type::take`] leaves behind.
    #[inline]
    fn dying_parts(&mut self) -> Option<impl Iterator<Item = &mut Type>> {
        let (types, fields): (&mut [Type], &mut [Field]) = match self {
            Type::Union(parts) | Type::Tuple(parts) | Type::Function(parts) => (Rc::get_mut(parts)?, &mut []),
            Type::Intersection(pair) | Type::Exclusion(pair) => (Rc::get_mut(pair)?, &mut []),
            Type::Repeat(repeat) => (std::slice::from_mut(&mut Rc::get_mut(repeat)?.item), &mut []),
            Type::Constrained(constrained) => (std::slice::from_mut(&mut Rc::get_mut(constrained)?.base), &mut []),
            Type::Record(record) => (&mut [], &mut Rc::get_mut(record)?.fields),
            Type::Class(class) => (&mut [], &mut Rc::get_mut(class)?.fields),
            Type::Element(element) => {
                let element = Rc::get_mut(element)?;
                (&mut element.content, &mut element.attributes)
            }
            _ => return None,
        };
        let parts = types.iter_mut().chain(fields.iter_mut().map(|field| &mut field.declared));
        Some(parts.filter(|part| !matches!(part, Type::Literal(_))))
    }
}
