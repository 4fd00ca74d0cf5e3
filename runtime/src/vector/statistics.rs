//! Statistics that are computed in floats. A `null` element makes the result `null` unless it is skipped (S7.3.1).

use super::aggregate::numbers;
use super::broadcast;
use crate::number::math::real;
use crate::value::codes;
use crate::{Item, builtins};

builtins! {
    /// The middle value, or the mean of the two in the middle.
    fn "math.median" = median(values) -> FLOAT | NULL | ERROR;
    /// The median, without the `null` elements if `skip_null` is true.
    fn "math.median" = median_with(values, skip_null) -> FLOAT | NULL | ERROR;
    /// The variance of a population.
    fn "math.variance" = variance(values) -> FLOAT | NULL | ERROR;
    /// The variance, without the `null` elements if `skip_null` is true.
    fn "math.variance" = variance_with(values, skip_null) -> FLOAT | NULL | ERROR;
    /// The standard deviation of a population.
    fn "math.deviation" = deviation(values) -> FLOAT | NULL | ERROR;
    /// The standard deviation, without the `null` elements if `skip_null` is true.
    fn "math.deviation" = deviation_with(values, skip_null) -> FLOAT | NULL | ERROR;
    /// The value below which that fraction of the numbers lies, interpolated linearly.
    fn "math.quantile" = quantile(values, fraction) -> FLOAT | NULL | ERROR;
    /// The quantile, without the `null` elements if `skip_null` is true.
    fn "math.quantile" = quantile_with(values, fraction, skip_null) -> FLOAT | NULL | ERROR;
}

type Statistic = Result<Option<f64>, Item>;

fn median(values: &Item) -> Statistic {
    median_with(values, &Item::FALSE)
}

fn median_with(values: &Item, skip_null: &Item) -> Statistic {
    Ok(sample("math.median", values, skip_null)?.map(|sample| interpolate(sample, 0.5)))
}

fn quantile(values: &Item, fraction: &Item) -> Statistic {
    quantile_with(values, fraction, &Item::FALSE)
}

fn quantile_with(values: &Item, fraction: &Item, skip_null: &Item) -> Statistic {
    let fraction = real("math.quantile", fraction)?;
    if !(0.0..=1.0).contains(&fraction) {
        return Err(Item::error(codes::RUNTIME, "`math.quantile` needs a fraction from 0 to 1"));
    }
    Ok(sample("math.quantile", values, skip_null)?.map(|sample| interpolate(sample, fraction)))
}

fn variance(values: &Item) -> Statistic {
    variance_with(values, &Item::FALSE)
}

fn variance_with(values: &Item, skip_null: &Item) -> Statistic {
    Ok(sample("math.variance", values, skip_null)?.map(|sample| mean_square_distance(&sample)))
}

fn deviation(values: &Item) -> Statistic {
    deviation_with(values, &Item::FALSE)
}

fn deviation_with(values: &Item, skip_null: &Item) -> Statistic {
    Ok(sample("math.deviation", values, skip_null)?.map(|sample| mean_square_distance(&sample).sqrt()))
}

/// The numbers as floats; `None` if there are none, or if one is absent and not skipped.
fn sample(builtin: &str, values: &Item, skip_null: &Item) -> Result<Option<Vec<f64>>, Item> {
    if values.is_null() {
        return Ok(None);
    }
    let values = numbers(builtin, values)?;
    let sample = match broadcast::floats(values.elements()) {
        Some(floats) => floats.into_owned(),
        None => {
            values.iter().filter(|item| !item.is_null()).map(|item| real(builtin, &item)).collect::<Result<_, _>>()?
        }
    };
    let is_complete = sample.len() == values.len() || skip_null.as_bool() == Some(true);
    Ok((is_complete && !sample.is_empty()).then_some(sample))
}

fn mean_square_distance(sample: &[f64]) -> f64 {
    let count = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / count;
    sample.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>() / count
}

/// Takes linear time: only the two neighbours of the position are put in their places.
fn interpolate(mut sample: Vec<f64>, fraction: f64) -> f64 {
    if sample.iter().any(|value| value.is_nan()) {
        return f64::NAN;
    }
    let position = fraction * (sample.len() - 1) as f64;
    let (_, &mut below, rest) = sample.select_nth_unstable_by(position as usize, f64::total_cmp);
    match (position.fract(), rest.iter().copied().min_by(f64::total_cmp)) {
        (0.0, _) | (_, None) => below,
        (weight, Some(above)) => below * (1.0 - weight) + above * weight,
    }
}
