//! What every parsing method gives: its steps, its errors and a tree.

use crate::{Grammar, ParseTree, Symbol};

/// Every parser stops after so many steps, so that it ends even on a grammar that makes it loop.
const MAX_STEPS: usize = 20_000;
/// How many symbols of the stack and of the input a step shows.
const SHOWN: usize = 60;

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    pub steps: Vec<Step>,
    pub errors: Vec<ParseError>,
    /// `None` if the parser gave up.
    pub tree: Option<ParseTree>,
}

/// An action, and the state before it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step {
    /// From the bottom up.
    pub stack: String,
    pub input: String,
    pub action: String,
    /// Only in the first [`MAX_FRAMES`] steps of a short sentence.
    pub frame: Option<Frame>,
}

pub const MAX_FRAMES: usize = 1_000;

/// All that a parser holds before a step.
#[derive(Debug)]
#[non_exhaustive]
pub struct Frame {
    /// How many tokens it has read.
    pub position: usize,
    pub lookahead: usize,
    pub stack: Vec<String>,
    /// Its trees in preorder: each node's symbol, its depth, and whether recovery has assumed it.
    /// `None` is a leaf for ε.
    pub forest: Vec<(Option<Symbol>, usize, bool)>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct ParseError {
    /// How many tokens stand before it.
    pub position: usize,
    pub message: String,
}

/// The terminals of a sentence, and how many of them a parser has read.
pub(crate) struct Input<'a> {
    pub(crate) grammar: &'a Grammar,
    tokens: &'a [usize],
    pub(crate) position: usize,
    /// A token that recovery has put in front.
    pub(crate) supplied: Option<usize>,
    pub(crate) trace: Trace,
}

impl Grammar {
    /// Cuts a sentence into terminals, the longest first. Text that is none is an error.
    pub fn tokenize(&self, sentence: &str) -> (Vec<usize>, Vec<ParseError>) {
        let spellings = self.terminals[..self.end()].iter().enumerate().flat_map(|(number, it)| {
            it.alias.iter().chain([&it.text]).map(move |text| (number, text))
        });
        let longest = |text: &str| {
            let fitting = spellings.clone().filter(|&(_, spelling)| text.starts_with(spelling));
            fitting.map(|(number, spelling)| (number, spelling.len())).max_by_key(|it| it.1)
        };
        let (mut tokens, mut errors, mut rest) = (Vec::new(), Vec::new(), sentence.trim());
        while !rest.is_empty() {
            let length = match longest(rest) {
                Some((terminal, length)) => {
                    tokens.push(terminal);
                    length
                }
                None if rest == "$" || (rest == "ε" && tokens.is_empty()) => break,
                None => {
                    let ends = |&(at, c): &(usize, char)| {
                        c.is_whitespace() || longest(&rest[at..]).is_some()
                    };
                    let length = rest.char_indices().find(ends).map_or(rest.len(), |it| it.0);
                    let message = format!(
                        "{} is no terminal of this grammar, and is left out",
                        &rest[..length]
                    );
                    errors.push(ParseError { position: tokens.len(), message });
                    length
                }
            };
            rest = rest[length..].trim_start();
        }
        (tokens, errors)
    }

    /// What a student would call a terminal, from the shape of the rules that hold it.
    fn role(&self, terminal: usize) -> Option<&'static str> {
        use Symbol::{Nonterminal, Terminal};
        self.productions.iter().find_map(|production| match production.body[..] {
            [Terminal(it)] if it == terminal => Some("operand"),
            [Nonterminal(_), Terminal(it), Nonterminal(_)] if it == terminal => Some("operator"),
            [Terminal(open), Nonterminal(_), Terminal(close)]
                if [open, close].contains(&terminal) =>
            {
                Some("bracket")
            }
            _ => None,
        })
    }

    pub(crate) fn is_operator(&self, terminal: usize) -> bool {
        self.role(terminal) == Some("operator")
    }
}

impl<'a> Input<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tokens: &'a [usize]) -> Self {
        Input { grammar, tokens, position: 0, supplied: None, trace: Trace::default() }
    }

    /// The tokens that are left, and the end marker.
    pub(crate) fn rest(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.supplied
            .into_iter()
            .chain(self.tokens[self.position..].iter().copied())
            .chain([self.grammar.end()])
    }

    pub(crate) fn next(&self) -> usize {
        self.rest().next().unwrap_or(self.grammar.end())
    }

    pub(crate) fn next_name(&self) -> &'a str {
        self.grammar.terminal_name(self.next())
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.next() == self.grammar.end()
    }

    pub(crate) fn advance(&mut self) {
        if self.supplied.take().is_none() && !self.is_at_end() {
            self.position += 1;
        }
    }

    /// `stack` runs from the bottom up. `roots` are those of the trees so far.
    pub(crate) fn step<S: AsRef<str>>(
        &mut self,
        stack: impl DoubleEndedIterator<Item = S> + Clone,
        (tree, roots): (&ParseTree, impl IntoIterator<Item = usize>),
        action: impl Into<String>,
    ) {
        let frame = (self.trace.steps.len().max(self.tokens.len()) < MAX_FRAMES).then(|| Frame {
            position: self.position,
            lookahead: self.next(),
            stack: stack.clone().map(|it| it.as_ref().into()).collect(),
            forest: roots
                .into_iter()
                .flat_map(|root| tree.outline_from(root))
                .take(4 * MAX_FRAMES)
                .collect(),
        });
        let mut stack = cut(stack.rev());
        stack.reverse();
        let input = cut(self.rest().map(|terminal| self.grammar.terminal_name(terminal)));
        self.trace.steps.push(Step {
            stack: stack.join(" "),
            input: input.join(" "),
            action: action.into(),
            frame,
        });
    }

    /// A step of a top-down parser, whose stack holds nodes of its one tree.
    pub(crate) fn step_down(&mut self, tree: &ParseTree, stack: &[usize], action: String) {
        let grammar = self.grammar;
        let names = stack.iter().map(|&id| grammar.name(tree.node(id).symbol));
        self.step(["$"].into_iter().chain(names), (tree, [tree.root]), action);
    }

    /// Records an error, unless there is one here already. Returns it as an action.
    pub(crate) fn error(&mut self, message: String) -> String {
        let action = format!("error: {message}");
        if self.trace.errors.last().is_none_or(|last| last.position != self.position) {
            self.trace.errors.push(ParseError { position: self.position, message });
        }
        action
    }

    /// Adds one more step of recovery to the last error. Returns it as an action.
    pub(crate) fn go_on_recovering(&mut self, cure: String) -> String {
        if let Some(last) =
            self.trace.errors.last_mut().filter(|last| last.message.len() < 2 * SHOWN)
        {
            last.message += &format!(", {cure}");
        }
        cure
    }

    /// Phrase-level recovery: the message for putting `terminal` in front of the input.
    pub(crate) fn missing(&self, terminal: usize) -> String {
        let name = self.grammar.terminal_name(terminal);
        let role = self.grammar.role(terminal).filter(|&role| role != "bracket");
        format!("missing {} before {}; insert {name}", role.unwrap_or(name), self.next_name())
    }

    /// Phrase-level recovery: the message for dropping the next token.
    pub(crate) fn surplus(&self) -> String {
        let is_bracket = self.grammar.role(self.next()) == Some("bracket");
        let fault = if is_bracket { "unbalanced" } else { "unexpected" };
        format!("{fault} {}; drop it", self.next_name())
    }

    pub(crate) fn has_steps_left(&self) -> bool {
        self.trace.steps.len() < MAX_STEPS
    }

    pub(crate) fn finish(mut self, tree: ParseTree) -> Trace {
        self.trace.tree = Some(tree);
        self.trace
    }

    /// What the last step says when the whole input has been read.
    pub(crate) fn verdict(&self) -> &'static str {
        if self.trace.errors.is_empty() { "accept" } else { "stop, with errors" }
    }

    pub(crate) fn give_up(mut self, reason: impl Into<String>) -> Trace {
        self.trace.errors.push(ParseError { position: self.position, message: reason.into() });
        self.trace
    }

    pub(crate) fn run_out(self) -> Trace {
        self.give_up(format!("stopped at the limit of {MAX_STEPS} steps"))
    }
}

/// What a step adds to its action if the table offers more than one.
pub(crate) fn conflict_note(choices: usize) -> String {
    if choices > 1 { format!(" (conflict: chosen among {choices})") } else { String::new() }
}

/// The first few names, and `…` if there are more.
pub(crate) fn cut<S: AsRef<str>>(names: impl Iterator<Item = S>) -> Vec<String> {
    let shown = names.take(SHOWN + 1).enumerate();
    shown.map(|(place, name)| if place < SHOWN { name.as_ref() } else { "…" }.into()).collect()
}
