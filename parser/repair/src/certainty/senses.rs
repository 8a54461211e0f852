//! An edit that only supplies or respells may still change what the text means, if the words around
//! it have a second sense. No edit is certain there.

use minic_lexer::TokenKind::*;
use minic_lexer::{is_prose, kind_of};
use minic_textbook::syntax::{BEFORE_BODY, ENDS_HEADER, OPERANDS, TYPES};

use super::Rules;
use crate::Piece;
use crate::replay::Repair;
use crate::roles::Scope;

impl Rules<'_> {
    pub(super) fn has_other_sense(&self, repair: &Repair, scope: Scope) -> bool {
        let (input, edit) = (self.input, &repair.edit);
        let (at, next) = (edit.at, input.tokens[edit.end()]);
        let declares = || self.first_words(repair).any(|it| TYPES.contains(it));
        self.loses_comment(repair)
            || self.comment_may_be_code(repair)
            || match repair.error.inserted[..] {
                // A line such as `x = 2;` is a whole statement, and a comma above makes it a new `x`.
                [Piece::Word(Comma)] => {
                    input.starts_line(edit.end())
                        && input.kind(edit.end() + 1) == Assign
                        && declares()
                }
                // In Ada, `c, d := 0` gives both their value.
                [Piece::Word(Assign)] if edit.removed > 0 && at >= 4 && declares() => {
                    [at - 3, at - 2, at - 1].map(|it| input.kind(it)) == [Name, Comma, Name]
                        && TYPES.with(&[Comma]).contains(input.kind(at - 4))
                }
                // `main;` may be a call, or what is left of `end main;`.
                [.., Piece::Word(End)] => {
                    next.kind == Name && scope.role(next.symbol).is_called_bare()
                }
                [.., Piece::Word(End), Piece::Echo(name)] => {
                    next.symbol == name.symbol && input.kind(edit.end() + 1) != LeftParen
                }
                _ => false,
            }
    }

    /// The first two tokens of the phrase that a repair changes.
    fn first_words(&self, repair: &Repair) -> impl Iterator<Item = minic_lexer::TokenKind> {
        let tokens = repair.phrase.map_or(0..0, |it| self.outline.phrases[it].tokens.clone());
        self.outline.tokens[tokens].iter().take(2).map(|it| it.kind)
    }

    /// It would go with the tokens around it.
    fn loses_comment(&self, Repair { edit, .. }: &Repair) -> bool {
        let is_kept = |at: usize| edit.inserted.contains(&Piece::Kept(self.input.tokens[at]));
        let is_lost =
            |at| !(self.input.gap_before(at).trim().is_empty() || is_kept(at - 1) && is_kept(at));
        (edit.at + 1..edit.end()).any(is_lost)
    }

    /// `a --b;`, `n--` and `print(-----);` only look as if they had a comment.
    fn comment_may_be_code(&self, repair: &Repair) -> bool {
        let (input, end) = (self.input, repair.edit.end());
        let line = input.gap_before(end).split(['\n', '\r']).next().unwrap_or_default();
        let Some(text) = line.trim_start().strip_prefix("--") else {
            // Another language's mark for a comment may be an operator, even on the next line.
            let other = input.gap_before(end).trim_start().lines().next().unwrap_or_default();
            return repair.edit.removed == 0 && !other.starts_with("--") && ends_like_code(other);
        };
        let previous = input.kind(end.wrapping_sub(1));
        let is_call = self.first_words(repair).eq([Name, LeftParen]) && previous == RightParen;
        let follows_operand = OPERANDS.with(&[RightParen]).contains(previous) && !is_call;
        let may_be_operand = text.starts_with(|c: char| c.is_alphanumeric() || c == '(');
        let goes_on =
            follows_operand && (line.starts_with("--") || may_be_operand && !is_prose(text));
        previous == LeftParen || repair.edit.removed == 0 && (goes_on || ends_like_code(text))
    }
}

pub(super) fn ends_like_code(comment: &str) -> bool {
    let last = comment.split_whitespace().next_back().unwrap_or_default().to_lowercase();
    last.ends_with([';', '{'])
        || last == "do"
        || kind_of(&last).is_some_and(|it| (ENDS_HEADER & BEFORE_BODY).contains(it))
}
