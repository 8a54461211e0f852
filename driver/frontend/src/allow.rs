//! A comment such as `-- allow W0103, W011` silences those warnings on its line.

use memchr::memmem;
use minic_ast::Span;
use minic_lexer::Lexer;
use minic_text::{line_end, line_start};

use crate::{Code, Codes};

/// Each line that has such a comment, with what it allows. In order.
pub(crate) struct Comments(Vec<(Span, Codes)>);

impl Comments {
    pub(crate) fn of(text: &str) -> Comments {
        let mut lines = Vec::new();
        let mut done = 0;
        for at in memmem::find_iter(text.as_bytes(), "W0") {
            if at >= done {
                let line = line_start(text, at)..line_end(text, at);
                done = line.end;
                lines.push((Span::new(line.start, line.end), allowed_in(&text[line])));
            }
        }
        Comments(lines)
    }

    pub(crate) fn allow(&self, place: Span, code: impl Fn() -> Option<Code>) -> bool {
        let next = self.0.partition_point(|it| it.0.start <= place.start);
        let own = self.0[..next].last().filter(|it| place.start <= it.0.end);
        own.is_some_and(|it| code().is_some_and(|code| it.1.contains(code)))
    }
}

fn allowed_in(line: &str) -> Codes {
    let tokens = Lexer::new(line).tokens();
    // What lies between two tokens is blank, or a comment.
    let ends = [0].into_iter().chain(tokens.iter().map(|it| it.span.end));
    let gaps =
        ends.zip(&tokens).map(|(start, next)| &line[start as usize..next.span.start as usize]);
    let mut codes = Vec::new();
    for gap in gaps {
        let mut words = gap.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        while words.any(|it| it.eq_ignore_ascii_case("allow")) {
            let prefixes = words.clone().take_while(|it| it.len() > 2 && it.starts_with('W'));
            codes.extend(prefixes.flat_map(|it| Codes::starting_with(it).iter()));
        }
    }
    codes.into_iter().collect()
}
