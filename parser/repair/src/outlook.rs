//! What may follow the beginning of a program, for an editor's completions.

use minic_lexer::TokenKind::{EndOfFile, Error, RightParen, Semicolon};
use minic_lexer::{Lexer, Token, TokenKind};
use minic_textbook::parts::Parser;
use minic_textbook::syntax::ENDS_HEADER;

use crate::driver::Driver;
use crate::{Correction, Mistake};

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
        let text = format!("{beginning}{sequel}");
        let mut region = Driver::new(&text).with_history().repair_beginning()?;
        region.tokens.retain(|it| it.span.start < end);
        let is_lost = region.corrections.iter().any(|it| guesses_at(it, end));
        after(&region.tokens).filter(|_| starts_line || !is_lost)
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
            && ENDS_HEADER.with(&[Semicolon]).contains(next)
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

/// Whether repair has dropped the token that ends at `end`, or is unsure of it.
fn guesses_at(Correction { mistake, removed, .. }: &Correction, end: u32) -> bool {
    let is_understood = matches!(mistake, Mistake::Habit(_) | Mistake::Misspelt | Mistake::Spacing);
    !is_understood && removed.iter().any(|it| it.span.end == end)
}
