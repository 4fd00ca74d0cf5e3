//! Linear algebra.

use super::aggregate::{numbers, sum};
use super::broadcast;
use super::tensor::Tensor;
use crate::number::arithmetic::multiply;
use crate::number::math::real;
use crate::number::saturated_int;
use crate::value::{Array, Elements, codes};
use crate::{Item, builtins};

builtins! {
    /// The sum of the products of corresponding elements.
    fn "math.dot" = dot(left, right) -> NUMBER | NULL | ERROR;
    /// The Euclidean length.
    fn "math.norm" = norm(values) -> FLOAT | ERROR;
    /// The matrix product. A vector counts as a row on the left and as a column on the right.
    fn "matmul" = matmul(left, right) -> NUMBER | ARRAY | ERROR [NUMBER | ARRAY];
}

fn dot(left: &Item, right: &Item) -> Result<Item, Item> {
    inner_product("math.dot", &numbers("math.dot", left)?, &numbers("math.dot", right)?)
}

fn norm(values: &Item) -> Result<f64, Item> {
    let squares = |total: f64, item: Item| real("math.norm", &item).map(|value| total + value * value);
    Ok(numbers("math.norm", values)?.iter().try_fold(0.0, squares)?.sqrt())
}

fn matmul(left: &Item, right: &Item) -> Result<Item, Item> {
    let (left, right) = (Tensor::argument("matmul", left)?, Tensor::argument("matmul", right)?);
    if left.shape.len() > 2 || right.shape.len() > 2 {
        return Err(Item::error(codes::RUNTIME, "`matmul` needs vectors or matrices"));
    }
    let columns: Vec<Array> = right.with_axis_moved(0, right.shape.len() - 1).rows().collect();
    let mut scalars = Array::new();
    for row in left.rows() {
        for column in &columns {
            let cell = inner_product("matmul", &row, column)?;
            scalars.push(if cell.is_error() { return Err(cell) } else { cell });
        }
    }
    let shape = [&left.shape[..left.shape.len() - 1], &right.shape[1..]].concat();
    Ok(if shape.is_empty() { scalars.get(0).into() } else { Tensor { shape, scalars }.into_array().into() })
}

fn inner_product(builtin: &str, left: &Array, right: &Array) -> Result<Item, Item> {
    if left.len() != right.len() {
        let message = format!("`{builtin}` cannot pair {} elements with {}", left.len(), right.len());
        return Err(Item::error(codes::RUNTIME, message));
    }
    if let (Elements::Ints(left), Elements::Ints(right)) = (left.elements(), right.elements()) {
        let products = left.iter().zip(right).map(|(&left, &right)| i128::from(left) * i128::from(right));
        return Ok(saturated_int(products.fold(0, i128::saturating_add)));
    }
    if let (Some(left), Some(right)) = (broadcast::floats(left.elements()), broadcast::floats(right.elements())) {
        return Ok(left.iter().zip(right.iter()).map(|(left, right)| left * right).sum::<f64>().into());
    }
    let products = left.iter().zip(right.iter()).map(|(left, right)| multiply(&left, &right));
    sum(&products.collect::<Array>().into())
}
