//! A trick for speed: a second thread lexes ahead of the parser. The lexer that the parser holds
//! interns the same names, so it can take over at an error.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::{thread, vec};

use crate::{Lexer, Token, TokenKind, names};

/// So many tokens cross at once, and so many such batches may wait.
const BATCH: usize = 4096;
const WAITING: usize = 16;

/// The tokens from the start of a text up to near its first lexical error. By default, none.
#[derive(Default)]
pub struct Ahead {
    batch: vec::IntoIter<Token>,
    batches: Option<Receiver<Vec<Token>>>,
}

impl Ahead {
    /// Runs `read` beside the thread. That ends when its `Ahead` is dropped, and need not start.
    pub fn of<R>(text: &str, read: impl FnOnce(Ahead) -> R) -> R {
        let (sender, receiver) = sync_channel(WAITING);
        thread::scope(|scope| {
            _ = thread::Builder::new().spawn_scoped(scope, || send_tokens(text, sender));
            read(Ahead { batches: Some(receiver), ..Ahead::default() })
        })
    }

    /// As `lexer.next_token()`, for a lexer of the same text. To use that lexer alone, restart it.
    #[inline(always)]
    pub fn next_token(&mut self, lexer: &mut Lexer) -> Token {
        if self.batch.len() == 0 && self.batches.is_some() {
            self.start_batch(lexer);
        }
        let Some(token) = self.batch.next() else { return lexer.next_token() };
        // Both lexers number the names in the order of the text.
        if token.symbol.index() == lexer.names.keys().len() {
            names::intern(&lexer.logos.source()[token.span.range()], &mut lexer.names);
        }
        token
    }

    /// Moves the lexer past the next batch, so that it can go on from there if no other comes.
    #[cold]
    fn start_batch(&mut self, lexer: &mut Lexer) {
        let batch = self.batches.as_ref().and_then(|it| it.recv().ok()).unwrap_or_default();
        match batch.last() {
            Some(last) => lexer.move_to(last.span.end as usize, last.kind),
            None => self.batches = None,
        }
        self.batch = batch.into_iter();
    }
}

fn send_tokens(text: &str, sender: SyncSender<Vec<Token>>) {
    let mut lexer = Lexer::new(text);
    loop {
        let batch = Vec::from_iter((0..BATCH).map(|_| lexer.next_token()));
        let is_last = batch[BATCH - 1].kind == TokenKind::EndOfFile;
        if !lexer.errors.is_empty() || sender.send(batch).is_err() || is_last {
            return;
        }
    }
}
