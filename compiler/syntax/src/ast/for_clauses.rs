//! `for` and its clauses.

use super::{AstNode, Name};

nodes! {
    /// `for (clauses) body` or `for clauses { body }`
    ForExpr { clauses: many ForClause, body: one Expr, is_parenthesized: has LeftParen }

    /// `value in source`, `key: T, value in source`, `key at source` or `value? in source on condition`
    ForBinding {
        /// The type written after the key, which selects the keys to visit.
        key_type: before Comma TypeExpr,
        /// `value?` keeps the rows that the join condition does not match.
        is_optional: has Question,
        /// `at` instead of `in`.
        is_at: has AtKeyword,
        join_condition: after OnKeyword Expr,
    }

    /// `, let name = value`
    ForLet { name: one Name, value: one Expr }

    /// `where condition`
    WhereClause { condition: one Expr }

    /// `group by keys into name`
    GroupClause { keys: many GroupKey, name: one Name }

    /// `value as alias`
    GroupKey { value: one Expr, alias: one Name }

    /// `order by keys`
    OrderClause { keys: many OrderKey }

    /// `value`, `value asc` or `value desc`
    OrderKey { value: one Expr, is_descending: has DescKeyword }

    /// `limit count` or `limit last count`
    LimitClause { is_from_end: has LastKeyword, count: one Expr }

    /// `offset count`
    OffsetClause { count: one Expr }
}

alternatives! {
    /// The bindings come first; the other clauses follow in the order they were written.
    ForClause {
        Binding(ForBinding),
        Let(ForLet),
        Where(WhereClause),
        Group(GroupClause),
        Order(OrderClause),
        Limit(LimitClause),
        Offset(OffsetClause),
    }
}

impl ForBinding {
    /// The first of two names.
    pub fn key_name(&self) -> Option<Name> {
        let mut names = rowan::ast::support::children(&self.0);
        names.next().filter(|_| names.next().is_some())
    }

    /// The only name, or the second of two.
    pub fn value_name(&self) -> Option<Name> {
        rowan::ast::support::children(&self.0).last()
    }

    pub fn source(&self) -> Option<super::Expr> {
        self.value_name()?.syntax().siblings(rowan::Direction::Next).find_map(AstNode::cast)
    }
}
