//! What the indentation says of the blocks. It never rejects a reading; it only makes one dearer.

use minic_ast::Symbol;
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::costs::{self, Cost};
use crate::recovery::input::Input;

/// How this text is indented.
pub(super) struct Style {
    /// How much deeper than its opener a block's body usually is. `None` if it tells nothing.
    pub(super) step: Option<u8>,
    margin: u8,
}

impl Style {
    pub(super) fn of(input: &Input) -> Style {
        let mut steps = [0_usize; 256];
        let (mut above, mut margin) = (0, u8::MAX);
        for at in 0..input.tokens.len() - 1 {
            let Some(indent) = input.indent(at) else { continue };
            let opens =
                input.previous(at).is_some_and(|it| matches!(it.kind, Then | Loop | Else | Begin));
            if opens
                && !matches!(input.kind(at), End | Else | Elsif)
                && input.kind(at.wrapping_sub(2)) != End
            {
                steps[indent.saturating_sub(above) as usize] += 1;
            } else if indent > above && at > 0 && input.starts_phrase(at) {
                // The line above may open a block, and be broken.
                steps[(indent - above) as usize] += 1;
            }
            if input.starts_phrase(at) || matches!(input.kind(at), If | Elsif | While | For | Begin)
            {
                above = indent;
            }
            margin = margin.min(indent);
        }
        let usual = (1..=u8::MAX).rev().max_by_key(|&step| steps[step as usize]);
        Style { step: usual.filter(|_| 2 * steps[0] <= steps.iter().sum()), margin }
    }

    #[inline]
    fn judge(&self, indent: u8, expected: u8) -> Verdict {
        match (indent.abs_diff(expected), self.step) {
            (0, _) | (_, None) => FINE,
            (off, Some(step)) if off < step => (costs::UNTIDY_LINE, true),
            // Several blocks often end at once, but they start one at a time.
            (off, Some(step)) if indent < expected => {
                (costs::MISALIGNED_LINE * Cost::from(off / step), true)
            }
            _ => MISALIGNED,
        }
    }
}

#[derive(Default)]
pub(super) struct Layout {
    /// The program, and each block that is open in it.
    blocks: Vec<Block>,
    state: State,
}

#[derive(Clone, Copy, Default)]
struct State {
    line: Line,
    /// No token of the program stands on this line yet.
    line_is_empty: bool,
    phrase_indent: u8,
    /// The part that the current phrase plays, until its first typed token has been judged.
    role: Option<Role>,
    previous: Option<TokenKind>,
    /// The name that should follow the last `end`.
    closing_name: Option<Symbol>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Line {
    first_token: u32,
    indent: u8,
}

#[derive(Clone, Copy, Default)]
struct Block {
    opener: Line,
    /// The indentation of its last statement.
    body: Option<u8>,
    name: Option<Symbol>,
}

#[derive(Clone, Copy)]
enum Role {
    Statement,
    /// It has pushed a block.
    Opener {
        needs_own_line: bool,
    },
    /// `end`, `else`, `elsif`, or a routine's `begin`: it belongs under this line.
    Under(Line),
}

/// The cost of a token's place, and whether it casts doubt on the blocks.
pub(super) type Verdict = (Cost, bool);
const FINE: Verdict = (0, false);
const MISALIGNED: Verdict = (costs::MISALIGNED_LINE, true);

impl Layout {
    pub(super) fn new(style: &Style) -> Self {
        Layout {
            blocks: vec![Block { body: Some(style.margin), ..Block::default() }],
            state: State::default(),
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.blocks.clone_from(&other.blocks);
        self.state = other.state;
    }

    /// Whether what follows will cost both the same.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let key = |block: &Block| (block.opener.indent, block.name);
        self.blocks.iter().map(key).eq(other.blocks.iter().map(key))
    }

    #[inline]
    pub(super) fn start_line(&mut self, first_token: usize, indent: u8) {
        self.state.line = Line { first_token: first_token as u32, indent };
        self.state.line_is_empty = true;
    }

    /// Follows the blocks. Every token of the reading comes here, typed or supplied.
    #[inline]
    pub(super) fn follow(
        &mut self,
        token: Token,
        starts_statement: bool,
        style: &Style,
    ) -> Verdict {
        let previous = self.state.previous.replace(token.kind);
        let Some(top) = self.blocks.last_mut() else { return FINE };
        match (previous, token.kind) {
            (_, If | While | For | Begin | Procedure | Function) if starts_statement => {
                let opener = Line { indent: top.body_indent(style), ..self.state.line };
                self.blocks.push(Block { opener, ..Block::default() });
                let is_else_if = (previous, token.kind) == (Some(Else), If);
                let needs_own_line = is_else_if || matches!(token.kind, Procedure | Function);
                self.state.role = Some(Role::Opener { needs_own_line });
                // With no indentation to go by, this may be the `begin` of an outer routine.
                return (0, token.kind == Begin && style.step.is_none());
            }
            _ if starts_statement => {
                self.state.role = Some(Role::Statement);
                // A routine's own name may have lost the `end` before it.
                return (0, top.name == Some(token.symbol));
            }
            (_, End | Else | Elsif | Begin) => {
                (self.state.role, self.state.closing_name) =
                    (Some(Role::Under(top.opener)), top.name);
                self.blocks.truncate(self.blocks.len() - usize::from(token.kind == End));
                if matches!(previous, Some(Then | Loop | Else | Begin)) {
                    return (costs::EMPTY_BLOCK, false);
                }
            }
            (Some(Procedure | Function), Name) => top.name = Some(token.symbol),
            (Some(End), Name)
                if ![self.state.closing_name, Some(Symbol::MISSING)]
                    .contains(&Some(token.symbol)) =>
            {
                return MISALIGNED;
            }
            _ => {}
        }
        FINE
    }

    /// Judges where the token that was just followed stands. Only typed tokens have a place.
    #[inline]
    pub(super) fn place(
        &mut self,
        kind: TokenKind,
        in_parentheses: bool,
        style: &Style,
    ) -> Verdict {
        let (line, starts_line) = (self.state.line, std::mem::take(&mut self.state.line_is_empty));
        let Some(role) = self.state.role.take() else {
            return if starts_line {
                (self.continuation(kind, in_parentheses, style), false)
            } else {
                FINE
            };
        };
        self.state.phrase_indent = line.indent;
        let parent = match (role, &mut self.blocks[..]) {
            (Role::Under(opener), _) => {
                let mid_line = if line == opener { FINE } else { MISALIGNED };
                return if starts_line {
                    style.judge(line.indent, opener.indent)
                } else {
                    mid_line
                };
            }
            (Role::Opener { .. }, [.., parent, opened]) => {
                opened.opener = line;
                parent
            }
            (_, [.., parent]) => parent,
            (_, []) => return FINE,
        };
        if !starts_line {
            if matches!(role, Role::Opener { needs_own_line: true }) {
                return MISALIGNED;
            }
            return (costs::SECOND_STATEMENT_ON_LINE, kind == Begin);
        }
        // The next line is measured against this one, so that a run of odd lines costs once.
        let verdict = style.judge(line.indent, parent.body_indent(style));
        parent.body = Some(line.indent);
        verdict
    }

    /// A line that goes on with a statement is usually indented deeper.
    fn continuation(&self, kind: TokenKind, in_parentheses: bool, style: &Style) -> Cost {
        let is_deeper = self.state.line.indent > self.state.phrase_indent;
        let may_be_level =
            style.step.is_none() || matches!(kind, Then | Loop | Is | RightParen | EndOfFile);
        Cost::from(!is_deeper && !may_be_level) * costs::MISALIGNED_LINE
            + Cost::from(in_parentheses) * costs::LINE_BREAK_IN_PARENTHESES
    }
}

impl Block {
    fn body_indent(&self, style: &Style) -> u8 {
        self.body.unwrap_or(self.opener.indent.saturating_add(style.step.unwrap_or(0)))
    }
}
