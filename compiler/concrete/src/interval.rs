//! Sets of ints: a range of finite ones, and which of `-inf`, `inf` and `nan` are in (S4.1.1).

use std::fmt;

use lambdac_runtime::value::INT_MAX;

/// A bound that keeps moving in a loop jumps to the next of these. Lengths fit in 32 bits.
const UPPER_THRESHOLDS: [i64; 3] = [u32::MAX as i64, INT_MAX - 1, INT_MAX];
const LOWER_THRESHOLDS: [i64; 4] = [0, -1, 1 - INT_MAX, -INT_MAX];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Interval {
    /// Above `high` when there is no finite value.
    pub low: i64,
    pub high: i64,
    pub negative_infinity: bool,
    pub positive_infinity: bool,
    pub nan: bool,
}

impl Interval {
    pub const EMPTY: Interval = Interval::finite(INT_MAX, -INT_MAX);
    pub const FINITE: Interval = Interval::finite(-INT_MAX, INT_MAX);
    pub const LENGTH: Interval = Interval::finite(0, u32::MAX as i64);
    pub const NAN: Interval = Interval { nan: true, ..Interval::EMPTY };
    pub const POISON: Interval = Interval { negative_infinity: true, positive_infinity: true, ..Interval::NAN };
    pub const ALL: Interval = Interval { low: -INT_MAX, high: INT_MAX, ..Interval::POISON };

    pub const fn finite(low: i64, high: i64) -> Interval {
        Interval { low, high, negative_infinity: false, positive_infinity: false, nan: false }
    }

    /// What the exact results from `low` to `high` become: those out of the band saturate (S4.1.2).
    pub fn saturating(low: i128, high: i128) -> Interval {
        let band = i128::from(INT_MAX);
        let infinities = Interval { negative_infinity: low < -band, positive_infinity: high > band, ..Interval::EMPTY };
        infinities.with_bounds(low.clamp(-band, band + 1) as i64, high.clamp(-band - 1, band) as i64)
    }

    pub fn with_bounds(self, low: i64, high: i64) -> Interval {
        let (low, high) = if low <= high { (low, high) } else { (Interval::EMPTY.low, Interval::EMPTY.high) };
        Interval { low, high, ..self }
    }

    pub fn has_finite(self) -> bool {
        self.low <= self.high
    }

    pub fn has_infinity(self) -> bool {
        self.negative_infinity || self.positive_infinity
    }

    pub fn has_poison(self) -> bool {
        self.has_infinity() || self.nan
    }

    pub fn is_empty(self) -> bool {
        !self.has_finite() && !self.has_poison()
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn as_constant(self) -> Option<i64> {
        (self.low == self.high && !self.has_poison()).then_some(self.low)
    }

    pub fn finite_part(self) -> Interval {
        Interval::finite(self.low, self.high)
    }

    pub fn poison_part(self) -> Interval {
        self.meet(Interval::POISON)
    }

    pub fn join(self, other: Interval) -> Interval {
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            negative_infinity: self.negative_infinity || other.negative_infinity,
            positive_infinity: self.positive_infinity || other.positive_infinity,
            nan: self.nan || other.nan,
        }
    }

    pub fn meet(self, other: Interval) -> Interval {
        let poison = Interval {
            negative_infinity: self.negative_infinity && other.negative_infinity,
            positive_infinity: self.positive_infinity && other.positive_infinity,
            nan: self.nan && other.nan,
            ..self
        };
        poison.with_bounds(self.low.max(other.low), self.high.min(other.high))
    }

    /// `self` includes `earlier`; the bounds that moved go on to a threshold, so that a fixpoint is near.
    pub fn widened_from(self, earlier: Interval) -> Interval {
        if !earlier.has_finite() {
            return self;
        }
        let low = LOWER_THRESHOLDS.into_iter().find(|&bound| self.low < earlier.low && bound <= self.low);
        let high = UPPER_THRESHOLDS.into_iter().find(|&bound| self.high > earlier.high && bound >= self.high);
        self.with_bounds(low.unwrap_or(self.low), high.unwrap_or(self.high))
    }

    /// The least of `classes` that includes this set, or all ints.
    pub fn rounded_up(self, classes: &[Interval]) -> Interval {
        classes.iter().copied().find(|&class| class.join(self) == class).unwrap_or(Interval::ALL)
    }

    /// The least and the greatest value, with an infinity one step outside the band. `nan` is ignored.
    pub fn extent(self) -> (i64, i64) {
        let low = if self.has_finite() { self.low } else { INT_MAX + 1 };
        let high = if self.has_finite() { self.high } else { -INT_MAX - 1 };
        (
            if self.negative_infinity { -INT_MAX - 1 } else { low },
            if self.positive_infinity { INT_MAX + 1 } else { high },
        )
    }

    /// The values from `low` to `high`, both on the scale of [`Interval::extent`], and `nan`.
    pub fn within(self, low: i64, high: i64) -> Interval {
        self.meet(Interval::saturating(low.into(), high.into()).join(Interval::NAN))
    }

    pub fn negated(self) -> Interval {
        let (negative_infinity, positive_infinity) = (self.positive_infinity, self.negative_infinity);
        Interval { negative_infinity, positive_infinity, ..self }.with_bounds(-self.high, -self.low)
    }

    pub fn plus(self, other: Interval) -> Interval {
        let opposed =
            (self.positive_infinity && other.negative_infinity) || (self.negative_infinity && other.positive_infinity);
        let poison = self.poison_part().join(other.poison_part());
        self.corners(other, |left, right| left + right).join(Interval { nan: poison.nan || opposed, ..poison })
    }

    pub fn times(self, other: Interval) -> Interval {
        self.corners(other, |left, right| left * right).join(self.any_poison_of(other))
    }

    /// `div`, which truncates (S4.5.4).
    pub fn quotient(self, divisor: Interval) -> Interval {
        let finite = if divisor.low > 0 && !divisor.has_poison() {
            self.corners(divisor, |left, right| left / right)
        } else {
            let magnitude = self.magnitude();
            Interval::finite(if self.low >= 0 && divisor.extent().0 >= 0 { 0 } else { -magnitude }, magnitude)
        };
        finite.join(if divisor.contains(0) { Interval::POISON } else { self.any_poison_of(divisor) })
    }

    /// `%`, which takes the dividend's sign (S4.5.4).
    pub fn remainder(self, divisor: Interval) -> Interval {
        let bound = if divisor.has_infinity() { INT_MAX } else { (divisor.magnitude() - 1).max(0) };
        let finite = Interval::finite(self.low.clamp(-bound, 0), self.high.clamp(0, bound));
        Interval { nan: divisor.contains(0) || divisor.nan || self.has_poison(), ..finite }
    }

    pub fn magnitude(self) -> i64 {
        self.low.abs().max(self.high.abs())
    }

    /// The range of a function that is monotonic in each of two finite arguments.
    pub fn corners(self, other: Interval, function: impl Fn(i128, i128) -> i128) -> Interval {
        if !self.has_finite() || !other.has_finite() {
            return Interval::EMPTY;
        }
        let pairs = [(self.low, other.low), (self.low, other.high), (self.high, other.low), (self.high, other.high)];
        let values = pairs.map(|(left, right)| function(left.into(), right.into()));
        let (low, high) = values.iter().fold((i128::MAX, i128::MIN), |(low, high), &at| (low.min(at), high.max(at)));
        Interval::saturating(low, high)
    }

    fn any_poison_of(self, other: Interval) -> Interval {
        if self.has_poison() || other.has_poison() { Interval::POISON } else { Interval::EMPTY }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |value: i64, end: i64| if value == end { String::new() } else { value.to_string() };
        let parts = [
            (self.has_finite(), format!("{}..{}", bound(self.low, -INT_MAX), bound(self.high, INT_MAX))),
            (self.negative_infinity, "-inf".to_owned()),
            (self.positive_infinity, "inf".to_owned()),
            (self.nan, "nan".to_owned()),
        ];
        out.write_str(&parts.into_iter().filter(|part| part.0).map(|part| part.1).collect::<Vec<_>>().join(" "))
    }
}

#[cfg(test)]
mod tests {
    use lambdac_lir::Prim;
    use lambdac_runtime::Item;

    use super::*;

    fn samples() -> Vec<(Item, Interval)> {
        let finite =
            [-INT_MAX, -7, -1, 0, 1, 2, 1 << 30, INT_MAX].map(|int| (Item::int(int), Interval::finite(int, int)));
        let poison = [
            (f64::INFINITY, Interval { positive_infinity: true, ..Interval::EMPTY }),
            (f64::NEG_INFINITY, Interval { negative_infinity: true, ..Interval::EMPTY }),
            (f64::NAN, Interval::NAN),
        ];
        finite.into_iter().chain(poison.map(|(float, interval)| (Item::float(float), interval))).collect()
    }

    fn holds(interval: Interval, value: &Item) -> bool {
        match (value.as_int(), value.as_float()) {
            (Some(int), _) => interval.contains(int),
            (_, Some(f64::INFINITY)) => interval.positive_infinity,
            (_, Some(f64::NEG_INFINITY)) => interval.negative_infinity,
            (_, float) => float.is_some_and(f64::is_nan) && interval.nan,
        }
    }

    #[test]
    fn each_operation_includes_what_the_runtime_computes() {
        type Rule = fn(Interval, Interval) -> Interval;
        let rules: [(Prim, Rule); 5] = [
            (Prim::Add, Interval::plus),
            (Prim::Subtract, |left, right| left.plus(right.negated())),
            (Prim::Multiply, Interval::times),
            (Prim::IntDivide, Interval::quotient),
            (Prim::Remainder, Interval::remainder),
        ];
        let samples = samples();
        let sets: Vec<_> = samples
            .iter()
            .flat_map(|(item, own)| samples.iter().map(move |(_, more)| (item, own.join(*more))))
            .collect();
        for (prim, rule) in rules {
            for (&(left, lefts), &(right, rights)) in
                sets.iter().flat_map(|left| sets.iter().map(move |right| (left, right)))
            {
                let result = prim.builtin().call(&mut [left.clone(), right.clone()]);
                assert!(holds(rule(lefts, rights), &result), "{left:?} {prim:?} {right:?} in [{lefts}] and [{rights}]");
            }
        }
    }
}
