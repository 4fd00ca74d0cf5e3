//! The database, the documents that are open in the editor, and the files of the project.

use std::path::PathBuf;

use lambdac_driver::{Database, Db, Module, source_files_under};
use lambdac_syntax::{TextRange, TextSize};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, InitializeParams, Location,
    TextDocumentPositionParams, Url,
};
use rustc_hash::FxHashMap;

use crate::positions::Positions;
use crate::projects::Projects;

pub(crate) struct Workspace {
    pub db: Database,
    pub documents: FxHashMap<Module, Document>,
    folders: Vec<PathBuf>,
    projects: Projects,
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
        // Outside a project `import a.b` starts from the working directory, and such scripts are run from this folder.
        if let Some(Err(error)) = folders.first().map(std::env::set_current_dir) {
            eprintln!("lambdac lsp: cannot enter the workspace folder: {error}");
        }
        let mut projects = Projects::new(options.overrides);
        Self { db: projects.database(), documents: FxHashMap::default(), folders, projects }
    }

    /// Starts afresh with the projects as they are now, and keeps the texts of the open documents.
    fn renew_database(&mut self) {
        let old = std::mem::replace(&mut self.db, self.projects.database());
        for (module, document) in std::mem::take(&mut self.documents) {
            let module = self.db.set_text(&path_of(&document.url), module.text(&old));
            self.documents.insert(module, document);
        }
    }

    pub fn open(&mut self, DidOpenTextDocumentParams { text_document: document }: DidOpenTextDocumentParams) {
        if self.projects.enter(&path_of(&document.uri), self.db.roots()) {
            self.renew_database();
        }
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
        let open: Vec<PathBuf> = self.documents.values().map(|document| path_of(&document.url)).collect();
        self.follow_projects_of(&open);
        for module in self.db.known_modules() {
            if !self.documents.contains_key(&module) {
                self.db.reload(module);
            }
        }
    }

    fn follow_projects_of(&mut self, files: &[PathBuf]) {
        let mut has_changed = self.db.roots().is_stale();
        for file in files {
            has_changed |= self.projects.meet(file, self.db.roots());
        }
        if has_changed {
            self.renew_database();
        }
    }

    /// The open documents and the scripts in the workspace's folders and its projects, as they are now.
    pub fn project_modules(&mut self) -> Vec<Module> {
        self.reload_closed_files();
        let mut files: Vec<PathBuf> = self.folders.iter().flat_map(|folder| source_files_under(folder)).collect();
        self.follow_projects_of(&files);
        let editable = self.db.roots().packages().filter(|package| !package.is_fetched);
        files.extend(editable.flat_map(|package| source_files_under(&package.folder)));
        let on_disk = files.iter().map(|path| self.db.module_at(path));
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
