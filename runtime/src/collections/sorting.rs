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
    let flip = if descending { u64::MAX } else { 0 };
    let rows_of = |ranks: Vec<(u64, u32)>| ranks.into_iter().map(|(_, row)| row).collect();

    if let Elements::Ints(ints) = keys.elements()
        && let Some(reordered) = reordered_by_close_ints(order, ints, flip as u32)
    {
        return reordered;
    }
    let numbers: Option<Vec<_>> = order.iter().map(|&row| Some((number_rank(&key(row))? ^ flip, row))).collect();
    if let Some(mut ranks) = numbers {
        ranks.sort_by_key(|&(rank, _)| rank);
        return rows_of(ranks);
    }
    if let Elements::Items(items) = keys.elements()
        && let Some(texts) = items.iter().map(|item| Some(item.as_string()?.as_bytes())).collect::<Option<Vec<_>>>()
    {
        return rows_of(ranked_by_text(order, &texts, flip));
    }
    let mut keyed: Vec<(Item, u32)> = order.iter().map(|&row| (key(row), row)).collect();
    keyed.sort_by(|left, right| directed(compare::total_order(&left.0, &right.0)));
    keyed.into_iter().map(|(_, row)| row).collect()
}

/// Ints less than 2^32 apart share a word with their position, which keeps the sort stable and needs no scratch space.
fn reordered_by_close_ints(order: &[u32], ints: &[i64], flip: u32) -> Option<Vec<u32>> {
    let least = *ints.iter().min()?;
    let ranked = |(position, &row): (u64, &u32)| {
        let rank = u32::try_from(ints.get(row as usize)? - least).ok()? ^ flip;
        Some((u64::from(rank) << u32::BITS) | position)
    };
    let mut words = Vec::with_capacity(order.len());
    for entry in (0..).zip(order) {
        words.push(ranked(entry)?);
    }
    words.sort_unstable();
    Some(words.iter().map(|&word| order[word as u32 as usize]).collect())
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

/// How many bytes of a string one rank holds. Its last byte counts the bytes that remain, up to one more than this.
const RANKED_BYTES: usize = 7;

/// Sorts by the first bytes of each text, then each run of ties by the next bytes, and so on. No comparison reads a
/// string, so none misses the cache.
fn ranked_by_text(order: &[u32], texts: &[&[u8]], flip: u64) -> Vec<(u64, u32)> {
    let mut ranks: Vec<(u64, u32)> = order.iter().map(|&row| (0, row)).collect();
    let mut ties = vec![(0..ranks.len(), 0)];
    while let Some((run, offset)) = ties.pop() {
        let mut start = run.start;
        let run = &mut ranks[run];
        run.iter_mut().for_each(|(rank, row)| *rank = text_rank(&texts[*row as usize][offset..]) ^ flip);
        run.sort_by_key(|&(rank, _)| rank);
        for tied in run.chunk_by(|left, right| left.0 == right.0) {
            if tied.len() > 1 && usize::from((tied[0].0 ^ flip) as u8) > RANKED_BYTES {
                ties.push((start..start + tied.len(), offset + RANKED_BYTES));
            }
            start += tied.len();
        }
    }
    ranks
}

fn text_rank(text: &[u8]) -> u64 {
    let (len, mut rank) = (text.len().min(RANKED_BYTES), [0; RANKED_BYTES + 1]);
    rank[..len].copy_from_slice(&text[..len]);
    rank[RANKED_BYTES] = text.len().min(RANKED_BYTES + 1) as u8;
    u64::from_be_bytes(rank)
}
