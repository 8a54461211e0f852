//! What may follow the beginning of a program, for an editor's completions.

use minic_lexer::TokenKind::{EndOfFile, Error, Loop, RightParen, Semicolon, Then};
use minic_lexer::{Lexer, Token, TokenKind};

use crate::moves::{Move, Sink};
use crate::recovery::{Observer, observe};
use crate::statements::Parser;
use crate::{Mistake, Piece, Recovery};

/// It is empty where the text could not be read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outlook {
    /// The tokens that may come next.
    pub expected: Vec<TokenKind>,
    /// The shortest way to the end of the program.
    pub completion: Vec<TokenKind>,
}

/// Mistakes in `beginning` are repaired. At the start of a line, the `)`, `;`, `then` or `loop`
/// that should end the line above may be left out.
pub fn outlook(beginning: &str) -> Outlook {
    let mut typed = Lexer::new(beginning).tokens();
    typed.pop();
    let end = typed.last().map_or(0, |it| it.span.end);
    let starts_line = beginning[end as usize..].contains(['\n', '\r']);
    let repaired = |sequel| {
        let mut mended = Mended { end, tokens: Vec::new(), is_lost: false };
        observe(&format!("{beginning}{sequel}"), Recovery::Repair, &mut mended);
        after(&mended.tokens).filter(|_| starts_line || !mended.is_lost)
    };
    // Some habits, such as `n +=`, show only once an operand follows.
    let Some(mut parser) = after(&typed).or_else(|| repaired("")).or_else(|| repaired(" x")) else {
        return Outlook::default();
    };

    let (mut expected, mut completion) = (parser.expected(), Vec::new());
    while let next = parser.completion()
        && next != EndOfFile
        && parser.feed(Token::new(next, Default::default()), &mut ())
    {
        if starts_line
            && matches!(next, Semicolon | Then | Loop)
            && completion.iter().all(|&it| it == RightParen)
        {
            expected |= parser.expected();
        }
        completion.push(next);
    }
    Outlook { expected: expected.iter().filter(|&it| it != Error).collect(), completion }
}

fn after(tokens: &[Token]) -> Option<Parser> {
    let mut parser = Parser::new();
    tokens.iter().all(|&token| parser.feed(token, &mut ())).then_some(parser)
}

/// The tokens after repair, without those that it supplies after the `end` of the typed ones.
struct Mended {
    end: u32,
    tokens: Vec<Token>,
    /// Repair has dropped the last token, or guessed at it.
    is_lost: bool,
}

impl Sink for Mended {
    fn step(&mut self, action: Move, lookahead: Token) {
        if matches!(action, Move::Match | Move::Shift { .. }) && lookahead.span.start < self.end {
            self.tokens.push(lookahead);
        }
    }
}

impl Observer for Mended {
    const IS_OPEN_ENDED: bool = true;

    fn edit(&mut self, _: Token, mistake: Mistake, removed: &[Token], _: &[Piece], _: &Parser) {
        let is_understood =
            matches!(mistake, Mistake::Habit(_) | Mistake::Misspelt | Mistake::Spacing);
        self.is_lost |= !is_understood && removed.iter().any(|it| it.span.end == self.end);
    }
}
