//! `for` and its clauses.

use super::expressions::{expression, is_infix, operand};
use super::types::annotation;
use super::{comma_separated, control, label, variable_name};
use crate::SyntaxKind::*;
use crate::parser::Parser;

pub(super) fn for_expression(p: &mut Parser) {
    p.node(ForExpr, |p| {
        p.bump();
        if p.at(LeftParen) {
            p.bracketed(clauses);
        } else {
            clauses(p);
            control::require_braces_after_head(p);
        }
        control::body(p);
    });
}

fn clauses(p: &mut Parser) {
    if matches!(p.current(), LetKeyword | VarKeyword) && p.nth(1).is_word() {
        let hint = "Write `for (item in items)`, or `for (i in 0 to n - 1)` to count.";
        return p.derail(p.error("`for` declares its own variable").with_hint(hint));
    }
    binding(p);
    while p.at(Comma) && p.nth(1) != LetKeyword {
        p.bump();
        binding(p);
    }
    loop {
        match p.current() {
            Comma => {
                p.bump();
                p.node(ForLet, let_clause);
            }
            WhereKeyword => p.node(WhereClause, keyword_and_value),
            GroupKeyword => p.node(GroupClause, group_clause),
            OrderKeyword => p.node(OrderClause, order_clause),
            LimitKeyword => p.node(LimitClause, limit_clause),
            OffsetKeyword => p.node(OffsetClause, keyword_and_value),
            _ => return,
        }
    }
}

fn binding(p: &mut Parser) {
    p.node(ForBinding, |p| {
        variable_name(p);
        if p.eat(Colon) {
            annotation(p);
            if !p.at(Comma) {
                let hint = "Remove the type, or name both, as in `for (key: symbol, value in map)`.";
                p.derail(p.error("only the key of a `for` takes a type").with_hint(hint));
            }
        }
        if p.eat(Comma) {
            variable_name(p);
        }
        p.eat(Question);
        if !p.eat(InKeyword) && !p.eat(AtKeyword) {
            p.expected("`in` or `at`");
        }
        expression(p);
        if p.eat(OnKeyword) {
            expression(p);
        }
    });
}

fn let_clause(p: &mut Parser) {
    p.expect(LetKeyword);
    variable_name(p);
    p.expect(Equal);
    expression(p);
}

fn keyword_and_value(p: &mut Parser) {
    p.bump();
    expression(p);
}

fn group_clause(p: &mut Parser) {
    p.bump();
    p.expect(ByKeyword);
    comma_separated(p, |p| {
        p.node(GroupKey, |p| {
            operand(p);
            if is_infix(p.current()) {
                let hint = "Put it in parentheses and name it, as in `group by (a div b) as band into g`.";
                p.derail(p.error("a key of `group by` cannot have a bare operator").with_hint(hint));
            }
            if p.eat(AsKeyword) {
                label(p, "a name for the key");
            }
        });
    });
    p.expect(IntoKeyword);
    variable_name(p);
}

fn order_clause(p: &mut Parser) {
    p.bump();
    p.expect(ByKeyword);
    comma_separated(p, |p| {
        p.node(OrderKey, |p| {
            expression(p);
            if matches!(p.current(), AscKeyword | DescKeyword) {
                p.bump();
            }
        });
    });
}

fn limit_clause(p: &mut Parser) {
    p.bump();
    p.eat(LastKeyword);
    expression(p);
}
