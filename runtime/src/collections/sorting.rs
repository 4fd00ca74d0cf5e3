//! Stable sorts by the total order (S6.2). Numbers and strings sort by a plain word wherever that decides.

use std::cmp::Ordering;

use super::sequence::{Sequence, as_content};
use crate::value::{Array, Elements};
use crate::{Item, builtins, compare};

builtins! {
    /// The items in ascending order. Text is one item, and stays as it is.
    fn "sort" = sort(items) -> ARRAY | STRING | SYMBOL | NULL | ERROR [..];
    /// Sorts `rows` by each column of keys in turn. `descending` holds a bool for each column.
    op "order_by" = order_by(rows, columns, descending) -> ARRAY | ERROR [..];
}

fn sort(items: &Item) -> Result<Item, Item> {
    if items.is_null() || items.as_text().is_some() {
        return Ok(items.clone());
    }
    let items = Sequence::argument("sort", items)?.as_array();
    let sorted = match items.elements() {
        _ if items.is_empty() => as_content(Array::new()),
        Elements::Ints(ints) => {
            let mut ints = ints.to_vec();
            ints.sort_unstable();
            Array::from_ints(ints.into_iter())
        }
        Elements::Floats(floats) => {
            let mut floats = floats.to_vec();
            floats.sort_by_key(|&float| float_rank(float));
            Array::from_floats(floats.into_iter())
        }
        _ => permuted(&items, &reordered(&identity(items.len()), &items, false)),
    };
    Ok(sorted.into())
}

fn order_by(rows: &Item, columns: &Item, descending: &Item) -> Result<Array, Item> {
    let rows = Sequence::argument("sort", rows)?.as_array();
    let (columns, descending) = (Sequence::argument("sort", columns)?, Sequence::argument("sort", descending)?);
    let mut order = identity(rows.len());
    // Each pass is stable, so the last key goes first.
    for (column, is_descending) in columns.iter().zip(descending.iter()).rev() {
        order = reordered(&order, &Sequence::argument("sort", &column)?.as_array(), is_descending.is_truthy());
    }
    Ok(permuted(&rows, &order))
}

fn identity(len: usize) -> Vec<u32> {
    (0..len as u32).collect()
}

fn permuted(rows: &Array, order: &[u32]) -> Array {
    order.iter().map(|&row| rows.get(row as usize).unwrap_or_default()).collect()
}

/// `order`, stably sorted by the key of each row.
fn reordered(order: &[u32], keys: &Array, descending: bool) -> Vec<u32> {
    let key = |row: u32| keys.get(row as usize).unwrap_or_default();
    let directed = |ordering: Ordering| if descending { ordering.reverse() } else { ordering };
    let ranked = |rank: fn(&Item) -> Option<u64>| -> Option<Vec<(u64, u32)>> {
        let flip = if descending { u64::MAX } else { 0 };
        order.iter().map(|&row| Some((rank(&key(row))? ^ flip, row))).collect()
    };
    let rows_of = |ranks: Vec<(u64, u32)>| ranks.into_iter().map(|(_, row)| row).collect();

    if let Some(mut ranks) = ranked(number_rank) {
        ranks.sort_by_key(|&(rank, _)| rank);
        return rows_of(ranks);
    }
    if let (Elements::Items(texts), Some(mut ranks)) = (keys.elements(), ranked(prefix_rank)) {
        let text = |row: u32| texts[row as usize].as_str();
        ranks.sort_by(|left, right| left.0.cmp(&right.0).then_with(|| directed(text(left.1).cmp(&text(right.1)))));
        return rows_of(ranks);
    }
    let mut keyed: Vec<(Item, u32)> = order.iter().map(|&row| (key(row), row)).collect();
    keyed.sort_by(|left, right| directed(compare::total_order(&left.0, &right.0)));
    keyed.into_iter().map(|(_, row)| row).collect()
}

/// Every int is exact as a float (S4.1.1).
fn number_rank(key: &Item) -> Option<u64> {
    key.as_int().map(|int| int as f64).or_else(|| key.as_float()).map(float_rank)
}

/// A word that orders as the float does: the zeros tie, and `nan` comes last.
fn float_rank(float: f64) -> u64 {
    const SIGN: u64 = 1 << 63;
    match (float + 0.0).to_bits() {
        _ if float.is_nan() => u64::MAX,
        bits if bits & SIGN == 0 => bits | SIGN,
        bits => !bits,
    }
}

/// The first bytes of a string, which decide most comparisons.
fn prefix_rank(key: &Item) -> Option<u64> {
    let (text, mut prefix) = (key.as_string()?.as_bytes(), [0; 8]);
    let len = text.len().min(prefix.len());
    prefix[..len].copy_from_slice(&text[..len]);
    Some(u64::from_be_bytes(prefix))
}
