//! Turns the LaTeX source of lecture notes into plain text, and remembers where each part came from.

use std::ops::Range;

use super::words::ARROWS;

const ARROW_COMMANDS: [&str; 6] =
    ["rightarrow", "to", "longrightarrow", "Rightarrow", "Longrightarrow", "Coloneqq"];
/// Each command, and after it what it stands for.
const SIGNS: &str = "mid | vert | textbar | epsilon ε varepsilon ε lambda λ Lambda λ prime ' \
    langle < rangle > textless < textgreater > lt < gt > le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ \
    times × ast * star * cdot · div ÷ land ∧ wedge ∧ lor ∨ vee ∨ neg ¬ lnot ¬ cup ∪ cap ∩ \
    uparrow ↑ lbrace { rbrace } lbrack [ rbrack ] dots ... ldots ... cdots ... emptyset ∅ \
    alpha α beta β gamma γ delta δ sigma σ tau τ forall ∀ exists ∃";
/// These leave a gap, or nothing at all.
const LAYOUT: &str = "quad qquad item hline nonumber notag noindent centering displaystyle left \
    right big Big bigm bf it tt rm sf em small par";
/// These go with their arguments.
const STRUCTURE: &str = "begin end label tag hspace vspace phantom documentclass usepackage \
    section subsection caption";

pub(super) struct Plain {
    pub(super) text: String,
    /// For each byte of the text, the bytes of the source that it stands for.
    origins: Vec<Range<usize>>,
}

/// Whether commands stand in the place of arrows or bars. In a grammar *of* LaTeX they are terminals.
pub(super) fn is_source(text: &str) -> bool {
    let has_command = |line: &str, names: &[&str]| {
        line.split('\\').skip(1).any(|it| names.contains(&command_name(it)))
    };
    let has_bar = text.contains('|');
    text.lines().filter(|it| !it.trim_start().starts_with(['/', '#'])).any(|line| {
        let arrow = ARROWS.iter().chain(&["=", ":"]).filter_map(|it| line.find(it)).min();
        let head = line[..arrow.unwrap_or(line.len())].split(['"', '|']).next().unwrap_or_default();
        has_command(head, &ARROW_COMMANDS)
            || arrow.is_some() && has_command(head, &["langle"])
            || text.starts_with("\\begin{")
            || !has_bar && !line.contains('"') && has_command(line, &["mid"])
    })
}

impl Plain {
    pub(super) fn of(source: &str) -> Plain {
        let (mut plain, mut at) = (Plain { text: String::new(), origins: Vec::new() }, 0);
        while at < source.len() {
            let rest = &source[at..];
            let (text, length) =
                if rest.starts_with('&') { plain.next_column(rest) } else { next(rest) };
            // `\langle expr \rangle` is one name.
            if rest.starts_with("\\rangle") {
                plain.trim_end();
            }
            let starts_name =
                plain.origins.last().is_some_and(|it| source[it.clone()] == *"\\langle");
            plain.push(if starts_name { text.trim_start() } else { &text }, at..at + length);
            at += length;
        }
        plain
    }

    /// Where this part of the text stands in the source.
    pub(super) fn origin(&self, span: &Range<usize>) -> Range<usize> {
        let end_of = |end: usize| {
            end.checked_sub(1).and_then(|it| self.origins.get(it)).map_or(0, |it| it.end)
        };
        let end = end_of(span.end.min(self.origins.len()));
        self.origins.get(span.start).map_or(end, |it| it.start.min(end))..end
    }

    fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }

    fn trim_end(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.origins.truncate(self.text.len());
    }

    /// At a `&`. After a whole rule, the rest of the row is another rule, or else a remark.
    fn next_column(&self, source: &str) -> (String, usize) {
        let row = nearby(source).split("\\\\").next().unwrap_or_default();
        let recent =
            &self.text[self.text.ceil_char_boundary(self.text.len().saturating_sub(200))..];
        let line = recent.rsplit('\n').next().unwrap_or_default().trim_end();
        let separators = || ARROWS.iter().chain(&["|"]);
        let has_body =
            separators().any(|it| line.contains(it)) && !separators().any(|it| line.ends_with(it));
        let cell = row.trim_start_matches(['&', ' ', '$']);
        if !has_body || cell.is_empty() || next(cell).0.contains(['→', '|']) {
            (" ".into(), 1)
        } else if is_source(row) || row.contains("::=") {
            ("\n".into(), 1)
        } else {
            (" ".into(), row.len())
        }
    }
}

/// What the start of `source` stands for, and how long that is.
fn next(source: &str) -> (String, usize) {
    let mut characters = source.chars();
    let (first, after) = (characters.next().unwrap_or(' '), characters.as_str());
    let (text, length) = match first {
        '\\' => return command(after),
        '%' => ("", source.find(['\n', '\r']).unwrap_or(source.len())),
        '$' | '~' => (" ", 1),
        '{' | '}' => ("", 1),
        '^' if ["\\prime", "'", "*", "+", "\\ast"]
            .iter()
            .any(|it| after.trim_start_matches('{').starts_with(it)) =>
        {
            ("", 1)
        }
        '`' if let Some((inside, _)) = nearby(after).trim_start_matches('`').split_once('\'') => {
            let marks = if after.starts_with('`') { 2 } else { 1 };
            let closers =
                source[marks + inside.len()..].bytes().take(marks).take_while(|&it| it == b'\'');
            return (quoted(inside), marks + inside.len() + closers.count());
        }
        _ => (&source[..first.len_utf8()], first.len_utf8()),
    };
    (text.into(), length)
}

/// `after` is what follows the backslash, which counts towards the length.
fn command(after: &str) -> (String, usize) {
    let name = command_name(after);
    let rest = &after[name.len()..];
    let is_among = |list: &str| list.split(' ').any(|it| it == name);
    let mut signs = SIGNS.split(' ').step_by(2).zip(SIGNS.split(' ').skip(1).step_by(2));
    let is_font = ["text", "math", "emph", "underline", "mbox", "bm", "boldsymbol", "operatorname"];
    let (text, more) = match name {
        "\\" => ("\n".into(), if rest.starts_with('[') { arguments(rest, '[', ']') } else { 0 }),
        "," | ";" | ":" | "!" | " " | "[" | "]" | "(" | ")" | "" => (" ".into(), 0),
        "{" | "}" | "_" | "#" | "%" | "&" | "$" | "|" => (name.into(), 0),
        _ if ARROW_COMMANDS.contains(&name) => (" → ".into(), 0),
        _ if let Some((_, sign)) = signs.find(|it| it.0 == name) => (sign.into(), 0),
        _ if is_among(LAYOUT) => (" ".into(), 0),
        _ if is_among(STRUCTURE) => {
            let options = usize::from(rest.starts_with('*'));
            let options = options + arguments(&rest[options..], '[', ']');
            (" ".into(), options + arguments(&rest[options..], '{', '}'))
        }
        _ if is_font.iter().any(|it| name.starts_with(it)) && rest.starts_with('{') => {
            let inside = match nearby(&rest[1..]) {
                line if line.starts_with("\\}}") => "\\}",
                line => line.split_once('}').map_or("", |it| it.0),
            };
            // `\texttt{|}` and `\textbf{(}` are terminals. A word is one symbol, even if it touches another.
            match inside.trim() {
                "" => (String::new(), 0),
                "\\{" | "\\}" | "\\&" | "\\%" | "\\$" => {
                    (quoted(&inside.trim()[1..]), inside.len() + 2)
                }
                _ if inside.contains(['\\', '{', '$']) => (String::new(), 0),
                sign if !sign.contains(char::is_alphanumeric) && name != "text" => {
                    (quoted(sign), inside.len() + 2)
                }
                word if rest[inside.len() + 2..].starts_with(['\'', '^', '_', '>']) => {
                    (word.into(), inside.len() + 2)
                }
                word => (format!(" {word} "), inside.len() + 2),
            }
        }
        // The check of the result will name it.
        _ => (format!("\\{name}"), 0),
    };
    (text, 1 + name.len() + more)
}

fn command_name(after: &str) -> &str {
    let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
    let one = after.chars().next().filter(|it| !"\n\r".contains(*it)).map_or(0, char::len_utf8);
    &after[..letters.max(one)]
}

/// The length of the groups between these brackets that `text` starts with.
fn arguments(text: &str, opener: char, closer: char) -> usize {
    let mut depth = 0;
    let is_inside = |c: &char| {
        depth += i32::from(*c == opener);
        let is_inside = depth > 0;
        depth -= i32::from(*c == closer);
        is_inside
    };
    nearby(text).chars().take_while(is_inside).map(char::len_utf8).sum()
}

/// The start of this line. No more is searched, so that time stays linear.
fn nearby(text: &str) -> &str {
    text[..text.floor_char_boundary(200)].split(['\n', '\r']).next().unwrap_or_default()
}

fn quoted(text: &str) -> String {
    if text.contains('"') { format!(" '{text}' ") } else { format!(" \"{text}\" ") }
}
