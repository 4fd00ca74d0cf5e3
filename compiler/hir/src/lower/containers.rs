//! Arrays, lists, maps and elements.

use lambdac_syntax::TextRange;
use lambdac_syntax::ast::{self, BinaryOp, HasRange};

use super::Lowerer;
use crate::{Entry, Expr, ExprId, Literal, LocalKind, Name, Statement};

impl Lowerer<'_> {
    /// `(a)`, `(a, b)` or `(let a = 1, a)`
    pub(super) fn list(&mut self, items: impl Iterator<Item = ast::Expr>, range: TextRange) -> ExprId {
        let (bindings, mut values) = self.items(items, Self::expr);
        let value = match values.len() {
            0 => self.add(Expr::Literal(Literal::Null), range),
            1 => values.remove(0),
            // After a `let` the parentheses are a block, as upstream has it.
            _ if !bindings.is_empty() => {
                self.add(Expr::Block(values.into_iter().map(Statement::Expr).collect()), range)
            }
            _ => self.add(Expr::List(values), range),
        };
        self.after(bindings, value, range)
    }

    pub(super) fn array(&mut self, array: &ast::ArrayExpr) -> ExprId {
        let (bindings, values) = self.items(array.items(), Self::array_item);
        let value = self.add(Expr::Array(values), array.range());
        self.after(bindings, value, array.range())
    }

    /// An array splices a loop or a pipe unless it is in parentheses. What is spliced must show in
    /// the HIR, where parentheses are gone and some pipes are calls.
    fn array_item(&mut self, item: &ast::Expr) -> ExprId {
        let value = self.expr(item);
        let looks_spliced = matches!(self.draft.body[value], Expr::For(_) | Expr::Pipe(_) | Expr::Filter(_));
        match item {
            ast::Expr::Binary(binary) if matches!(binary.op(), BinaryOp::Pipe | BinaryOp::That) && !looks_spliced => {
                self.add(Expr::Spread(value), item.range())
            }
            ast::Expr::Paren(_) if looks_spliced => self.add(Expr::Block(vec![Statement::Expr(value)]), item.range()),
            _ => value,
        }
    }

    /// Separates the `let`s among `items` from the values that follow them.
    fn items(
        &mut self,
        items: impl Iterator<Item = ast::Expr>,
        lower: impl Fn(&mut Self, &ast::Expr) -> ExprId,
    ) -> (Vec<Statement>, Vec<ExprId>) {
        let (mut bindings, mut values) = (Vec::new(), Vec::new());
        self.scoped(|this| {
            for item in items {
                match &item {
                    ast::Expr::Let(item) => {
                        item.binding().iter().for_each(|binding| this.binding(binding, LocalKind::Let, &mut bindings));
                    }
                    _ => values.push(lower(this, &item)),
                }
            }
        });
        (bindings, values)
    }

    pub(super) fn map(&mut self, map: &ast::MapExpr) -> ExprId {
        let entry = |entry: ast::MapEntry| {
            let value = self.required(entry.value(), entry.range());
            entry.key().map_or(Entry::Spread(value), |key| Entry::Field(key.text(), value))
        };
        let entries = map.entries().map(entry).collect();
        self.add(Expr::Map(entries), map.range())
    }

    pub(super) fn element(&mut self, element: &ast::ElementExpr) -> ExprId {
        let range = element.range();
        let Some(tag) = element.tag() else { return self.add(Expr::Invalid, range) };
        let class = self.object_class(&tag, element);
        let attributes = self.attributes(element);
        let content = self.scoped(|this| this.statements(element.content().collect()));
        let expr = match class {
            Some(class) => Expr::Object { class, fields: attributes, content },
            None => Expr::Element { tag: tag.text(), attributes, content },
        };
        self.add(expr, range)
    }

    /// The attributes `ns.a: 1, ns.b: 2` are the one attribute `ns: {a: 1, b: 2}`.
    fn attributes(&mut self, element: &ast::ElementExpr) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut namespaces: Vec<(usize, Name, Vec<Entry>)> = Vec::new();
        for attribute in element.attributes() {
            let value = self.required(attribute.value(), attribute.range());
            let parts: Vec<Name> =
                attribute.name().iter().flat_map(|name| name.parts()).map(|part| part.text()).collect();
            match parts.as_slice() {
                [] => entries.push(Entry::Spread(value)),
                [name] => entries.push(Entry::Field(name.clone(), value)),
                [prefix, local @ ..] => {
                    let field = Entry::Field(local.join(".").into(), value);
                    match namespaces.iter_mut().find(|(_, known, _)| known == prefix) {
                        Some((_, _, fields)) => fields.push(field),
                        None => namespaces.push((entries.len() + namespaces.len(), prefix.clone(), vec![field])),
                    }
                }
            }
        }
        for (position, prefix, fields) in namespaces {
            entries.insert(position, Entry::Field(prefix, self.add(Expr::Map(fields), element.range())));
        }
        entries
    }
}
