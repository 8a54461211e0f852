//! Feeds the tokens to the parser, and calls panic mode where it rejects one.

use minic_ast::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, Token};

use crate::builder::Builder;
use crate::cascades::{self, Recovered};
use crate::input::Input;
use crate::phrases::{Part, Phrases};
use crate::statements::Parser;
use crate::{Node, Parsed, SyntaxError, Wanted, panic};

#[derive(PartialEq)]
pub(crate) enum AtError {
    Recover,
    Stop,
}

pub(crate) fn parse(text: &str, at_error: AtError) -> Parsed {
    let mut lexer = Lexer::new(text);
    let input = Input { text, tokens: lexer.tokens() };
    let mut driver = Driver::new(&input);
    while let Some(&token) = input.tokens.get(driver.at) {
        // Asking first keeps the stack as it was: on a bad token, the table may still expand to ε.
        if driver.parser.expected().contains(token.kind) && driver.feed(token) {
            driver.at += 1;
            continue;
        }
        driver.recover(panic::skip(&driver.parser, &input, driver.at));
        if at_error == AtError::Stop {
            driver.recover((input.tokens.len() - 1, EndOfFile));
        }
    }

    let Driver { builder, phrases, recovered, .. } = driver;
    if let too_deep @ Some(_) = builder.too_deep() {
        return Parsed { too_deep, ..Parsed::default() };
    }
    let tree = builder.into_tree(lexer.names);
    let mut parsed = Parsed { tree, lex_errors: lexer.errors, ..Parsed::default() };
    cascades::add_errors(recovered, &phrases, text, &mut parsed);
    parsed
}

struct Driver<'a> {
    input: &'a Input<'a>,
    /// The number of the next token.
    at: usize,
    parser: Parser,
    builder: Builder,
    phrases: Phrases,
    /// Those that are open.
    parentheses: Vec<Span>,
    recovered: Vec<Recovered>,
}

impl<'a> Driver<'a> {
    fn new(input: &'a Input) -> Self {
        let (builder, phrases, parentheses, recovered) = Default::default();
        Driver { input, at: 0, parser: Parser::new(), builder, phrases, parentheses, recovered }
    }

    /// False at a syntax error.
    fn feed(&mut self, token: Token) -> bool {
        let mut starts: Option<Part> = None;
        if !self.parser.feed(token, &mut (&mut starts, &mut self.builder)) {
            return false;
        }
        self.phrases.add(token, starts.is_some());
        match token.kind {
            LeftParen => self.parentheses.push(token.span),
            RightParen => _ = self.parentheses.pop(),
            _ => {}
        }
        true
    }

    /// Skips to the synchronizing token, which is number `resume`, and pops until it fits.
    fn recover(&mut self, (resume, synchronizing): (usize, TokenKind)) {
        let (mut error, first_assumed) = (self.error_up_to(resume), self.phrases.token_count());
        self.at = resume;
        while let Some(kind) = panic::pop(&self.parser, synchronizing) {
            error.assumed.push(self.assume(kind, error.span));
            error.within = error.within.or_else(|| self.builder.within());
        }
        let next_starts_line = self.input.starts_line(resume);
        self.recovered.push(Recovered { error, first: first_assumed, next_starts_line });
    }

    fn error_up_to(&self, resume: usize) -> SyntaxError {
        let (found, previous) = (self.input.tokens[self.at], self.input.previous(self.at));
        let skipped = self.input.tokens[self.at..resume].to_vec();
        let gap = previous.map_or(found.span.before(), |it| it.span.after());
        SyntaxError {
            wanted: Wanted::by(&self.parser),
            found,
            previous,
            span: skipped.last().map_or(gap, |last| found.span.to(last.span)),
            skipped,
            assumed: Vec::new(),
            within: None,
            parenthesis: self.parentheses.last().copied(),
            is_cascading: false,
        }
    }

    /// Feeds a token that is not in the text, in the place of `span`.
    fn assume(&mut self, kind: TokenKind, span: Span) -> Token {
        // The name after a routine's `end` has to be its own. The error gets it from the heading.
        let routine = self.builder.within().filter(|it| kind == Name && it.node == Node::Routine);
        if let Some(name) = routine.and_then(|it| it.name).filter(|it| !it.span.is_empty()) {
            self.feed(Token { kind, span: span.before(), symbol: name.symbol });
            return Token { kind, span: name.span, symbol: name.symbol };
        }
        // An empty span tells the builder that only the author knows this name, operand or type.
        let is_unknown = matches!(kind, Name | IntLiteral | Int);
        let token = Token::new(kind, if is_unknown { span.after() } else { span });
        self.feed(token);
        token
    }
}
