//! Tests of the parser through its public interface. The language's own rules are pinned in `spec-tests/syntax`.

mod limits;
mod literals;
mod recovery;
mod shapes;
