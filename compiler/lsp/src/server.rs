//! The message loop, and which function answers which request.

use std::panic::{self, AssertUnwindSafe};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notes, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{
    CompletionOptions, InitializeParams, OneOf, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::json;

use crate::diagnostics::Publisher;
use crate::transport::Broken;
use crate::workspace::Workspace;
use crate::{completion, formatting, hover, navigation, outline, rename, semantic_tokens, transport};

/// The result of a request, or the reason for refusing it, in words for the user.
pub(crate) type Answer<T> = Result<T, String>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The editor asked for a shutdown first.
    Orderly,
    Abrupt,
}

/// Serves one editor until it leaves. Like any pass, this needs the compiler's large stack.
pub fn serve(options: &lambdac_driver::CodeOptions) -> Result<Ending, Broken> {
    // The compiler's own hook would end the process. Here a bug fails one request.
    drop(panic::take_hook());
    transport::over_stdio(|connection| {
        let (id, params) = connection.initialize_start()?;
        let params: InitializeParams = serde_json::from_value(params)?;
        let about = json!({"name": "lambdac", "version": env!("CARGO_PKG_VERSION")});
        let result = json!({"capabilities": capabilities(), "serverInfo": about});
        connection.sender.send(Response::new_ok(id, result).into())?;
        message_loop(connection, Workspace::new(&params, options))
    })
}

fn capabilities() -> ServerCapabilities {
    let synchronization = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(lsp_types::TextDocumentSyncSaveOptions::Supported(true)),
        ..Default::default()
    };
    let semantic_tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let renaming = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    ServerCapabilities {
        text_document_sync: Some(synchronization.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(renaming)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".into()]),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

fn message_loop(connection: &Connection, mut workspace: Workspace) -> Result<Ending, Broken> {
    let mut publisher = Publisher::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if request.method == requests::Shutdown::METHOD => {
                connection.sender.send(Response::new_ok(request.id, ()).into())?;
                refuse_until_exit(connection)?;
                return Ok(Ending::Orderly);
            }
            Message::Request(request) => connection.sender.send(respond(&mut workspace, request).into())?,
            Message::Notification(note) if note.method == notes::Exit::METHOD => break,
            Message::Notification(note) => {
                if let Err(error) = take_note(&mut workspace, note) {
                    eprintln!("lambdac lsp: ignored a malformed notification: {error}");
                }
            }
            Message::Response(_) => {}
        }
        // While keystrokes are waiting, their text is already out of date.
        if connection.receiver.is_empty() {
            for params in survive(|| publisher.changes(&workspace)).unwrap_or_default() {
                connection.sender.send(Notification::new(notes::PublishDiagnostics::METHOD.into(), params).into())?;
            }
        }
    }
    Ok(Ending::Abrupt)
}

/// After `shutdown` the protocol has a server refuse requests and drop notifications.
fn refuse_until_exit(connection: &Connection) -> Result<(), Broken> {
    for message in &connection.receiver {
        match message {
            Message::Request(request) => {
                let reason = "the server has been shut down".into();
                connection
                    .sender
                    .send(Response::new_err(request.id, ErrorCode::InvalidRequest as i32, reason).into())?;
            }
            Message::Notification(note) if note.method == notes::Exit::METHOD => break,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
    Ok(())
}

fn take_note(workspace: &mut Workspace, Notification { method, params }: Notification) -> serde_json::Result<()> {
    match method.as_str() {
        notes::DidOpenTextDocument::METHOD => workspace.open(serde_json::from_value(params)?),
        notes::DidChangeTextDocument::METHOD => workspace.change(serde_json::from_value(params)?),
        notes::DidCloseTextDocument::METHOD => workspace.close(serde_json::from_value(params)?),
        notes::DidSaveTextDocument::METHOD | notes::DidChangeWatchedFiles::METHOD => workspace.reload_closed_files(),
        _ => {}
    }
    Ok(())
}

fn respond(workspace: &mut Workspace, request: Request) -> Response {
    macro_rules! route {
        ($($kind:ident => $handler:path,)*) => {
            match request.method.as_str() {
                $(requests::$kind::METHOD => answer::<requests::$kind>(request, |params| $handler(workspace, params)),)*
                method => Response::new_err(request.id, ErrorCode::MethodNotFound as i32, format!("no method {method}")),
            }
        };
    }
    route! {
        HoverRequest => hover::hover,
        GotoDefinition => navigation::definition,
        References => navigation::references,
        DocumentHighlightRequest => navigation::highlights,
        PrepareRenameRequest => rename::prepare,
        Rename => rename::rename,
        Completion => completion::complete,
        DocumentSymbolRequest => outline::document_symbols,
        WorkspaceSymbolRequest => outline::workspace_symbols,
        SemanticTokensFullRequest => semantic_tokens::semantic_tokens,
        Formatting => formatting::format,
    }
}

fn answer<R: requests::Request>(request: Request, handler: impl FnOnce(R::Params) -> Answer<R::Result>) -> Response {
    let (code, message) = match serde_json::from_value(request.params).map(|params| survive(|| handler(params))) {
        Ok(Some(Ok(result))) => return Response::new_ok(request.id, result),
        Ok(Some(Err(refusal))) => (ErrorCode::RequestFailed, refusal),
        Ok(None) => (ErrorCode::InternalError, "internal compiler error; the server's log has the details".into()),
        Err(malformed) => (ErrorCode::InvalidParams, malformed.to_string()),
    };
    Response::new_err(request.id, code as i32, message)
}

/// `None` after a panic. salsa keeps no result of a query that unwinds, so the database stays sound.
pub(crate) fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}
