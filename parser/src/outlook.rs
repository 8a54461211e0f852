//! What may follow the beginning of a program, for an editor's completions.

use minic_lexer::TokenKind::{
    EndOfFile, Error, LeftParen, Loop, Name, RightParen, Semicolon, Then,
};
use minic_lexer::{Lexer, Token, TokenKind};

use crate::Recovery;
use crate::moves::{Move, Sink};
use crate::recovery::{Observer, observe};
use crate::statements::Parser;

/// It is empty where the text could not be read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Outlook {
    /// The tokens that may come next.
    pub expected: Vec<TokenKind>,
    /// The shortest way to the end of the program.
    pub completion: Vec<TokenKind>,
}

/// Mistakes in `beginning` are repaired. At the start of a line, the `;`, `then` or `loop` that
/// should end the line above may be left out.
pub fn outlook(beginning: &str) -> Outlook {
    let mut typed = Lexer::new(beginning).tokens();
    typed.pop();
    let Some(mut parser) = after(&typed).or_else(|| after_repair(beginning, &typed)) else {
        return Outlook::default();
    };
    let (mut expected, mut completion) = (parser.expected(), Vec::new());
    let mut supply = |parser: &mut Parser, kind| {
        completion.push(kind);
        parser.feed(Token::new(kind, Default::default()), &mut ())
    };
    if starts_line(beginning, &typed)
        && let Some(end) = [Semicolon, Then, Loop].into_iter().find(|&it| expected.contains(it))
    {
        supply(&mut parser, end);
        expected |= parser.expected();
    }
    while let next = parser.completion()
        && next != EndOfFile
        && supply(&mut parser, next)
    {}
    Outlook { expected: expected.iter().filter(|&it| it != Error).collect(), completion }
}

fn after<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Option<Parser> {
    let mut parser = Parser::new();
    tokens.into_iter().all(|&token| parser.feed(token, &mut ())).then_some(parser)
}

/// Repair takes an unfinished phrase for a mistake too, so as much of the last line as can be is
/// read as typed. `None` if repair gives up on that phrase.
fn after_repair(beginning: &str, typed: &[Token]) -> Option<Parser> {
    const MOST_TRIES: usize = 40;
    let last = typed.last()?.span;
    let start = line_start(&beginning[..last.start as usize]) as u32;
    let line = &typed[typed.partition_point(|it| it.span.start < start)..];
    let count = |kind| line.iter().filter(|it| it.kind == kind).count();
    // A name stands in for what is about to be typed, so that `n +=` is still a habit.
    let rest = format!(" x{}", ")".repeat(count(LeftParen).saturating_sub(count(RightParen))));
    let mut mended = Consumed::default();
    observe(&format!("{beginning}{rest}"), Recovery::Repair, &mut mended);

    let keeps_name =
        mended.0.iter().any(|it| it.kind == Name && it.span.start as usize == beginning.len() + 1);
    let whole = (keeps_name || starts_line(beginning, typed)).then_some(last.end);
    let cuts = line[line.len().saturating_sub(MOST_TRIES)..].iter().map(|it| it.span.start);
    cuts.chain(whole).find_map(|cut| {
        let is_earlier = |token: &&Token| token.span.start < cut;
        after(mended.0.iter().take_while(is_earlier).chain(typed.iter().skip_while(is_earlier)))
    })
}

fn starts_line(beginning: &str, typed: &[Token]) -> bool {
    typed.last().is_none_or(|it| (it.span.end as usize) < line_start(beginning))
}

/// Of the last line.
fn line_start(text: &str) -> usize {
    text.rfind(['\n', '\r']).map_or(0, |at| at + 1)
}

/// The tokens that the parser has taken.
#[derive(Default)]
struct Consumed(Vec<Token>);

impl Sink for Consumed {
    fn step(&mut self, action: Move, lookahead: Token) {
        self.0.extend(matches!(action, Move::Match | Move::Shift { .. }).then_some(lookahead));
    }
}

impl Observer for Consumed {}
