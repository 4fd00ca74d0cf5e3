//! The wording of the findings. Each shows where the copy was made, and offers both repairs.

use lambdac_syntax::{Code, Diagnostic};

use super::flow::{Link, Write, Writer};
use super::sharing::{Relation, base_of_view};
use crate::draft::Draft;
use crate::{Expr, LocalId, LocalKind};

const OR_ALIASING: &str = "or compile with `--aliasing` to make containers shared references.";

pub(super) fn lost_write(draft: &Draft, write: &Write, link: &Link) -> Diagnostic {
    let copy = describe(draft, write.local, "this value");
    let source = describe(draft, link.other, "the original");
    let message = match (link.relation, &draft.body[draft.body.path_root(write.site)]) {
        (_, Expr::Item(constant)) => {
            format!("`{}` is a constant of its module, so the call changes only a copy of it.", constant.name)
        }
        (Relation::Holds, _) => {
            format!("Values do not alias: {source} got its own copy of {copy}, which stays as it was.")
        }
        _ => format!("Values do not alias: {copy} is a copy, so {source} stays as it was."),
    };
    let error = Diagnostic::error(Code(232), "this write is lost", draft.spans.exprs[write.site]);
    explain(draft, error.with_label("nothing reads this afterwards").with_message(message), link)
}

pub(super) fn both_are_read(draft: &Draft, write: &Write, link: &Link) -> Diagnostic {
    let copy = describe(draft, write.local, "this value");
    let source =
        if link.is_capture(draft) { "the capture".to_owned() } else { describe(draft, link.other, "the original") };
    let (title, label) = match write.writer {
        Writer::FunctionValue => ("a write by this call would not reach", "the function could change only"),
        Writer::Assignment | Writer::Builtin | Writer::Procedure => ("this write does not reach", "this changes only"),
    };
    let warning = Diagnostic::warning(Code(233), format!("{title} {source}"), draft.spans.exprs[write.site])
        .with_label(format!("{label} {copy}"))
        .with_message(format!(
            "Values do not alias, so from here on {copy} and {source} differ. Upstream's JIT may change both."
        ));
    explain(draft, warning, link)
}

pub(super) fn outdated_copy(draft: &Draft, write: &Write, link: &Link, copy: Option<LocalId>) -> Diagnostic {
    let copy = describe(draft, copy, "the copy");
    let source = describe(draft, write.local, "the original");
    Diagnostic::warning(Code(233), format!("this write does not reach {copy}"), draft.spans.exprs[write.site])
        .with_label(format!("this changes only {source}"))
        .with_secondary(draft.spans.exprs[link.site], "the copy is made here")
        .with_message(format!("Values do not alias, so {copy} keeps what it had. Upstream's JIT may change both."))
        .with_hint(format!("Read through the path from {source}, {OR_ALIASING}"))
}

fn explain(draft: &Draft, diagnostic: Diagnostic, link: &Link) -> Diagnostic {
    let site = draft.spans.exprs[link.site];
    if base_of_view(&draft.body, &draft.body[link.site]).is_some() {
        let hint = "Write into the array itself: a view of it is always a copy.";
        return diagnostic.with_secondary(site, "the copy is made here").with_hint(hint);
    }
    let through = link.other.filter(|other| draft.body[*other].kind != LocalKind::Implicit);
    let through = through.map(|other| &draft.body[other].name);
    let (range, label, repair) = match (link.relation, link.local, through) {
        _ if link.is_capture(draft) => {
            (site, "this function takes a copy", "Pass the container to the function as an argument".to_owned())
        }
        (Relation::Holds, _, Some(container)) => {
            (site, "a copy is stored here", format!("Write before storing or through the path from `{container}`"))
        }
        (Relation::Holds, _, None) => (site, "a copy is stored here", "Write before storing".to_owned()),
        (_, _, Some(source)) => (site, "the copy is made here", format!("Write through the path from `{source}`")),
        (_, Some(parameter), None) if draft.body[parameter].kind == LocalKind::Parameter => {
            (draft.spans.locals[parameter], "a `fn` gets a copy", "Make the function a `pn`".to_owned())
        }
        (_, _, None) => {
            (site, "the copy is made here", "Keep the original in a `var` and write through that".to_owned())
        }
    };
    let diagnostic =
        if range == diagnostic.primary.range { diagnostic } else { diagnostic.with_secondary(range, label) };
    diagnostic.with_hint(format!("{repair}, {OR_ALIASING}"))
}

fn describe(draft: &Draft, local: Option<LocalId>, otherwise: &str) -> String {
    match local.map(|local| &draft.body[local]) {
        Some(local) if local.kind != LocalKind::Implicit || local.name == "~" => format!("`{}`", local.name),
        _ => otherwise.to_owned(),
    }
}
