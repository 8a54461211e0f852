//! The parsing methods, and which table and which recovery each has.

use std::io;

use clap::ValueEnum;
use minic_grammar::ll1::{self, Synchronize};
use minic_grammar::{Grammar, backtrack, lr};
use minic_text::Lines;

use crate::lr::{Machine, class};
use crate::stepper::Driver;
use crate::{Answer, Format, Subject, TableOptions, parse, precedence, predictive};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Method {
    #[default]
    Ll1,
    Precedence,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    /// Recursive descent with backtracking (only for `grammar parse`)
    Backtrack,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Recovery {
    /// Panic mode, for ll1 (synchronizing on FOLLOW) and the LR methods
    #[value(alias = "follow")]
    Panic,
    /// Panic mode for ll1, synchronizing on FIRST and FOLLOW
    FirstFollow,
    /// Phrase-level recovery for the bottom-up methods: insert or delete a token
    Phrase,
    /// Stop at the first error
    None,
}

impl Method {
    pub fn table(self, subject: &Subject, options: TableOptions) -> io::Result<Answer> {
        let (Subject { grammar, text, expression, .. }, format) = (subject, options.format);
        let lines = &Lines::new(text);
        let answer = match self {
            Method::Ll1 => predictive::answer(grammar, lines, *expression, options),
            Method::Precedence => {
                let part = expression.map(|it| grammar.part(it));
                precedence::answer(part.as_ref().unwrap_or(grammar), lines, format)
            }
            Method::Backtrack => {
                Err(io::Error::other("backtracking has no table; try `minic grammar parse`"))
            }
            _ => Machine::new(grammar, self.as_lr())?.answer(lines, format, options.wants_all),
        };
        Ok(answer?.with_coverage(grammar))
    }

    fn title(self) -> &'static str {
        match self {
            Method::Ll1 => "LL(1)",
            Method::Precedence => "Operator precedence",
            Method::Backtrack => "Backtracking",
            _ => class(self.as_lr()),
        }
    }

    fn as_lr(self) -> lr::Method {
        match self {
            Method::Lr0 => lr::Method::Lr0,
            Method::Slr => lr::Method::Slr,
            Method::Lalr => lr::Method::Lalr,
            _ => lr::Method::Lr1,
        }
    }

    pub fn parse(
        self,
        grammar: &Grammar,
        sentence: &str,
        recovery: Option<Recovery>,
        format: Format,
    ) -> io::Result<Answer> {
        use Recovery::{FirstFollow, Panic, Phrase};
        let request = parse::Request { grammar, sentence, method: self.title(), format };
        let predictive = |recovery| {
            parse::answer(request, Driver::Predictive(recovery), |it| {
                ll1::parse(grammar, it, recovery)
            })
        };
        let shift_reduce = |recovery| {
            let Machine { automaton, table, .. } = Machine::new(grammar, self.as_lr())?;
            parse::answer(request, Driver::ShiftReduce, |it| {
                lr::parse(grammar, &automaton, &table, it, recovery)
            })
        };
        match (self, recovery) {
            (Method::Ll1, None | Some(Panic)) => predictive(Some(Synchronize::Follow)),
            (Method::Ll1, Some(FirstFollow)) => predictive(Some(Synchronize::FirstAndFollow)),
            (Method::Ll1, Some(Recovery::None)) => predictive(None),
            (Method::Precedence, None | Some(Phrase)) => parse::by_precedence(request, true),
            (Method::Precedence, Some(Recovery::None)) => parse::by_precedence(request, false),
            (Method::Backtrack, None | Some(Recovery::None)) => {
                parse::answer(request, Driver::Backtracking, |it| backtrack::parse(grammar, it))
            }
            (Method::Ll1 | Method::Precedence | Method::Backtrack, _) | (_, Some(FirstFollow)) => {
                Err(io::Error::other(
                    "this method does not have that kind of recovery; see `--help`",
                ))
            }
            (_, None | Some(Phrase)) => shift_reduce(Some(lr::Recovery::Phrase)),
            (_, Some(Panic)) => shift_reduce(Some(lr::Recovery::Panic)),
            (_, Some(Recovery::None)) => shift_reduce(None),
        }
    }
}
