//! What the indentation says of the blocks. It never rejects a candidate; it only makes one dearer.
//!
//! The rule is Python's: a line is in a block if it is indented deeper than the block's opener. So
//! the steps need not be even.

use minic_ast::Symbol;
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::clone_in_place;
use minic_textbook::parts::Part;
use minic_textbook::syntax::{
    BARE_OPENERS, BEFORE_BODY, BINARY_OPERATORS, ENDS_BODY, ENDS_HEADER, OPERANDS,
};

use super::costs::{self, Cost};
use crate::input::Input;
use crate::outline::is_first_arm;

/// How this text is usually indented.
pub(super) struct Style {
    /// How much deeper than its opener a block's body usually is. `None` if it tells nothing.
    step: Option<u8>,
    margin: u8,
    /// What a line costs for each level that it is out by.
    level: Cost,
}

impl Style {
    pub(super) fn of(input: &Input) -> Style {
        // How often a body is so much deeper than its opener.
        let mut steps = [0_usize; 256];
        let (mut above, mut margin) = (0, u8::MAX);
        for at in 0..input.tokens.len() - 1 {
            let Some(indent) = input.indent(at) else { continue };
            margin = margin.min(indent);
            if at == 0 || input.is_checkpoint(at) {
                let opens = BEFORE_BODY.contains(input.kind(at.wrapping_sub(1)))
                    && input.kind(at.wrapping_sub(2)) != End
                    && !ENDS_BODY.with(&[Begin]).contains(input.kind(at));
                // Any line before a deeper one may open a block, and be broken.
                let step = indent.saturating_sub(std::mem::replace(&mut above, indent));
                steps[usize::from(step)] += usize::from(opens || step > 0 && at > 0);
            }
        }
        let usual = (1..=u8::MAX).rev().max_by_key(|&step| steps[step as usize]);
        let all: usize = steps.iter().sum();
        // Tidy: three bodies in four have the usual step. Indented: at least half have any step.
        let is_tidy = usual.is_some_and(|it| 4 * steps[usize::from(it)] >= 3 * all);
        let level = if is_tidy { costs::MISALIGNED_AMONG_TIDY } else { costs::MISALIGNED_LINE };
        Style { step: usual.filter(|_| all > 0 && 2 * steps[0] <= all), margin, level }
    }

    pub(super) fn is_indented(&self) -> bool {
        self.step.is_some()
    }

    fn out_by(&self, levels: usize) -> Penalty {
        Penalty { cost: self.level * levels as Cost, is_suspect: true }
    }
}

#[derive(Default)]
pub(super) struct Layout {
    /// The program, and each block that is open in it.
    blocks: Vec<Block>,
    line: Line,
    /// No token of the program stands on this line yet.
    line_is_empty: bool,
    phrase_indent: u8,
    /// The part that the current phrase plays, until its first typed token has been judged.
    part: Option<Part>,
    /// The block that the last arm or closer belongs to.
    closed: Block,
    previous: Option<TokenKind>,
}
clone_in_place!(Layout { blocks, line, line_is_empty, phrase_indent, part, closed, previous });

#[derive(Clone, Copy, Default, PartialEq)]
struct Line {
    first_token: u32,
    indent: u8,
}

#[derive(Clone, Copy, Default)]
struct Block {
    opener: Line,
    /// How much deeper than the opener its arms are, as those of a `case` may be.
    arms: u8,
    /// The indentation of its last statement.
    body: Option<u8>,
    name: Option<Symbol>,
}

impl Block {
    /// The indentation of the opener or the arm above its current body.
    fn header(&self) -> u8 {
        self.opener.indent.saturating_add(self.arms)
    }
}

/// What it costs that a token stands where it does.
pub(super) struct Penalty {
    pub(super) cost: Cost,
    /// It suggests that a block starts or ends elsewhere, so the search tries edits here.
    pub(super) is_suspect: bool,
}
pub(super) const FINE: Penalty = Penalty { cost: 0, is_suspect: false };
const UNTIDY: Penalty = Penalty { cost: costs::UNTIDY_LINE, is_suspect: true };
const MISALIGNED: Penalty = Penalty { cost: costs::MISALIGNED_LINE, is_suspect: true };

/// A line that is off by so many columns is misaligned, even if the steps are wider.
const PLAINLY_OFF: u8 = 3;

impl Layout {
    pub(super) fn new(style: &Style) -> Self {
        let blocks = vec![Block { body: Some(style.margin), ..Block::default() }];
        Layout { blocks, ..Layout::default() }
    }

    /// Whether what follows will cost both the same.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let key = |block: &Block| (block.opener.indent, block.arms, block.name);
        self.blocks.iter().map(key).eq(other.blocks.iter().map(key))
    }

    /// The innermost routine that is open.
    pub(super) fn routine(&self) -> Option<Symbol> {
        self.blocks.iter().rev().find_map(|it| it.name)
    }

    /// Whether the line that starts at `at` looks like more of the current phrase.
    pub(super) fn may_go_on(&self, at: usize, input: &Input) -> bool {
        let is_operand = input.kind(at) == LeftParen
            || OPERANDS.contains(input.kind(at)) && !matches!(input.kind(at), Name | True | False)
            || input.kind(at) == Name
                && BINARY_OPERATORS.contains(input.kind(at + 1))
                && input.signs_from(at + 1) == Some(1);
        // `a--b;` only looks like a comment.
        is_operand
            || input.gap_before(at).starts_with("--")
            || input.indent(at) > Some(self.phrase_indent) && input.kind(at) != EndOfFile
    }

    /// Whether the line that starts at `at` is less indented than the last statement of its block.
    pub(super) fn steps_out(&self, at: usize, input: &Input) -> bool {
        input.indent(at).is_some_and(|indent| {
            self.blocks.last().is_some_and(|it| it.body > Some(indent.saturating_add(1)))
        })
    }

    /// Takes each typed token, even one that an edit removes.
    pub(super) fn pass(&mut self, at: usize, input: &Input) {
        if let Some(indent) = input.indent(at) {
            (self.line, self.line_is_empty) = (Line { first_token: at as u32, indent }, true);
        }
    }

    /// Follows the blocks. Every token of the candidate comes here, typed or supplied.
    pub(super) fn follow(&mut self, token: Token, starts: Option<Part>, style: &Style) -> Penalty {
        let previous = self.previous.replace(token.kind);
        self.part = starts.or(self.part);
        let Some(top) = self.blocks.last_mut() else { return FINE };
        match (starts, previous) {
            (Some(Part::Opener), _) => {
                let inside = top.header().saturating_add(style.step.unwrap_or(0));
                let opener = Line { indent: top.body.unwrap_or(inside), ..self.line };
                self.blocks.push(Block { opener, ..Block::default() });
                let is_else_if = (previous, token.kind) == (Some(Else), If) && !self.line_is_empty;
                // With no indentation to go by, this may be the `begin` of an outer routine.
                let is_suspect = BARE_OPENERS.contains(token.kind) && style.step.is_none();
                if is_else_if { MISALIGNED } else { Penalty { cost: 0, is_suspect } }
            }
            // A routine's own name may have lost the `end` before it.
            (Some(Part::Statement), _) => {
                Penalty { cost: 0, is_suspect: top.name == Some(token.symbol) }
            }
            (Some(part), _) => {
                if self.line_is_empty && previous.is_some_and(|it| is_first_arm(it, token.kind)) {
                    top.arms = self.line.indent.saturating_sub(top.opener.indent);
                }
                self.closed = *top;
                top.body = None;
                self.blocks.truncate(self.blocks.len() - usize::from(part == Part::Closer));
                let is_empty = previous.is_some_and(|it| BEFORE_BODY.contains(it));
                Penalty { cost: Cost::from(is_empty) * costs::EMPTY_BLOCK, is_suspect: false }
            }
            (None, Some(Procedure | Function)) => {
                top.name = Some(token.symbol);
                FINE
            }
            // The name after `end` is not that of the routine that it closes.
            (None, Some(End))
                if token.symbol != Symbol::MISSING && Some(token.symbol) != self.closed.name =>
            {
                MISALIGNED
            }
            _ => FINE,
        }
    }

    /// Judges where the token that was just followed stands. Only typed tokens have a place.
    pub(super) fn place(
        &mut self,
        kind: TokenKind,
        in_parentheses: bool,
        style: &Style,
    ) -> Penalty {
        let (line, starts_line) = (self.line, std::mem::take(&mut self.line_is_empty));
        let Some(part) = self.part.take() else {
            return if starts_line { self.continuation(kind, in_parentheses, style) } else { FINE };
        };
        self.phrase_indent = line.indent;
        if let (Part::Opener, Some(opened)) = (part, self.blocks.last_mut()) {
            opened.opener = line;
        }
        match part {
            Part::Arm | Part::Closer if starts_line => self.under_opener(part, style),
            Part::Arm | Part::Closer if line == self.closed.opener => FINE,
            Part::Arm | Part::Closer => MISALIGNED,
            _ if starts_line => self.inside_block(part, kind, style),
            _ if matches!(kind, Procedure | Function) => MISALIGNED,
            _ => Penalty {
                cost: costs::SECOND_STATEMENT_ON_LINE,
                is_suspect: BARE_OPENERS.contains(kind),
            },
        }
    }

    /// An arm or a closer belongs straight under its opener.
    fn under_opener(&self, part: Part, style: &Style) -> Penalty {
        let (indent, closed) = (self.line.indent, self.closed);
        let opener = if part == Part::Arm { closed.header() } else { closed.opener.indent };
        let Some(step) = style.step.filter(|_| indent != opener) else { return FINE };
        let is_passed = |block: &&Block| (indent..opener).contains(&block.opener.indent);
        match self.blocks.iter().skip(1).filter(is_passed).count() {
            0 if indent.abs_diff(opener) < step.min(PLAINLY_OFF) => UNTIDY,
            levels => style.out_by(levels.max(1)),
        }
    }

    /// A statement belongs deeper than its opener, and under the statement before it.
    fn inside_block(&mut self, part: Part, kind: TokenKind, style: &Style) -> Penalty {
        let indent = self.line.indent;
        // An opener has pushed its own block already.
        let around = self.blocks.len() - usize::from(part == Part::Opener);
        let (Some(step), [outer @ .., block]) = (style.step, &mut self.blocks[..around]) else {
            return FINE;
        };
        let opener = Some(block.header()).filter(|_| !outer.is_empty());
        // Pascal puts a `begin` under the `if` or `while` that it belongs to.
        if (kind, block.body, block.name, opener) == (Begin, None, None, Some(indent)) {
            return UNTIDY;
        }
        // The next line is measured against this one, so that a run of shifted lines costs once.
        match block.body.replace(indent) {
            Some(body) if body == indent => FINE,
            body if opener >= Some(indent) && body.is_none_or(|it| indent < it) => {
                let passed = outer.iter().skip(1).filter(|it| it.opener.indent >= indent).count();
                style.out_by(1 + passed)
            }
            Some(body) if body.abs_diff(indent) < step.min(PLAINLY_OFF) => UNTIDY,
            Some(_) => style.out_by(1),
            None if (indent - block.header()) / 2 >= step => style.out_by(1),
            None => FINE,
        }
    }

    /// A line that goes on with a statement is usually indented deeper.
    fn continuation(&self, kind: TokenKind, in_parentheses: bool, style: &Style) -> Penalty {
        let may_be_level =
            style.step.is_none() || ENDS_HEADER.with(&[RightParen, EndOfFile]).contains(kind);
        let is_odd = self.line.indent <= self.phrase_indent && !may_be_level;
        let cost = Cost::from(is_odd) * costs::MISALIGNED_LINE
            + Cost::from(in_parentheses) * costs::LINE_BREAK_IN_PARENTHESES;
        Penalty { cost, is_suspect: false }
    }
}
