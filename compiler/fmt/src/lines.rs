//! The output, kept as lines so that comments at their ends can be lined up.

/// Deeper code is not indented further, so the output stays linear in the size of the input.
const MAX_INDENT: usize = 40;

#[derive(Default)]
pub(crate) struct Lines {
    finished: Vec<Line>,
    current: Line,
}

#[derive(Default)]
struct Line {
    indent: usize,
    /// May hold line breaks, inside a string or a block comment.
    code: String,
    comment: Option<String>,
}

impl Lines {
    pub fn indent(&self) -> usize {
        self.current.indent
    }

    pub fn is_at_line_start(&self) -> bool {
        self.current.code.trim_start_matches('\u{feff}').is_empty()
    }

    pub fn last_character(&self) -> Option<char> {
        self.current.code.chars().next_back()
    }

    pub fn push(&mut self, text: &str) {
        self.current.code.push_str(text);
    }

    pub fn push_space(&mut self) {
        if !self.is_at_line_start() {
            self.push(" ");
        }
    }

    pub fn push_line_comment(&mut self, comment: &str) {
        if self.is_at_line_start() {
            self.push(comment.trim_end());
        } else {
            self.current.comment = Some(comment.trim_end().to_owned());
        }
    }

    /// Does nothing at the start of the file.
    pub fn start_line(&mut self, indent: usize, after_blank_line: bool) {
        if self.is_at_line_start() {
            return;
        }
        self.finished.push(std::mem::replace(&mut self.current, Line { indent, ..Line::default() }));
        if after_blank_line {
            self.finished.push(Line::default());
        }
    }

    pub fn into_text(mut self, line_ending: &str, spaces_per_level: usize) -> String {
        self.start_line(0, false);
        let mut text = String::new();
        for run in self.finished.chunk_by(Line::aligns_with) {
            let column = run.iter().map(Line::width).max().unwrap_or(0) + 1;
            for line in run {
                text.push_str(&" ".repeat(spaces_per_level * line.indent.min(MAX_INDENT)));
                text.push_str(&line.code);
                if let Some(comment) = &line.comment {
                    text.push_str(&" ".repeat(column - line.width()));
                    text.push_str(comment);
                }
                text.push_str(line_ending);
            }
        }
        text + &self.current.code
    }
}

impl Line {
    /// A comment after a line this long stays where it is, and does not drag its neighbours along.
    const MAX_ALIGNED_WIDTH: usize = 80;

    fn width(&self) -> usize {
        self.code.chars().count()
    }

    fn aligns_with(&self, next: &Self) -> bool {
        let can_align = |line: &Self| {
            line.comment.is_some() && line.width() <= Self::MAX_ALIGNED_WIDTH && !line.code.contains('\n')
        };
        self.indent == next.indent && can_align(self) && can_align(next)
    }
}
