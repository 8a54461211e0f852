//! The declarations and rules of a yacc or bison file.

use std::collections::{HashMap, HashSet};

use super::draft::{Draft, Rule};
use super::words::{Kind, Word};
use super::yacc_words::{Token, tokens};
use super::{ProblemKind, undefined};

pub(super) fn read(text: &str) -> Draft {
    let mut reader = Reader::default();
    let tokens = tokens(text, &mut reader.draft.problems);
    reader.learn_names(&tokens);
    let (mut rest, mut in_rules) = (&tokens[..], false);
    loop {
        rest = match rest {
            [] => return reader.finish(),
            [Token::Sign('%', _), after @ ..] => {
                in_rules = true;
                after
            }
            [Token::Directive(name), after @ ..] => {
                let (arguments, after) = split_before(after, |it| {
                    matches!(it, [Token::Directive(_) | Token::Sign('%' | ';', _), ..])
                });
                reader.setting(&name.text, arguments);
                let symbols =
                    arguments.iter().filter_map(|it| it.symbol().filter(|word| !is_number(word)));
                let symbols = symbols.map(|word| reader.resolve(word)).collect();
                // The many directives that say nothing about the grammar are passed over.
                reader.draft.directive(&name.text, symbols);
                after
            }
            [Token::Symbol(head), Token::Sign(':', colon), after @ ..] if in_rules => {
                let (bodies, after) = split_before(after, ends_rule);
                let mut separators = bodies.iter().filter_map(Token::bar);
                let mut separator = colon;
                for body in bodies.split(|token| token.bar().is_some()) {
                    reader.alternative(head, separator, body);
                    separator = separators.next().unwrap_or(colon);
                }
                after
            }
            [Token::Sign(';', _), after @ ..] => after,
            [Token::Symbol(word) | Token::Sign(_, word), after @ ..] => {
                reader.draft.report(ProblemKind::NotYacc, word.span.clone());
                let resumes = |it: &[Token]| {
                    matches!(it, [Token::Sign('%', _), ..]) || (in_rules && ends_rule(it))
                };
                split_before(after, resumes).1
            }
        };
    }
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// From a string, with its quotes, to the token that it is another name for.
    aliases: HashMap<String, Word>,
    /// The text of every symbol as it is typed, and whether it is bare.
    texts: HashSet<(String, bool)>,
    /// How many actions in the middle of a body have become nonterminals.
    markers: usize,
}

impl Reader {
    fn finish(mut self) -> Draft {
        let aliases = self
            .aliases
            .into_iter()
            .map(|(alias, name)| (name.text, alias.trim_matches('"').to_string()));
        self.draft.aliases = aliases.filter(|it| !it.1.is_empty()).collect();
        self.draft.warnings = undefined::in_yacc(&self.draft);
        self.draft
    }

    fn setting(&mut self, name: &str, arguments: &[Token]) {
        let texts: Vec<&str> = arguments
            .iter()
            .filter_map(Token::symbol)
            .map(|it| it.text.trim_matches('"'))
            .collect();
        let settings = &mut self.draft.settings;
        match (&*name.replace('_', "-"), &texts[..]) {
            ("%expect", [number, ..]) => settings.expect = number.parse().ok(),
            ("%expect-rr", [number, ..]) => settings.expect_rr = number.parse().ok(),
            ("%define", ["lr.type", kind, ..]) => settings.lr_type = Some(kind.to_string()),
            ("%no-default-prec", _) => settings.has_no_default_precedence = true,
            ("%default-prec", _) => settings.has_no_default_precedence = false,
            _ => {}
        }
    }

    fn learn_names(&mut self, tokens: &[Token]) {
        let (mut in_token, mut last) = (false, None);
        for token in tokens {
            match token {
                Token::Directive(name) => (in_token, last) = (name.text == "%token", None),
                Token::Sign(..) => in_token = false,
                Token::Symbol(word) if in_token && is_string(word) => {
                    self.aliases.extend(last.take().map(|name| (word.text.clone(), name)))
                }
                Token::Symbol(word) if !is_number(word) => last = Some(word.clone()),
                Token::Symbol(_) => {}
            }
            self.texts
                .extend(token.symbol().map(|word| (word.text.clone(), word.kind == Kind::Bare)));
        }
    }

    /// In yacc, `a`, `'a'` and `"a"` are three symbols. They lose their quotes unless two would clash.
    fn resolve(&self, word: &Word) -> Word {
        let named = self.aliases.get(&word.text).unwrap_or(word);
        let is_typed = |text: &str, is_bare| self.texts.contains(&(text.into(), is_bare));
        let inside = named.text.trim_matches('"');
        let is_free = !inside.is_empty() && !is_typed(inside, true) && !is_typed(inside, false);
        let clashes = named.text.is_empty() || is_typed(&named.text, true);
        let text = match named.kind {
            _ if is_string(named) && is_free => inside.into(),
            Kind::Quoted if clashes => format!("'{}'", named.text),
            _ => named.text.clone(),
        };
        Word { text, kind: named.kind, span: word.span.clone() }
    }

    /// An action in the middle of a body becomes a nonterminal of its own, with an empty body.
    fn alternative(&mut self, head: &Word, separator: &Word, tokens: &[Token]) {
        let mut rule = Rule {
            head: head.clone(),
            body: Vec::new(),
            precedence: None,
            span: separator.span.clone(),
        };
        let (mut markers, mut action, mut tokens) = (Vec::new(), None::<&Word>, tokens.iter());
        while let Some(token) = tokens.next() {
            if let (Token::Symbol(_) | Token::Sign('{', _), Some(code)) = (token, action) {
                self.markers += 1;
                let marker = Word { text: format!("@{}", self.markers), ..code.clone() };
                rule.body.push(marker.clone());
                markers.push(Rule {
                    span: code.span.clone(),
                    head: marker,
                    body: Vec::new(),
                    precedence: None,
                });
                action = None;
            }
            match token {
                Token::Symbol(word) => rule.body.push(self.resolve(word)),
                Token::Sign('{', code) => action = Some(code),
                Token::Directive(name) if name.text == "%prec" => {
                    rule.precedence =
                        tokens.next().and_then(Token::symbol).map(|it| self.resolve(it))
                }
                Token::Directive(name)
                    if ["%dprec", "%expect", "%expect-rr"].contains(&&*name.text) =>
                {
                    _ = tokens.next()
                }
                _ => {}
            }
        }
        if let (Some(first), Some(last)) = (rule.body.first(), rule.body.last()) {
            rule.span = first.span.start..last.span.end;
        }
        self.draft.rules.push(rule);
        self.draft.rules.extend(markers);
    }
}

impl Token {
    fn symbol(&self) -> Option<&Word> {
        if let Token::Symbol(word) = self { Some(word) } else { None }
    }

    fn bar(&self) -> Option<&Word> {
        if let Token::Sign('|', word) = self { Some(word) } else { None }
    }
}

/// The `;` after a rule is optional, and more alternatives may follow it.
fn ends_rule(rest: &[Token]) -> bool {
    matches!(rest, [Token::Sign('%', _), ..] | [Token::Symbol(_), Token::Sign(':', _), ..])
        || matches!(rest, [Token::Sign(';', _), next, ..] if next.bar().is_none())
}

fn split_before(tokens: &[Token], is_end: impl Fn(&[Token]) -> bool) -> (&[Token], &[Token]) {
    tokens.split_at((0..tokens.len()).find(|&at| is_end(&tokens[at..])).unwrap_or(tokens.len()))
}

fn is_string(word: &Word) -> bool {
    word.text.len() > 1 && word.text.starts_with('"')
}

fn is_number(word: &Word) -> bool {
    word.kind == Kind::Bare && word.text.starts_with(|c: char| c.is_ascii_digit())
}
