//! From a broken text to a tree: find edits that mend the tokens, then parse the mended tokens.

mod doubts;
mod input;
mod keywords;
mod panic;
mod repair;
mod replay;

use minic_lexer::{Lexer, Token, TokenKind};

use crate::moves::Sink;
use crate::{Mistake, Parsed, Piece, Recovery};
use input::{ENDS_PHRASE, Input};

/// Replaces `removed` tokens, from the one at `at`, with `inserted`.
#[derive(Clone, Debug)]
struct Edit {
    at: usize,
    removed: usize,
    inserted: Vec<Piece>,
    mistake: Mistake,
    /// Another reading is about as likely.
    is_contested: bool,
}

/// A sink that also hears of each edit, before the moves that it causes.
pub(crate) trait Observer: Sink {
    fn edit(&mut self, _found: Token, _mistake: Mistake, _removed: &[Token], _inserted: &[Piece]) {}
}

impl Observer for () {}

pub(crate) fn parse(text: &str, recovery: Recovery, observer: &mut impl Observer) -> Parsed {
    let mut lexer = Lexer::new(text);
    let mut input = Input::new(text, lexer.tokens());
    let renamed =
        (recovery == Recovery::Repair).then(|| keywords::rename(&mut input, &mut lexer.names));
    let edits = match recovery {
        Recovery::Repair => repair::edits(&input, &lexer.names),
        Recovery::Panic => panic::edits(&input, false),
        Recovery::None => panic::edits(&input, true),
    };
    let mut parsed = replay::run(&input, edits, lexer, observer);
    parsed.errors.extend(renamed.into_iter().flatten());
    if recovery == Recovery::None {
        keep_first_error(&mut parsed);
    }
    parsed
}

fn keep_first_error(parsed: &mut Parsed) {
    let first_syntax = parsed.errors.first().map_or(u32::MAX, |error| error.found.span.start);
    let lexical_is_first =
        parsed.lex_errors.first().is_some_and(|it| it.span.start <= first_syntax);
    parsed.lex_errors.truncate(usize::from(lexical_is_first));
    parsed.errors.truncate(usize::from(!lexical_is_first));
}

impl Edit {
    fn new(mistake: Mistake, at: usize, removed: usize, inserted: impl Into<Vec<Piece>>) -> Edit {
        Edit { at, removed, inserted: inserted.into(), mistake, is_contested: false }
    }

    /// Each missing closer is a mistake of its own, though one edit supplies several.
    fn into_mistakes(self) -> Vec<Edit> {
        if self.mistake != Mistake::Missing {
            return vec![self];
        }
        let phrases = self.inserted.chunk_by(|_, next| next.kind() != TokenKind::End);
        phrases.map(|phrase| Edit { inserted: phrase.to_vec(), ..self }).collect()
    }

    /// Whether `later` comes within two tokens, in one phrase, and neither is a known kind of slip.
    fn is_entangled_with(&self, later: &Edit, input: &Input) -> bool {
        let is_plain = |edit: &Edit| {
            matches!(
                edit.mistake,
                Mistake::Missing
                    | Mistake::Surplus
                    | Mistake::Wrong
                    | Mistake::Swapped
                    | Mistake::Panic(_)
            )
        };
        let mut between = self
            .inserted
            .iter()
            .map(|it| it.kind())
            .chain((self.end()..later.at).map(|at| input.kind(at)));
        let is_own_line = self.inserted.is_empty() && input.starts_line(self.end());
        is_plain(self)
            && is_plain(later)
            && later.at < self.end() + 3
            && !is_own_line
            && !between.any(|kind| ENDS_PHRASE.contains(kind))
    }

    fn does_the_same(&self, other: &Edit) -> bool {
        (self.at, self.removed, &self.inserted) == (other.at, other.removed, &other.inserted)
    }

    /// The first token after the edit.
    fn end(&self) -> usize {
        self.at + self.removed
    }
}
