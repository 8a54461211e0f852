//! Plants mistakes in a correct program.

use std::ops::{Range, RangeInclusive};

use fastrand::Rng;
use minic_lexer::TokenKind::{
    self, And, Assign, Begin, Comma, Elsif, End, Equal, Float, FloatLiteral, For, Function,
    Greater, If, In, Int, IntLiteral, LeftParen, Less, Loop, Mod, Name, Not, NotEqual, Or, Plus,
    Procedure, Return, RightParen, Semicolon, Slash, Star, StringLiteral, Then, While,
};
use minic_lexer::{Lexer, Token};

/// A correct program, as tokens.
pub(crate) struct Subject {
    pub(crate) text: String,
    pub(crate) tokens: Vec<Token>,
    lines: Vec<usize>,
}

/// Puts `template` in the place of some tokens. In it, `$0` is the first of them, and `$1` the next.
pub(crate) struct Mistake {
    pub(crate) tokens: Range<usize>,
    pub(crate) template: String,
}

pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// The same slip is a mistake in Ada too.
    pub(crate) has_twin: bool,
    plant: fn(&Subject, &mut Rng) -> Option<Mistake>,
}

const fn kind(
    name: &'static str,
    has_twin: bool,
    plant: fn(&Subject, &mut Rng) -> Option<Mistake>,
) -> Kind {
    Kind { name, has_twin, plant }
}

const OPERATORS: &[TokenKind] =
    &[Plus, Star, Slash, Mod, And, Or, Less, Greater, Equal, Assign, Comma, TokenKind::Range];
const BLOCK_WORDS: &[TokenKind] =
    &[If, Then, Elsif, While, For, In, Loop, Begin, End, Procedure, Function, Return];
const ANY_WORD: [&str; 16] =
    [";", ",", "(", ")", "*", "=", "<", "..", "then", "loop", "end", "is", "else", "if", "42", "@"];
const HABITS: [(TokenKind, &str); 13] = [
    (Assign, ":="),
    (Assign, "=="),
    (Equal, "="),
    (NotEqual, "<>"),
    (NotEqual, "/="),
    (And, "&&"),
    (Or, "||"),
    (Not, "!"),
    (Mod, "%"),
    (Elsif, "else if"),
    (Elsif, "elif"),
    (TokenKind::Range, "to"),
    (Float, "double"),
];

pub(crate) const KINDS: [Kind; 19] = [
    kind("missing `;`", true, |it, rng| it.one(rng, &[Semicolon], "")),
    kind("missing parenthesis", true, |it, rng| it.one(rng, &[LeftParen, RightParen], "")),
    kind("missing keyword", true, |it, rng| it.one(rng, BLOCK_WORDS, "")),
    kind("missing operator", true, |it, rng| it.one(rng, OPERATORS, "")),
    kind("missing name or number", true, |it, rng| {
        it.one(rng, &[Name, IntLiteral, FloatLiteral], "")
    }),
    kind("missing type", false, |it, rng| it.one(rng, &[Int, Float], "")),
    kind("doubled token", true, |it, rng| it.any(rng, 1, "$0 $0".into())),
    kind("surplus token", true, |it, rng| {
        let word = rng.choice(ANY_WORD)?;
        it.any(rng, 1, format!("$0 {word}"))
    }),
    kind("wrong token", true, |it, rng| {
        let word = rng.choice(ANY_WORD)?;
        let Mistake { tokens, .. } = it.any(rng, 1, String::new())?;
        let joins = it.text[..it.bytes(&tokens).start].ends_with(char::is_alphanumeric);
        Some(Mistake { tokens, template: format!("{}{word}", if joins { " " } else { "" }) })
    }),
    kind("swapped tokens", true, |it, rng| it.any(rng, 2, "$1 $0 ".into())),
    kind("misspelt keyword", true, |it, rng| it.misspell(rng, BLOCK_WORDS)),
    kind("misspelt name", false, |it, rng| it.misspell(rng, &[Name])),
    kind("missing closing line", true, |it, rng| {
        Some(Mistake { tokens: it.phrase(rng, &[End], Semicolon)?, template: "".into() })
    }),
    kind("missing opening line", true, |it, rng| {
        let (first, last) = rng.choice([(If, Then), (While, Loop), (For, Loop)])?;
        Some(Mistake { tokens: it.phrase(rng, &[first], last)?, template: "".into() })
    }),
    kind("doubled closing line", false, |it, rng| {
        let tokens = it.phrase(rng, &[End], Semicolon)?;
        let closer = &it.text[it.bytes(&tokens)];
        Some(Mistake { template: format!("{closer}\n{}{closer}", it.margin(tokens.start)), tokens })
    }),
    kind("wrong closer", true, |it, rng| {
        let template = rng.choice(["end if;", "end loop;", "end;", "end while;"])?.into();
        Some(Mistake { tokens: it.phrase(rng, &[End], Semicolon)?, template })
    }),
    kind("habit", false, |it, rng| {
        let (kind, habit) = rng.choice(HABITS)?;
        it.one(rng, &[kind], habit)
    }),
    kind("lost quote", true, |it, rng| {
        let at = it.find(rng, &[StringLiteral])?;
        let string = it.word(at);
        let template = if rng.bool() { &string[1..] } else { &string[..string.len() - 1] };
        Some(Mistake { tokens: at..at + 1, template: template.into() })
    }),
    kind("line of prose", true, |it, rng| {
        let prose =
            rng.choice(["now add them up", "TODO: check this, later", "Step 2. The rest is easy"])?;
        let at = it.find(rng, &[Semicolon]).filter(|&at| it.lines[at] != it.lines[at + 1])?;
        Some(Mistake { tokens: at..at + 1, template: format!("$0\n{}{prose}", it.margin(at)) })
    }),
];

/// It has a row of its own, but is not among the kinds that are mixed.
pub(crate) const RUN_TOGETHER: Kind = kind("keyword and name run together", false, |it, rng| {
    let at =
        it.find(rng, &[If, Elsif, While, For, In, Return, Int, Float, End, Procedure, Function])?;
    let template = format!("{}{}", it.word(at), it.word(at + 1));
    (it.tokens[at + 1].kind == Name && it.lines[at] == it.lines[at + 1])
        .then_some(Mistake { tokens: at..at + 2, template })
});

impl Kind {
    /// `None` if the dice found no place for it, or the result happens to be correct.
    pub(crate) fn plant(&self, subject: &Subject, rng: &mut Rng) -> Option<Mistake> {
        let mistake = (self.plant)(subject, rng)?;
        let text = subject.with(std::slice::from_ref(&mistake));
        super::soundness::analyze(&text, minic::Recovery::None).has_errors().then_some(mistake)
    }
}

impl Subject {
    pub(crate) fn new(text: String) -> Subject {
        assert!(!super::soundness::analyze(&text, minic::Recovery::None).has_errors(), "{text}");
        let tokens = Lexer::new(&text).tokens();
        let lines = tokens
            .iter()
            .map(|token| text[..token.span.start as usize].matches('\n').count() + 1)
            .collect();
        Subject { text, tokens, lines }
    }

    /// `mistakes` are in order.
    pub(crate) fn with(&self, mistakes: &[Mistake]) -> String {
        self.rewrite(mistakes, |at| self.word(at).into(), str::to_string)
    }

    /// The text with the mistakes in it, and with each token and each template translated.
    pub(crate) fn rewrite(
        &self,
        mistakes: &[Mistake],
        word: impl Fn(usize) -> String,
        template: impl Fn(&str) -> String,
    ) -> String {
        let (mut text, mut done, mut at) = (String::new(), 0, 0);
        while at < self.tokens.len() {
            let mistake = mistakes.iter().find(|mistake| mistake.tokens.start == at);
            let tokens = mistake.map_or(at..at + 1, |mistake| mistake.tokens.clone());
            text += &self.text[done..self.bytes(&tokens).start];
            text += &match mistake {
                Some(mistake) => template(&mistake.template)
                    .replace("$0", &word(at))
                    .replace("$1", &word(at + 1)),
                None => word(at),
            };
            (done, at) = (self.bytes(&tokens).end, tokens.end);
            // Taking a token out must not join its neighbours into one word, nor indent the line.
            let rest = &self.text[done..];
            if mistake.is_some()
                && text.ends_with(char::is_alphanumeric)
                && rest.starts_with(char::is_alphanumeric)
            {
                text.push(' ');
            } else if mistake.is_some()
                && text.ends_with([' ', '\t', '\n'])
                && rest.starts_with(' ')
            {
                done += 1;
            }
        }
        text
    }

    /// The lines on which each mistake counts as found: its own, and a line of code on each side.
    pub(crate) fn windows(&self, mistakes: &[Mistake]) -> Vec<RangeInclusive<usize>> {
        let mut added = 0;
        let window = |mistake: &Mistake| {
            let (first, last) =
                (self.lines[mistake.tokens.start], self.lines[mistake.tokens.end - 1]);
            let above =
                self.lines.iter().rev().find(|&&line| line < first).unwrap_or(&first) + added;
            added += mistake.template.matches('\n').count();
            above..=self.lines.iter().find(|&&line| line > last).unwrap_or(&last) + added
        };
        mistakes.iter().map(window).collect()
    }

    pub(crate) fn word(&self, at: usize) -> &str {
        &self.text[self.tokens[at].span.range()]
    }

    fn bytes(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span).range()
    }

    fn margin(&self, at: usize) -> &str {
        let line = self.text.lines().nth(self.lines[at] - 1).unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    }

    fn find(&self, rng: &mut Rng, kinds: &[TokenKind]) -> Option<usize> {
        rng.choice(
            (0..self.tokens.len())
                .filter(|&at| kinds.contains(&self.tokens[at].kind))
                .collect::<Vec<_>>(),
        )
    }

    fn one(&self, rng: &mut Rng, kinds: &[TokenKind], template: &str) -> Option<Mistake> {
        self.find(rng, kinds).map(|at| Mistake { tokens: at..at + 1, template: template.into() })
    }

    fn any(&self, rng: &mut Rng, length: usize, template: String) -> Option<Mistake> {
        let at = rng.usize(..self.tokens.len() - length);
        (self.lines[at] == self.lines[at + length - 1])
            .then_some(Mistake { tokens: at..at + length, template })
    }

    /// From a token of the kinds `first` that starts a phrase, to the next `last` on its line.
    fn phrase(&self, rng: &mut Rng, first: &[TokenKind], last: TokenKind) -> Option<Range<usize>> {
        let start =
            self.find(rng, first).filter(|&at| at == 0 || self.tokens[at - 1].kind != End)?;
        let end = (start..self.tokens.len()).find(|&at| self.tokens[at].kind == last)?;
        (self.lines[start] == self.lines[end]).then_some(start..end + 1)
    }

    /// Drops a letter, doubles one, swaps two, or hits the wrong key.
    fn misspell(&self, rng: &mut Rng, kinds: &[TokenKind]) -> Option<Mistake> {
        let at = self.find(rng, kinds).filter(|&at| self.word(at).len() > 2)?;
        let mut letters: Vec<char> = self.word(at).chars().collect();
        let place = rng.usize(1..letters.len());
        match rng.usize(..4) {
            0 => _ = letters.remove(place),
            1 => letters.insert(place, letters[place]),
            2 => letters.swap(place - 1, place),
            _ => letters[place] = rng.lowercase(),
        }
        Some(Mistake { tokens: at..at + 1, template: letters.into_iter().collect() })
    }
}
