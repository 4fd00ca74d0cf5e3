//! Property tests of the lattice.

use super::{Class, Kinds, Record, Type, Variable};
use crate::budget::MAX_TYPE_SIZE;
use crate::scheme::{Scheme, Signature};

const TRIALS: u64 = 4_000;

fn random_kinds(random: &mut fastrand::Rng) -> Kinds {
    let dense = Kinds::from_bits_truncate(random.u32(..));
    let sparse = Kinds::from_bits_truncate(1 << random.u32(0..31));
    [dense, sparse, sparse, Kinds::CONTAINER, Kinds::NULL, Kinds::all(), Kinds::empty()][random.usize(0..7)]
}

fn random_type(random: &mut fastrand::Rng, depth: u32) -> Type {
    match random.u32(0..if depth == 0 { 4 } else { 10 }) {
        0 => Type::of(random_kinds(random)),
        1 => Type::variable(Variable(random.u32(0..3))).only(random_kinds(random)),
        2 => Type::object(Class::new(["A", "B"][random.usize(0..2)].into(), Record::open(Vec::new()))),
        3 => Type::function(Scheme::new(
            Signature::default(),
            Vec::new(),
            [Type::INT, Type::BOOL][random.usize(0..2)].clone(),
        )),
        4 | 5 => Type::array(random_type(random, depth - 1)),
        6 | 7 => {
            let field = |_| (["a", "b", "c"][random.usize(0..3)].into(), random_type(random, depth - 1));
            let fields = (0..depth).map(field).collect();
            Type::map(if random.bool() { Record::open(fields) } else { Record::closed(fields) })
        }
        _ => random_type(random, depth - 1).join(&random_type(random, depth - 1)),
    }
}

fn for_all(law: impl Fn(&Type, &Type, &Type, Kinds)) {
    for seed in 0..TRIALS {
        let mut random = fastrand::Rng::with_seed(seed);
        let [a, b, c] = std::array::from_fn(|_| random_type(&mut random, 3));
        law(&a, &b, &c, random_kinds(&mut random));
    }
}

#[test]
fn join_is_commutative_associative_and_idempotent() {
    for_all(|a, b, c, _| {
        assert_eq!(a.join(b), b.join(a));
        assert_eq!(a.join(b).join(c), a.join(&b.join(c)));
        assert_eq!(a.join(b).join(b), a.join(b));
    });
}

#[test]
fn never_is_the_bottom_and_any_is_the_top() {
    for_all(|a, _, _, _| {
        assert_eq!(a.join(&Type::NEVER), *a);
        assert_eq!(a.join(&Type::ANY), Type::ANY);
    });
}

#[test]
fn inclusion_is_a_partial_order_with_join_as_least_upper_bound() {
    for_all(|a, b, c, _| {
        assert!(a.is_within(&a.join(b)));
        assert_eq!(a.is_within(b) && b.is_within(a), a == b);
        assert!(!(a.is_within(b) && b.is_within(c)) || a.is_within(c));
        assert_eq!(a.is_within(c) && b.is_within(c), a.join(b).is_within(c));
    });
}

#[test]
fn narrowing_splits_a_type_and_distributes_over_join() {
    for_all(|a, b, _, kinds| {
        assert_eq!(a.only(kinds).join(&a.without(kinds)), *a);
        assert!(a.only(kinds).without(kinds).is_never());
        assert_eq!(a.join(b).only(kinds), a.only(kinds).join(&b.only(kinds)));
    });
}

#[test]
fn arrays_are_covariant() {
    for_all(|a, b, _, _| assert_eq!(Type::array(a.clone()).is_within(&Type::array(b.clone())), a.is_within(b)));
}

#[test]
fn budgets_only_widen() {
    for_all(|a, _, _, _| {
        let pair = |half: Type| Type::map(Record::closed(vec![("left".into(), half.clone()), ("right".into(), half)]));
        let large = (0..8).fold(a.clone(), |half, _| pair(half));
        let bounded = large.clone().bounded();
        assert!(bounded.size() <= MAX_TYPE_SIZE);
        assert!(large.is_within(&bounded));
        assert!(a.is_within(&a.coarse()));
    });
}
