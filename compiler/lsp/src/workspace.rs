//! The database, the documents that are open in the editor, and the files of the project.

use std::path::{Path, PathBuf};

use lambdac_driver::{Database, Db, Module, Roots, source_files_under};
use lambdac_syntax::{TextRange, TextSize};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, InitializeParams, Location,
    TextDocumentPositionParams, Url,
};
use rustc_hash::FxHashMap;

use crate::positions::Positions;

pub(crate) struct Workspace {
    pub db: Database,
    pub documents: FxHashMap<Module, Document>,
    folders: Vec<PathBuf>,
}

pub(crate) struct Document {
    /// As the editor spells it, which may be through a link.
    pub url: Url,
    pub version: i32,
}

impl Workspace {
    pub fn new(params: &InitializeParams, options: &lambdac_driver::CodeOptions) -> Self {
        #[expect(deprecated, reason = "older editors send only `rootUri`")]
        let urls = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(&params.root_uri);
        let mut folders: Vec<PathBuf> = urls.filter_map(|url| url.to_file_path().ok()).collect();
        folders.dedup();
        // `import a.b` starts from the working directory, and the project's scripts are run from its root.
        if let Some(Err(error)) = folders.first().map(std::env::set_current_dir) {
            eprintln!("lambdac lsp: cannot enter the workspace folder: {error}");
        }
        let mut db = Database::new(Roots::new(Path::new(".")), options.aliasing);
        if options.strict {
            db.make_strict(Path::new("."));
        }
        Self { db, documents: FxHashMap::default(), folders }
    }

    pub fn open(&mut self, DidOpenTextDocumentParams { text_document: document }: DidOpenTextDocumentParams) {
        let module = self.db.set_text(&path_of(&document.uri), &document.text);
        self.documents.insert(module, Document { url: document.uri, version: document.version });
        self.reload_closed_files();
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let module = self.module(&params.text_document.uri);
        let Some(document) = self.documents.get_mut(&module) else { return };
        document.version = params.text_document.version;
        let mut text = module.text(&self.db).to_owned();
        for change in params.content_changes {
            let replaced = change.range.map_or(0..text.len(), |range| {
                let positions = Positions::new(&text);
                let (start, end) = (positions.offset(range.start), positions.offset(range.end));
                start.min(end).into()..end.into()
            });
            text.replace_range(replaced, &change.text);
        }
        self.set_text(&params.text_document.uri, &text);
    }

    pub fn set_text(&mut self, url: &Url, text: &str) {
        self.db.set_text(&path_of(url), text);
    }

    pub fn close(&mut self, params: DidCloseTextDocumentParams) {
        let module = self.module(&params.text_document.uri);
        self.documents.remove(&module);
        self.db.reload(module);
    }

    /// Catches up with what has happened on the disk outside the editor.
    pub fn reload_closed_files(&mut self) {
        for module in self.db.known_modules() {
            if !self.documents.contains_key(&module) {
                self.db.reload(module);
            }
        }
    }

    /// The open documents and the scripts in the workspace's folders, as they are now.
    pub fn project_modules(&mut self) -> Vec<Module> {
        self.reload_closed_files();
        let files = self.folders.iter().flat_map(|folder| source_files_under(folder));
        let on_disk = files.map(|path| self.db.module_at(&path));
        let mut modules: Vec<Module> = on_disk.chain(self.documents.keys().copied()).collect();
        modules.sort_by_key(|module| module.id(&self.db));
        modules.dedup();
        modules
    }

    pub fn module(&self, url: &Url) -> Module {
        self.db.module_at(&path_of(url))
    }

    pub fn cursor(&self, params: &TextDocumentPositionParams) -> (Module, TextSize) {
        let module = self.module(&params.text_document.uri);
        (module, self.positions(module).offset(params.position))
    }

    pub fn positions(&self, module: Module) -> Positions<'_> {
        Positions::new(module.text(&self.db))
    }

    /// `None` for a module of the embedded library.
    pub fn url(&self, module: Module) -> Option<Url> {
        match self.documents.get(&module) {
            Some(document) => Some(document.url.clone()),
            None => Url::from_file_path(self.db.roots().path_of(module.id(&self.db))?).ok(),
        }
    }

    pub fn location(&self, module: Module, range: TextRange) -> Option<Location> {
        Some(Location::new(self.url(module)?, self.positions(module).range(range)))
    }
}

/// A document that has never been saved counts as a file in the working directory.
fn path_of(url: &Url) -> PathBuf {
    let file = url.to_file_path().ok().filter(|_| url.scheme() == "file");
    file.unwrap_or_else(|| url.as_str().replace('/', "_").into())
}
