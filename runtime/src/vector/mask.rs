//! Reading and writing an array through a mask of bools (S10.2.3).

use super::MAX_RANK;
use super::tensor::{Tensor, shape_of};
use crate::value::{Array, Item, codes};

/// Whether an index is a mask, and not a list of positions.
pub fn is_mask(index: &Array) -> bool {
    Tensor::of(index.as_item())
        .is_some_and(|mask| !mask.scalars.is_empty() && mask.scalars.iter().all(|item| item.as_bool().is_some()))
}

/// `array[mask]`: the elements, or the rows, where the mask is true, in one array.
pub fn select_by_mask(array: &Array, mask: &Array) -> Item {
    let mut selected = Array::new();
    select_into(&mut selected, array, mask, 0).map(|()| selected).into()
}

fn select_into(selected: &mut Array, array: &Array, mask: &Array, depth: usize) -> Result<(), Item> {
    if array.len() != mask.len() || depth == MAX_RANK {
        return Err(does_not_fit());
    }
    for (element, choice) in array.iter().zip(mask.iter()) {
        match (choice.as_bool(), element.as_array(), choice.as_array()) {
            (Some(true), ..) => selected.push(element),
            (Some(false), ..) => {}
            (None, Some(row), Some(row_mask)) => select_into(selected, row, row_mask, depth + 1)?,
            (None, ..) => return Err(does_not_fit()),
        }
    }
    Ok(())
}

/// `array[mask] = value`, where the value is a scalar, or an array with an element for each selected one.
pub fn assign_by_mask(array: &mut Array, mask: &Array, value: &Item) -> Result<(), Item> {
    let mut selected = Array::new();
    select_into(&mut selected, array, mask, 0)?;
    let replacements = match value.as_array() {
        Some(values) if values.len() == selected.len() => values.clone(),
        Some(values) => {
            let message = format!("the mask selects {} elements, but {} are given", selected.len(), values.len());
            return Err(Item::error(codes::RUNTIME, message));
        }
        None => selected.iter().map(|element| filled_like(&element, value)).collect(),
    };
    replace_selected(array, mask, &mut replacements.iter());
    Ok(())
}

/// A scalar that replaces a whole row fills it.
fn filled_like(element: &Item, scalar: &Item) -> Item {
    match shape_of(element) {
        Some(shape) => Tensor { scalars: Array::filled(shape.iter().product(), scalar), shape }.into_array().into(),
        None => scalar.clone(),
    }
}

/// The mask is known to fit.
fn replace_selected(array: &mut Array, mask: &Array, replacements: &mut dyn Iterator<Item = Item>) {
    for (index, choice) in mask.iter().enumerate() {
        if let Some(row_mask) = choice.as_array() {
            if let Some(row) = array.get_mut(index).and_then(Item::as_array_mut) {
                replace_selected(row, row_mask, replacements);
            }
        } else if choice.is_truthy() {
            array.set(index, replacements.next().unwrap_or_default());
        }
    }
}

fn does_not_fit() -> Item {
    Item::error(codes::RUNTIME, "a mask must have the shape of the array, or of its first axes")
}
