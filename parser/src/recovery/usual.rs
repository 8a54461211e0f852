//! A trick for speed: once a text has left out the `;` at the end of a line, the next such `;` is
//! supplied on the spot. The search would come to the same, but has to read the routine twice more.

use minic_ast::Span;
use minic_lexer::TokenKind::{End, Semicolon};
use minic_lexer::{Lexer, Token};

use super::{Mender, Voucher};
use crate::builder::Builder;
use crate::statements::Parser;
use crate::{Mistake, Piece, SyntaxError};

impl Mender<'_> {
    /// True if the parser has taken a `;`, and the lexer is back at the token at `mistake`.
    pub(crate) fn supply_semicolon(
        &mut self,
        mistake: u32,
        parser: &mut Parser,
        lexer: &mut Lexer,
        builder: &mut Builder,
    ) -> bool {
        let place = Span { start: builder.end(), end: builder.end() };
        let gap = self.text.get(place.end as usize..mistake as usize).unwrap_or_default();
        let is_usual = self.memory.has_shown_semicolon()
            && lexer.errors.is_empty()
            && gap.trim().is_empty()
            && gap.contains(['\n', '\r'])
            && parser.feed(Token::new(Semicolon, place), builder);
        is_usual && self.report_semicolon(place, parser, lexer, builder).is_some()
    }

    fn report_semicolon(
        &mut self,
        place: Span,
        parser: &Parser,
        lexer: &mut Lexer,
        builder: &Builder,
    ) -> Option<()> {
        lexer.restart_at(self.text[..place.start as usize].rfind(['\n', '\r'])? as u32);
        let previous =
            std::iter::repeat_with(|| lexer.next_token()).find(|it| it.span.end >= place.start)?;
        let found = lexer.next_token();
        // A lone word may be another language's keyword, and a deeper line may go on with this one.
        let within = builder.within().filter(|it| it.first != previous && previous.kind != End)?;
        let is_sure = margin(self.text, within.first)?.starts_with(margin(self.text, found)?)
            && parser.expected().contains(found.kind)
            && previous.span.end == place.start
            && lexer.errors.is_empty();
        if !is_sure {
            return None;
        }
        lexer.restart_at(found.span.start);
        self.errors.push(SyntaxError {
            previous: Some(previous),
            removed: place,
            inserted: vec![Piece::Word(Semicolon)],
            within: Some(within),
            is_certain: true,
            ..SyntaxError::at(found, Mistake::Missing)
        });
        let group = place.start as usize;
        self.vouchers.push(Voucher { place, group, reach: place, routine: None });
        Some(())
    }

    /// The routine has another mistake after all, so the search has to see all of it.
    pub(super) fn take_back_from(&mut self, offset: u32) {
        while self.errors.pop_if(|it| it.removed.start > offset).is_some() {}
        while self.vouchers.pop_if(|it| it.place.start > offset).is_some() {}
    }
}

/// The blanks before a token, if it starts a line.
fn margin(text: &str, token: Token) -> Option<&str> {
    let before = &text[..token.span.start as usize];
    let above = before.trim_end_matches([' ', '\t']);
    above.ends_with(['\n', '\r']).then(|| &before[above.len()..])
}
