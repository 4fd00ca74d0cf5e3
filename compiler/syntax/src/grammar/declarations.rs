//! `let`, `var`, `import`, `type` and `view`.

use super::braces::block;
use super::expressions::expression;
use super::types::{self, annotation};
use super::{comma_separated, functions, label, name_ref, variable_name};
use crate::SyntaxKind::*;
use crate::parser::{Parser, SYNTAX_ERROR};
use crate::{Code, Diagnostic};

const NOT_IMPLEMENTED: Code = Code(501);

pub(super) fn let_statement(p: &mut Parser) {
    p.node(LetStmt, |p| {
        if p.eat(PubKeyword) && p.at(VarKeyword) {
            p.report(p.error("a `var` cannot be `pub`").with_hint("Write `pub let`."));
        }
        p.bump();
        comma_separated(p, binding);
    });
}

/// `a: T = value`, `a, b = value` or `a, b at value`
pub(super) fn binding(p: &mut Parser) {
    p.node(Binding, |p| {
        if matches!(p.current(), LeftBracket | LeftBrace | LeftParen) {
            let hint = "Write `let a, b = items` to take items by position, or `let a, b at map` to take them by name.";
            return p.derail(p.error("brackets do not destructure").with_hint(hint));
        }
        variable_name(p);
        if p.eat(Colon) {
            annotation(p);
        }
        let has_several_names = p.at(Comma);
        while p.eat(Comma) {
            variable_name(p);
        }
        if p.at(Caret) {
            let hint = "Handle an error with `value ^ { ... }`, or declare the type as `T | error`.";
            p.derail(p.error("`^` cannot be part of a binding").with_hint(hint));
        }
        if !(p.eat(Equal) || has_several_names && p.eat(AtKeyword)) {
            p.expected_with_hint("`=`", "A variable starts with a value, which may be `null`.");
        }
        expression(p);
    });
}

pub(super) fn import_statement(p: &mut Parser) {
    p.node(ImportStmt, |p| {
        p.bump();
        comma_separated(p, |p| p.node(Import, import));
    });
}

fn import(p: &mut Parser) {
    let has_alias = p.nth(1) == Colon;
    if has_alias {
        label(p, "an alias");
        p.bump();
    }
    if p.at(String) {
        return p.derail(p.error("a module is not named by a string").with_hint(HOW_TO_IMPORT));
    }
    if p.at(Symbol)
        && let Some(mistake) = mistaken_namespace(p, has_alias)
    {
        p.report(mistake);
    }
    p.node(ModulePath, |p| {
        p.eat(Dot);
        label(p, "the name of a module");
        while p.at(Dot) || (p.at(Slash) && p.touches_previous()) {
            p.bump();
            label(p, "the name of a module");
        }
    });
    if p.at(AsKeyword) && !p.starts_line() {
        p.derail(p.error("the alias of a module comes first").with_hint("Write `import alias: module`."));
    }
}

const HOW_TO_IMPORT: &str = "Write `import .folder.file` for `folder/file.ls` beside this file, or `import folder.file` \
     to start from the working directory.";

/// A quoted name is the URI of a namespace. It loads nothing, and has no use but through its alias.
fn mistaken_namespace(p: &Parser, has_alias: bool) -> Option<Diagnostic> {
    let uri = p.nth_text(0).trim_matches('\'');
    let has_scheme = uri.contains(':');
    let looks_like_file = !has_scheme && (uri.starts_with('.') || uri.ends_with(".ls"));
    let warning = |title| Diagnostic::warning(SYNTAX_ERROR, title, p.range());
    if has_alias {
        return looks_like_file
            .then(|| warning("this names a namespace, and loads no module").with_hint(HOW_TO_IMPORT));
    }
    Some(if has_scheme {
        warning("a namespace without a prefix does nothing").with_hint(format!("Write `import prefix: '{uri}'`."))
    } else {
        p.error("a module is not named by a quoted path").with_hint(HOW_TO_IMPORT)
    })
}

pub(super) fn type_declaration(p: &mut Parser) {
    let mark = p.mark();
    p.eat(PubKeyword);
    p.bump();
    if p.nth(1) == Equal {
        comma_separated(p, type_alias);
        return p.finish(mark, TypeAliasStmt);
    }
    variable_name(p);
    if p.eat(Colon) {
        if !p.current().is_word() {
            p.expected("the name of a type");
        }
        p.node(BaseType, name_ref);
    }
    if !p.at(LeftBrace) {
        p.expected("`=` or `{`");
    }
    p.bracketed(object_members);
    p.finish(mark, ObjectTypeDecl);
}

fn type_alias(p: &mut Parser) {
    p.node(TypeAlias, |p| {
        variable_name(p);
        p.expect(Equal);
        annotation(p);
    });
}

/// S16.9.3 asks for a comma between two members, but the JIT takes it as optional, and also allows one last.
fn object_members(p: &mut Parser) {
    while !p.is_derailed() && !p.at_end_of_group() {
        object_member(p);
        if p.at(Semicolon) {
            p.report(p.error("the members of a type are separated by `,`").with_hint("Replace this `;` with `,`."));
            p.bump();
        }
        p.eat(Comma);
    }
}

fn object_member(p: &mut Parser) {
    match p.current() {
        _ if types::at_field(p) => p.node(ObjectField, |p| {
            label(p, "a field");
            p.eat(Question);
            p.bump();
            annotation(p);
            if p.eat(Equal) {
                expression(p);
            }
        }),
        FnKeyword | PnKeyword => functions::method(p),
        ThatKeyword => p.node(ObjectConstraint, |p| {
            p.bump();
            expression(p);
        }),
        _ if types::at_type(p) => types::type_pattern(p),
        _ => p.expected("a field, a method or a constraint"),
    }
}

/// `view name: Pattern (params) T state a: 1 { body } on event(params) { body }`, parsed only to find its end.
pub(super) fn view_declaration(p: &mut Parser) {
    let error =
        Diagnostic::error(NOT_IMPLEMENTED, format!("`{}` templates are not supported", p.nth_text(0)), p.range())
            .with_message("Templates belong to Lambda's interactive document viewer, which lambdac does not include.")
            .with_hint("Write a `fn` that takes the element and uses `match`.");
    p.report(error);
    p.node(ViewDecl, |p| {
        p.bump();
        if p.nth(1) == Colon {
            label(p, "a name");
            p.bump();
        }
        types::type_pattern(p);
        if p.at(LeftParen) {
            functions::param_list(p);
        }
        functions::optional_return_type(p);
        if p.eat(StateKeyword) {
            comma_separated(p, |p| {
                label(p, "a name");
                p.expect(Colon);
                expression(p);
            });
        }
        block(p);
        while p.eat(OnKeyword) {
            label(p, "the name of an event");
            functions::param_list(p);
            block(p);
        }
    });
}
