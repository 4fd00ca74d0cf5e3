//! The text of `--emit=hir`: each function on its own, and each expression in prefix form.
//!
//! A local is `name.3` and a function `@1`, by their ids. `&x` is an argument that the call changes,
//! and `&?x` one that it may change.

use std::fmt::{self, Display, Formatter};

use crate::{
    Argument, Body, Effect, Entry, Expr, ExprId, FieldType, For, FunctionId, ItemKind, Literal, LocalId, Module,
    Passing, Statement, TypeExpr, TypeExprId, WriteBack,
};

impl Display for Module {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.items.iter().try_for_each(|item| item.body.fmt(formatter))
    }
}

impl Display for Body {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { body: self, text: String::new(), depth: 1 };
        let kind = match self.kind {
            ItemKind::Function => "function",
            ItemKind::Constant { .. } => "constant",
            ItemKind::Type(_) => "type",
            ItemKind::Statement => "statement",
        };
        if let ItemKind::Constant { declared } = self.kind {
            printer.annotation(": ", declared);
        }
        self.functions.iter().for_each(|(id, _)| printer.function(id));
        writeln!(formatter, "{kind} {}{}", self.id.name, printer.text)
    }
}

/// Deeper blocks are not indented further, so that the text stays linear in the source.
const MAX_INDENTATION: usize = 24;

struct Printer<'a> {
    body: &'a Body,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    fn put(&mut self, text: impl Display) -> &mut Self {
        self.text += &text.to_string();
        self
    }

    fn line(&mut self) -> &mut Self {
        let indentation = "  ".repeat(self.depth.min(MAX_INDENTATION));
        self.put('\n').put(indentation)
    }

    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        print: impl Fn(&mut Self, T),
    ) -> &mut Self {
        self.put(open);
        for (position, item) in items.into_iter().enumerate() {
            print(self.put(if position == 0 { "" } else { ", " }), item);
        }
        self.put(close)
    }

    fn function_name(&mut self, id: FunctionId) -> &mut Self {
        let name = self.body[id].name.as_deref().unwrap_or_default();
        self.put(format_args!("{name}@{}", id.into_raw()))
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.body[id];
        self.line().put(if function.effect == Effect::Pn { "pn " } else { "fn " }).function_name(id);
        self.list(["(", ")"], &function.parameters, |this, parameter| {
            this.put(match parameter.passing {
                Passing::Value => "",
                Passing::Forwarded => "forwarded ",
                Passing::WriteThrough => "written ",
                Passing::Var => "var ",
            });
            this.declaration(parameter.local).put(if parameter.is_optional { "?" } else { "" });
            parameter.default.into_iter().for_each(|default| this.put(" = ").expr(default));
        });
        function.rest.into_iter().for_each(|rest| _ = self.put(" rest ").local(rest));
        self.annotation(" ", function.returns).annotation("^", function.raises);
        if !function.captures.is_empty() {
            self.list([" captures [", "]"], &function.captures, |this, local| _ = this.local(*local));
        }
        self.put(" = ").expr(function.body);
    }

    fn local(&mut self, id: LocalId) -> &mut Self {
        let name = &self.body[id].name;
        self.put(format_args!("{name}.{}", id.into_raw()))
    }

    fn declaration(&mut self, id: LocalId) -> &mut Self {
        let local = &self.body[id];
        self.put(if local.is_cell { "cell " } else { "" }).local(id).annotation(": ", local.declared)
    }

    fn annotation(&mut self, separator: &str, declared: Option<TypeExprId>) -> &mut Self {
        declared.into_iter().for_each(|declared| self.put(separator).type_expr(declared));
        self
    }

    fn form(&mut self, head: impl Display, operands: impl IntoIterator<Item = ExprId>) -> &mut Self {
        self.put(head).list(["(", ")"], operands, Self::expr)
    }

    fn expr(&mut self, id: ExprId) {
        let expr = &self.body[id];
        let mut children = Vec::new();
        expr.for_each_child(|child| children.push(child));
        match expr {
            Expr::Invalid => self.put("invalid"),
            Expr::Undefined(name) => self.put("undefined ").put(name),
            Expr::Omitted => self.put("omitted"),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Local(local) => self.local(*local),
            Expr::Item(item) if item.module == self.body.id.module => self.put("::").put(&item.name),
            Expr::Item(item) => self.put(item),
            Expr::Builtin(name) => self.put(name),
            Expr::Closure(function) => self.function_name(*function),
            Expr::Type(type_expr) => self.annotation("type ", Some(*type_expr)),
            Expr::Path { root, steps } => self.put(format_args!("path({root:?}, {steps:?})")),
            Expr::Array(_) => self.list(["[", "]"], children, Self::expr),
            Expr::List(_) => self.form("list", children),
            Expr::Map(entries) => self.entries(entries),
            Expr::Element { tag, attributes, content } => {
                self.put("element ").put(tag).entries(attributes).block(content)
            }
            Expr::Object { class, fields, content } => self.form("object", [*class]).entries(fields).block(content),
            Expr::Spread(_) => self.form("spread", children),
            Expr::Unary { operator, .. } => self.form(format_args!("{operator:?}"), children),
            Expr::Binary { operator, .. } => self.form(format_args!("{operator:?}"), children),
            Expr::And(..) => self.form("and", children),
            Expr::Or(..) => self.form("or", children),
            Expr::Member { name, .. } => self.form(format_args!(".{name}"), children),
            Expr::Index { .. } => self.form("index", children),
            Expr::Last => self.put("last"),
            Expr::Navigate { step, .. } => self.form(format_args!("{step:?}"), children),
            Expr::Query { pattern, includes_self, .. } => {
                self.form("query", children).annotation(if *includes_self { ".?" } else { "?" }, Some(*pattern))
            }
            Expr::Call { callee, .. } => {
                self.expr(*callee);
                self.list(["(", ")"], expr.arguments(), Self::argument)
            }
            Expr::MethodCall { name, fallback, .. } => {
                self.put("method ").put(name).list(["(", ")"], expr.arguments(), Self::argument);
                fallback.iter().fold(self, |this, fallback| this.form(" else ", [*fallback]))
            }
            Expr::Start { .. } => self.form("start", children),
            Expr::Pipe(traversal) | Expr::Filter(traversal) => {
                self.put(if matches!(expr, Expr::Pipe(_)) { "pipe" } else { "filter" });
                self.locals([traversal.item].into_iter().chain(traversal.key)).form("", children)
            }
            Expr::For(comprehension) => self.comprehension(comprehension),
            Expr::Block(statements) => self.block(statements),
            Expr::Content(statements) => self.put("content").block(statements),
            Expr::If { .. } => self.form("if", children),
            Expr::Match { scrutinee, value, arms } => {
                self.put("match").locals([*value]).form("", [*scrutinee]);
                self.list(["{", "}"], arms, |this, arm| this.annotation("", arm.pattern).put(": ").expr(arm.body))
            }
            Expr::While { .. } => self.form("while", children),
            Expr::Break => self.put("break"),
            Expr::Continue => self.put("continue"),
            Expr::Return(_) => self.form("return", children),
            Expr::Assign { target, value } => self.form("assign", [*target, *value]),
            Expr::Raise(_) => self.form("raise", children),
            Expr::Propagate(_) => self.form("propagate", children),
            Expr::Handle { on_error, on_value, .. } => {
                self.put("handle").locals([on_error.0].into_iter().chain(on_value.map(|arm| arm.0))).form("", children)
            }
        };
    }

    fn locals(&mut self, locals: impl IntoIterator<Item = LocalId>) -> &mut Self {
        self.list(["[", "]"], locals, |this, local| _ = this.declaration(local))
    }

    fn argument(&mut self, argument: &Argument) {
        let marker = match argument.write_back {
            WriteBack::No => "",
            WriteBack::Maybe => "&?",
            WriteBack::Yes => "&",
        };
        self.put(marker).expr(argument.value);
    }

    fn entries(&mut self, entries: &[Entry]) -> &mut Self {
        self.list(["{", "}"], entries, |this, entry| match entry {
            Entry::Field(name, value) => this.put(name).put(": ").expr(*value),
            Entry::Spread(value) => this.put("*: ").expr(*value),
        })
    }

    fn block(&mut self, statements: &[Statement]) -> &mut Self {
        self.put("{").depth += 1;
        for statement in statements {
            self.line();
            if let Statement::Let { local, .. } = statement {
                self.put("let ").declaration(*local).put(" = ");
            }
            self.expr(statement.value());
        }
        self.depth -= 1;
        if statements.is_empty() { self.put("}") } else { self.line().put("}") }
    }

    fn comprehension(&mut self, comprehension: &For) -> &mut Self {
        let For { sources, lets, filter, group, order, offset, limit, body, has_block_body: _ } = comprehension;
        self.put("for");
        for source in sources {
            self.locals(source.key.into_iter().chain(source.value))
                .form(format_args!(" in {:?}", source.keys), [source.source]);
            for join in source.join.iter() {
                self.form(
                    if join.is_optional { " on?" } else { " on" },
                    join.keys.iter().flat_map(|pair| [pair.0, pair.1]),
                );
            }
        }
        lets.iter().for_each(|(local, value)| _ = self.put(" let").locals([*local]).form("", [*value]));
        filter.iter().for_each(|filter| _ = self.form(" where", [*filter]));
        if let Some(group) = group {
            self.list([" group(", ") into "], &group.keys, |this, (name, key)| this.put(name).put(": ").expr(*key));
            self.local(group.into);
        }
        order
            .iter()
            .for_each(|key| _ = self.form(if key.is_descending { " descending" } else { " ascending" }, [key.key]));
        offset.iter().for_each(|offset| _ = self.form(" offset", [*offset]));
        limit
            .iter()
            .for_each(|limit| _ = self.form(if limit.from_end { " limit last" } else { " limit" }, [limit.count]));
        self.put(" ").expr(*body);
        self
    }

    fn literal(&mut self, literal: &Literal) -> &mut Self {
        match literal {
            Literal::Null => self.put("null"),
            Literal::Bool(value) => self.put(value),
            Literal::Int(value) => self.put(value),
            Literal::Float(value) => self.put(format_args!("{:?}", value.get())),
            Literal::SizedInt(width, value) => self.put(format_args!("{width:?}({value})")),
            Literal::SizedFloat(width, value) => self.put(format_args!("{width:?}({:?})", value.get())),
            Literal::Integer(digits) => self.put(digits).put('n'),
            Literal::Decimal(digits) => self.put(digits).put('m'),
            Literal::Imaginary(value) => self.put(value.get()).put('j'),
            Literal::String(text) => self.put(format_args!("{text:?}")),
            Literal::Symbol(name) | Literal::QualifiedSymbol { name, .. } => self.put(format_args!("'{name}'")),
            Literal::Binary(bytes) => self.put(format_args!("b{bytes:02X?}")),
            Literal::DateTime(text) => self.put(format_args!("t'{text}'")),
        }
    }

    fn type_form(&mut self, head: impl Display, operands: &[TypeExprId]) -> &mut Self {
        self.put(head).list(["(", ")"], operands.iter().copied(), Self::type_expr)
    }

    fn field_types<'b>(&mut self, fields: impl IntoIterator<Item = &'b FieldType>) -> &mut Self {
        self.list(["{", "}"], fields, |this, field| {
            this.put(&field.name).annotation(if field.is_optional { "?: " } else { ": " }, Some(field.declared));
        })
    }

    fn type_expr(&mut self, id: TypeExprId) {
        match &self.body[id] {
            TypeExpr::Invalid => self.put("invalid"),
            TypeExpr::Base(base) => self.put(base.name()),
            TypeExpr::Literal(literal) => self.literal(literal),
            TypeExpr::Range(start, end) => self.literal(start).put(" to ").literal(end),
            TypeExpr::Item(item) => self.put(&item.name),
            TypeExpr::Value(value) => self.form("value", [*value]),
            TypeExpr::List(items) => self.type_form("list", items),
            TypeExpr::Array(items) => self.type_form("array", items),
            TypeExpr::Map(fields) => self.field_types(fields),
            TypeExpr::Element { tag, attributes, content } => {
                self.put("element ").put(tag).field_types(attributes).type_form("", content)
            }
            TypeExpr::Function { parameters, returns, raises } => {
                self.type_form("fn", parameters).annotation(" ", *returns).annotation("^", *raises)
            }
            TypeExpr::Optional(operand) => self.type_form("optional", &[*operand]),
            TypeExpr::Repeat(operand, count) => {
                let max = count.max.map(|max| max.to_string()).unwrap_or_default();
                self.type_form(format_args!("repeat[{}..{max}]", count.min), &[*operand])
            }
            TypeExpr::Union(members) => self.type_form("union", members),
            TypeExpr::Intersection(left, right) => self.type_form("intersection", &[*left, *right]),
            TypeExpr::Exclusion(left, right) => self.type_form("exclusion", &[*left, *right]),
            TypeExpr::Negation(operand) => self.type_form("not", &[*operand]),
            TypeExpr::Constrained { base, predicate } => {
                self.annotation("", Some(*base)).put(" that ").function_name(*predicate)
            }
            TypeExpr::Pattern { is_symbol, pattern } => {
                self.put(format_args!("\\{}({pattern:?})", if *is_symbol { "symbol" } else { "" }))
            }
            TypeExpr::Object(object) => {
                self.put("object ").put(&object.name).annotation(": ", object.base);
                self.field_types(object.fields.iter().map(|field| &field.field)).type_form("", &object.content)
            }
        };
    }
}
