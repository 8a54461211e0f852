//! What the grammar file says of each word. The build derives all of it, so recovery, its messages
//! and the editor follow a change to the grammar. Each comment gives the words of today's grammar.

use minic_ast::{Operator, Type};
use minic_lexer::{Token, TokenKind};

use crate::token_set::TokenSet;

mod derived {
    use super::{Block, Operator, TokenKind, TokenSet, Type};

    include!(concat!(env!("OUT_DIR"), "/words.rs"));
}

/// The first word of a block: `if while for begin procedure function`.
pub const OPENERS: TokenSet = derived::OPENERS;
/// An opener that is only one word: `begin`.
pub const BARE_OPENERS: TokenSet = derived::BARE_OPENERS;
/// A word that goes on with a block, and opens none: `elsif else`.
pub const ARMS: TokenSet = derived::ARMS;
/// An arm that is only one word: `else`.
pub const BARE_ARMS: TokenSet = derived::BARE_ARMS;
/// The first word of a closer: `end`.
pub const CLOSERS: TokenSet = derived::CLOSERS;
pub const ENDS_BODY: TokenSet = ARMS.union(CLOSERS);
pub const BLOCK_WORDS: TokenSet = OPENERS.union(ENDS_BODY);
/// A keyword that names the block after `end`: `if loop`.
pub const AFTER_END: TokenSet = derived::AFTER_END;

/// A keyword that starts a phrase, and stands nowhere else: `const exit while elsif end`, and more.
pub const ONLY_FIRST: TokenSet = derived::ONLY_FIRST;
/// The last word of a phrase: `; then loop is begin else`.
pub const ENDS_PHRASE: TokenSet = derived::ENDS_PHRASE;
/// The last word of a *header*, which is an opener or an arm of several words: `then loop is`.
pub const ENDS_HEADER: TokenSet = derived::ENDS_HEADER;
/// The word before the statements of a block: `then loop else begin`.
pub const BEFORE_BODY: TokenSet = derived::BEFORE_BODY;
/// `if elsif while`.
pub const BEFORE_CONDITION: TokenSet = derived::BEFORE_CONDITION;
/// A word of a statement that an expression follows: those before a condition, and `= in .. return`.
pub const BEFORE_OPERAND: TokenSet = derived::BEFORE_OPERAND;

pub const TYPES: TokenSet = derived::TYPES;
/// Names and literals.
pub const OPERANDS: TokenSet = derived::OPERANDS;
pub const PREFIX_OPERATORS: TokenSet = derived::PREFIX_OPERATORS;
pub const BINARY_OPERATORS: TokenSet = derived::BINARY_OPERATORS;
/// The binary operators that make an `int` of two: `+ - * / mod ^`.
pub const ARITHMETIC: TokenSet = derived::ARITHMETIC;
pub const NON_ASSOCIATIVE: TokenSet = derived::NON_ASSOCIATIVE;

/// One kind of block, in its shortest form. An integer stands for an expression, and `int` for a
/// type.
#[non_exhaustive]
pub struct Block {
    pub opener: &'static [TokenKind],
    pub closer: &'static [TokenKind],
}

pub const BLOCKS: &[Block] = derived::BLOCKS;

impl Block {
    pub fn opened_by(word: TokenKind) -> Option<&'static Block> {
        BLOCKS.iter().find(|it| it.opener[0] == word)
    }

    /// The block of which these words are the whole opener.
    pub fn with_opener(words: impl Iterator<Item = TokenKind> + Clone) -> Option<&'static Block> {
        BLOCKS.iter().find(|it| it.opener.iter().copied().eq(words.clone()))
    }

    /// This block, and all the others that end as it does.
    pub fn with_same_closer(&self) -> impl Iterator<Item = &'static Block> {
        BLOCKS.iter().filter(|it| it.closer == self.closer)
    }
}

/// Recovery gives a type that it invents an empty span.
#[inline]
pub fn type_of(keyword: Token) -> Type {
    derived::type_named(keyword.kind).filter(|_| !keyword.span.is_empty()).unwrap_or(Type::Error)
}

#[inline]
pub fn type_of_literal(kind: TokenKind) -> Option<Type> {
    derived::type_of_literal(kind)
}

#[inline]
pub fn operator(terminal: TokenKind) -> Operator {
    derived::operator(terminal).unwrap_or(Operator::Missing)
}
