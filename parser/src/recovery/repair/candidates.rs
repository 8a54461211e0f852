//! The small edits that are tried at one place, each with its cost.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Token, kind_of};

use super::costs::{self, Cost};
use super::reading::Reading;
use super::{Context, patterns};
use crate::recovery::Edit;
use crate::recovery::input::Input;
use crate::recovery::panic::complete;
use crate::statements::Parser;
use crate::tables::{BINARY_OPERATORS, NON_ASSOCIATIVE, Nonterminal};
use crate::token_set::TokenSet;
use crate::{Mistake, Piece};

/// The token that the parser cannot take, or that only stands in an odd place.
#[derive(Clone, Copy)]
pub(super) struct Trouble {
    pub(super) at: usize,
    pub(super) is_error: bool,
}

pub(super) fn each(
    reading: &Reading,
    trouble: Trouble,
    context: &Context,
    offer: &mut dyn FnMut(Edit, Cost),
) {
    let (input, at) = (context.input, reading.progress.at);
    let mut place = Place {
        reading,
        context,
        input,
        at,
        token: input.tokens[at],
        expected: reading.parser.expected(),
        offer,
    };
    let is_between_statements = place.expected.contains(Const);
    if is_between_statements {
        place.blocks();
    }
    if is_between_statements || at == trouble.at || input.starts_line(at) {
        place.missing_stretch();
    }
    if trouble.is_error {
        place.single_tokens();
        place.error_productions(trouble);
    }
    if place.token.kind != EndOfFile && (trouble.is_error || is_between_statements) {
        place.habits();
        place.spelling();
    }
}

struct Place<'a> {
    reading: &'a Reading,
    context: &'a Context<'a>,
    input: &'a Input<'a>,
    at: usize,
    token: Token,
    expected: TokenSet,
    offer: &'a mut dyn FnMut(Edit, Cost),
}

impl Place<'_> {
    /// One token is missing, surplus or wrong, or two are swapped.
    fn single_tokens(&mut self) {
        let (input, at, kind) = (self.input, self.at, self.token.kind);
        for piece in representatives(self.expected).iter().map(Piece::of) {
            if !matches!(piece.kind(), Begin | End) || !self.expected.contains(Const) {
                self.offer(Mistake::Missing, 0, [piece], self.insertion(piece));
            }
            if piece.kind() != kind {
                self.offer(Mistake::Wrong, 1, [piece], costs::replacement(kind, piece));
            }
        }
        self.offer(Mistake::Surplus, 1, [], costs::deletion(input, at));
        if !input.starts_line(at + 1) {
            let next = input.tokens[at + 1];
            self.offer(
                Mistake::Surplus,
                2,
                [],
                costs::deletion(input, at) + costs::EACH_FURTHER_TOKEN,
            );
            if self.expected.contains(next.kind) && next.kind != kind {
                self.offer(
                    Mistake::Swapped,
                    2,
                    [Piece::Kept(next), Piece::Kept(self.token)],
                    costs::SWAP,
                );
            }
        }
    }

    /// Several tokens are missing: the start of the shortest way to finish the program.
    fn missing_stretch(&mut self) {
        const LONGEST: usize = 30;
        let (mut parser, mut pieces, mut cost) = (Parser::default(), Vec::new(), 0);
        parser.copy_from(&self.reading.parser);
        while pieces.len() < LONGEST
            && let Some(piece) = complete(&mut parser)
        {
            cost += match piece.kind() {
                End if pieces.contains(&piece) => costs::EACH_FURTHER_CLOSER,
                End => costs::CLOSER,
                _ if pieces.contains(&Piece::Word(End)) => 0,
                _ if pieces.is_empty() => self.insertion(piece),
                _ => costs::EACH_FURTHER_TOKEN,
            };
            pieces.push(piece);
            if pieces.len() > 1 && parser.expected().contains(self.token.kind) {
                self.offer(Mistake::Missing, 0, &pieces, cost);
            }
            if cost > 2 * costs::HOPELESS
                && !matches!(self.token.kind, Procedure | Function | EndOfFile)
            {
                return;
            }
        }
    }

    /// The line that opens a block is missing, or the one that closes it is surplus.
    fn blocks(&mut self) {
        use Piece::{SomeName, SomeOperand, Word};
        for piece in [Word(Begin), Word(End)] {
            self.offer(Mistake::Missing, 0, [piece], self.insertion(piece));
        }
        self.offer(Mistake::Missing, 0, [Word(If), SomeOperand, Word(Then)], costs::OPENER);
        // A `for`, because its counter may be one of the names in the body.
        let counted_loop =
            [Word(For), SomeName, Word(In), SomeOperand, Word(Range), SomeOperand, Word(Loop)];
        self.offer(Mistake::Missing, 0, counted_loop, costs::OPENER);
        self.offer(Mistake::Missing, 0, [Word(Procedure), SomeName], costs::OPENER);
        if self.token.kind == Begin {
            self.offer(Mistake::Surplus, 1, [], costs::deletion(self.input, self.at));
        }
        if self.token.kind == End {
            let words = 1 + usize::from(
                self.input.follows_end(self.at + 1) && self.input.kind(self.at + 1) != Semicolon,
            );
            let length = words + usize::from(self.input.kind(self.at + words) == Semicolon);
            self.offer(Mistake::Surplus, length, [], costs::CLOSER);
        }
    }

    /// Mistakes that have a name of their own, though no small edit of the text mends them.
    fn error_productions(&mut self, trouble: Trouble) {
        let (input, at, kind) = (self.input, self.at, self.token.kind);
        if self.expected.contains(Error) {
            self.offer(Mistake::Misplaced, 0, [Piece::Word(Error)], costs::MISPLACED);
        }
        if at == trouble.at && NON_ASSOCIATIVE.contains(kind) && self.expected.contains(kind) {
            self.offer(
                Mistake::ChainedComparison,
                1,
                [Piece::SomeOperator],
                costs::CHAINED_COMPARISON,
            );
        }
        if self.expected.contains(Const) && input.starts_line(at) && trouble.at <= at + 2 {
            const LONGEST: usize = 200;
            if let Some(length) = (1..LONGEST).find(|length| input.starts_line(at + length)) {
                let is_code = |token: &&Token| match token.kind {
                    Name => self.context.roles.is_declared(token.symbol),
                    kind => matches!(kind, Semicolon | Assign),
                };
                let code = input.tokens[at..at + length].iter().filter(is_code).count() as Cost;
                self.offer(
                    Mistake::Unreadable,
                    length,
                    [],
                    costs::UNREADABLE_LINE + costs::UNDECLARED_NAME * code,
                );
            }
        }
    }

    fn habits(&mut self) {
        // These two are habits only in a condition or in parentheses. Elsewhere, the second `=`
        // of `x = a = b;` may be any operator, and a `;` is just what it seems.
        let is_plain_slip = matches!(self.token.kind, Assign | Semicolon)
            && self.reading.parser.completion() == Semicolon;
        for edit in patterns::matches(self.context, self.at) {
            (self.offer)(edit, if is_plain_slip { costs::DOUBTFUL_HABIT } else { costs::HABIT });
        }
    }

    /// A keyword is misspelt, run together with the next word, or cut in two like `< =`.
    fn spelling(&mut self) {
        let (input, at, typed) = (self.input, self.at, self.input.text_of(self.at));
        if typed.len() > 40
            || (self.token.kind == Name && self.context.roles.is_declared(self.token.symbol))
        {
            return;
        }
        if !input.starts_line(at + 1) && input.text_of(at + 1).len() < 9 {
            let joined = kind_of(&[typed, input.text_of(at + 1)].concat());
            if let Some(joined) =
                joined.filter(|&it| it.is_keyword() || BINARY_OPERATORS.contains(it) || it == Range)
            {
                self.offer(Mistake::Spacing, 2, [Piece::Word(joined)], costs::SPACING);
            }
        }
        if self.token.kind != Name {
            return;
        }
        let typed = typed.to_lowercase();
        for keyword in self.expected.iter().filter(|kind| kind.is_keyword()) {
            let (meant, word) = (keyword.name(), Piece::Word(keyword));
            let most = if meant.len() > 4 { 2 } else { 1 };
            let is_near = typed.len().abs_diff(meant.len()) <= most;
            if let Some(slips) =
                is_near.then(|| strsim::osa_distance(&typed, meant)).filter(|&it| it <= most)
            {
                self.offer(
                    Mistake::Misspelt,
                    1,
                    [word],
                    costs::MISSPELLING + costs::EACH_LETTER * slips as Cost,
                );
            }
            if let Some(second) =
                typed.strip_prefix(meant).and_then(kind_of).filter(|it| it.is_keyword())
            {
                self.offer(Mistake::Spacing, 1, [word, Piece::Word(second)], costs::SPACING);
            }
        }
    }

    fn insertion(&self, piece: Piece) -> Cost {
        costs::insertion(piece, self.input.starts_line(self.at), self.expected)
    }

    fn offer(
        &mut self,
        mistake: Mistake,
        removed: usize,
        inserted: impl AsRef<[Piece]>,
        cost: Cost,
    ) {
        let inserted = inserted.as_ref();
        let first =
            inserted.first().map_or(self.input.kind(self.at + removed), |piece| piece.kind());
        if self.expected.contains(first) && self.at + removed < self.input.tokens.len() {
            (self.offer)(Edit::new(mistake, self.at, removed, inserted), cost);
        }
    }
}

/// Of tokens that the grammar treats alike, one is tried: an operand, an operator, a type.
fn representatives(expected: TokenSet) -> TokenSet {
    let alike =
        Nonterminal::Expression.row().first | BINARY_OPERATORS | Nonterminal::Type.row().first;
    let name: &[TokenKind] = if expected.contains(IntLiteral) { &[] } else { &[Name] };
    let kept = TokenSet::of(&[IntLiteral, LeftParen, Or, Int]) | TokenSet::of(name);
    expected - (alike - kept) - TokenSet::of(&[Exit, Error, EndOfFile])
}
