//! A small editor that starts `lambdac lsp` in a temporary project and talks to it over pipes.

use std::collections::HashMap;
use std::fs;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use tempfile::TempDir;

pub struct Editor {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    folder: TempDir,
    texts: HashMap<String, String>,
    pub capabilities: Value,
}

impl Editor {
    /// Writes the files and opens the first.
    pub fn open(files: &[(&str, &str)]) -> Editor {
        let folder = tempfile::Builder::new().prefix("prøject ").tempdir().expect("there is a temporary folder");
        let mut command = Command::new(env!("CARGO_BIN_EXE_lambdac"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("it starts");
        let (input, output) = server.stdin.take().zip(server.stdout.take()).expect("both are piped");
        let output = BufReader::new(output);
        let mut editor = Editor { server, input, output, folder, texts: HashMap::new(), capabilities: Value::Null };
        files.iter().for_each(|(name, text)| editor.write(name, text));
        let answer = editor.ask("initialize", json!({"capabilities": {}, "rootUri": editor.url("")}));
        editor.capabilities = answer["capabilities"].clone();
        editor.notify("initialized", json!({}));
        let document = json!({"uri": editor.url(files[0].0), "languageId": "lambda", "version": 1, "text": files[0].1});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}));
        editor
    }

    pub fn write(&mut self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, text)).expect("it is writable");
        self.texts.insert(name.into(), text.into());
    }

    pub fn url(&self, name: &str) -> String {
        let path = self.folder.path().canonicalize().expect("the folder exists").join(name);
        format!("file://{}", path.display()).replace(' ', "%20").replace('ø', "%C3%B8")
    }

    pub fn document(&self, name: &str) -> Value {
        json!({"textDocument": {"uri": self.url(name)}})
    }

    /// The place of the `$` in `snippet`, a piece of the file as it was written.
    pub fn cursor(&self, name: &str, snippet: &str) -> Value {
        let text = &self.texts[name];
        let offset = text.find(&snippet.replace('$', "")).zip(snippet.find('$')).expect("the snippet is in the file");
        let lines: Vec<&str> = text[..offset.0 + offset.1].split('\n').collect();
        let position = json!({"line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count()});
        json!({"textDocument": {"uri": self.url(name)}, "position": position})
    }

    /// `file:line:column:text` for a range on one line, counting from 1.
    pub fn place(&self, url: &str, range: &Value) -> String {
        let (name, text) = self.texts.iter().find(|(name, _)| self.url(name) == url).expect("the file is known");
        let number = |end: &str, unit: &str| range[end][unit].as_u64().expect("it is a range") as usize;
        let (line, start, end) = (number("start", "line"), number("start", "character"), number("end", "character"));
        let units: Vec<u16> = text.split('\n').nth(line).unwrap_or_default().encode_utf16().collect();
        format!("{name}:{}:{}:{}", line + 1, start + 1, String::from_utf16_lossy(&units[start..end]))
    }

    pub fn location(&self, location: &Value) -> String {
        self.place(location["uri"].as_str().unwrap_or_default(), &location["range"])
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input).expect("the server listens");
    }

    /// Sends these texts as messages in one write, whatever they hold.
    pub fn send_raw(&mut self, bodies: &[String]) {
        let frames: String =
            bodies.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect();
        self.input.write_all(frames.as_bytes()).expect("the server listens");
    }

    pub fn try_ask(&mut self, method: &str, params: Value) -> Result<Value, String> {
        Message::from(Request::new(1.into(), method.into(), params))
            .write(&mut self.input)
            .expect("the server listens");
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.try_ask(method, params).expect("the request succeeds")
    }

    /// Waits for the next diagnostics to be published.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let Message::Notification(note) = self.receive() else { panic!("no request is waiting for a response") };
        list(&note.params["diagnostics"]).to_vec()
    }

    fn receive(&mut self) -> Message {
        Message::read(&mut self.output).ok().flatten().expect("the server is alive")
    }

    pub fn exit(&mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().expect("the server is a child of this process").code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _already_gone = self.server.kill().and_then(|()| self.server.wait());
    }
}

/// `null` counts as empty.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}
