//! A rough idea of what each name is, from the tokens around its declarations. It knows no scopes:
//! a name that is declared twice may be either.

use minic_ast::{Builtin, Names, Symbol, Type};
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_textbook::parts::{Nodes, TokenSet};
use minic_textbook::syntax::{TYPES, type_of};

use crate::input::Input;
use crate::spellings::read_as;

#[derive(Default)]
pub(crate) struct Roles {
    /// By symbol.
    roles: Vec<Role>,
    /// How many variables and routines of the tree it knows of, and how much of the text.
    variables_seen: usize,
    routines_seen: usize,
    text_seen: u32,
    /// Whether it knows the routines up to the end of the text.
    has_looked_ahead: bool,
}

/// A type is [`Type::Error`] where it is not known.
#[derive(Clone, Default)]
pub(crate) struct Role {
    pub(crate) variable: Option<Type>,
    pub(crate) function: Option<Type>,
    pub(crate) is_procedure: bool,
    pub(crate) is_counter: bool,
    /// `None` if any arguments will do.
    pub(crate) parameters: Option<Vec<Type>>,
    /// How often it is declared as a routine.
    pub(crate) headings: u32,
    /// If not, the rest is only what its uses suggest.
    pub(crate) is_declared: bool,
}

static NOTHING: Role = Role {
    variable: None,
    function: None,
    is_procedure: false,
    is_counter: false,
    parameters: None,
    headings: 0,
    is_declared: false,
};

impl Roles {
    /// From the correct text since the last window.
    pub(crate) fn learn_from_tree(&mut self, nodes: &Nodes, names: &Names) {
        self.make_room(names);
        for variable in &nodes.variables.0[self.variables_seen..] {
            self.roles[variable.name.symbol.index()].declare_variable(variable.ty);
        }
        for routine in &nodes.routines.0[self.routines_seen..] {
            let parameters = routine.parameters.clone().map(|it| nodes.variables.get(it).ty);
            self.roles[routine.name.symbol.index()]
                .declare_routine(routine.result, Some(parameters.collect()));
        }
    }

    /// The rest of the tree comes of tokens that it has seen.
    pub(crate) fn skip_tree(&mut self, nodes: &Nodes) {
        self.variables_seen = nodes.variables.len();
        self.routines_seen = nodes.routines.len();
    }

    /// From a window, at whose end the lexer stands.
    pub(crate) fn learn_from_tokens(&mut self, input: &Input, lexer: &mut Lexer) {
        self.make_room(&lexer.names);
        // The type of the declaration that is being read, and the parentheses open in it.
        let (mut list, mut depth) = (None, 0);
        let mut in_heading = false;
        let mut has_unknown_name = false;
        let seen = input.tokens.iter().take_while(|it| it.span.start < self.text_seen).count();
        for (at, token) in input.tokens.iter().enumerate().skip(seen) {
            list = list.filter(|_| !input.is_checkpoint(at));
            in_heading = matches!(token.kind, Procedure | Function)
                || in_heading && token.kind != RightParen && !input.is_checkpoint(at);
            depth += i32::from(token.kind == LeftParen) - i32::from(token.kind == RightParen);
            if token.kind == Name && !(at > 0 && input.follows_end(at - 1)) {
                let role = &mut self.roles[token.symbol.index()];
                // In `(int a, flaot b)`, the word after the comma stands for a type.
                let is_type = in_heading && input.kind(at + 1) == Name;
                let listed = list.filter(|_| input.kind(at - 1) == Comma && depth == 0 && !is_type);
                if let Some(ty) = role.learn(input, at, listed) {
                    (list, depth) = (Some(ty), 0);
                }
                has_unknown_name |= !role.is_declared;
            }
        }
        self.text_seen = input.end();
        if has_unknown_name && !input.is_last() && !self.has_looked_ahead {
            self.has_looked_ahead = true;
            self.look_ahead(lexer);
        }
    }

    /// A routine may be called above its declaration.
    fn look_ahead(&mut self, lexer: &mut Lexer) {
        let mut previous = Semicolon;
        while previous != EndOfFile {
            let token = lexer.next_token();
            if token.kind == Name && matches!(previous, Procedure | Function) {
                self.make_room(&lexer.names);
                let role = &mut self.roles[token.symbol.index()];
                role.declare();
                role.is_procedure |= previous == Procedure;
                role.function = role.function.or((previous == Function).then_some(Type::Error));
            }
            previous = token.kind;
        }
        lexer.restart_at(self.text_seen);
    }

    fn make_room(&mut self, names: &Names) {
        let known = self.roles.len();
        self.roles.resize(names.keys().len(), Role::default());
        for &builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()).filter(|it| it.index() >= known) {
                let parameter = if builtin == Builtin::Read { Type::Error } else { Type::Float };
                let parameters = (builtin != Builtin::Print).then(|| vec![parameter]);
                self.roles[symbol.index()].declare_routine(builtin.result(), parameters);
            }
        }
    }

    pub(crate) fn role(&self, symbol: Symbol) -> &Role {
        self.roles.get(symbol.index()).unwrap_or(&NOTHING)
    }

    /// Whether it is declared, or at least assigned.
    pub(crate) fn is_known(&self, symbol: Symbol) -> bool {
        let role = self.role(symbol);
        role.is_procedure || role.variable.or(role.function).is_some()
    }
}

impl Role {
    /// Learns from the name at `at`. Gives its type, if more names may follow that have it too.
    fn learn(&mut self, input: &Input, at: usize, listed: Option<Type>) -> Option<Type> {
        let before = Some(at.wrapping_sub(1)).filter(|_| !input.starts_line(at));
        let is_first = |it| input.starts_line(it) || input.starts_phrase(it);
        let is_spelling = |it, kind| read_as(input, it, TokenSet::of(&[kind])).is_some();
        let own_type = listed.or_else(|| type_at(input, before?));
        match (before.map(|it| input.kind(it)), input.kind(at + 1), own_type) {
            (Some(Procedure | Function), ..) => self.read_heading(input, at),
            (Some(For), ..) => {
                self.declare_variable(Type::Int);
                self.is_counter = true;
            }
            (_, LeftParen, Some(ty)) if before.is_some_and(is_first) => {
                self.declare_routine(Some(ty), None)
            }
            (.., Some(ty)) => self.declare_variable(ty),
            (_, Stray | Name | Comma, _) if let Some(ty) = type_after(input, at) => {
                self.declare_variable(ty)
            }
            // `def` may start a routine of either kind.
            (Some(Name), ..) if is_first(at - 1) && is_spelling(at - 1, Procedure) => {
                self.declare_routine(None, None);
                self.function = Some(Type::Error);
            }
            _ if self.is_declared || !is_spelling(at + 1, Assign) => {}
            // As in a first `n =`, or in `local n =`.
            _ if is_first(at) => self.variable = Some(Type::Error),
            (Some(Name), ..) if type_at(input, at).is_none() => self.variable = Some(Type::Error),
            _ => {}
        }
        own_type
    }

    fn declare(&mut self) {
        if !self.is_declared {
            *self = Role { is_declared: true, ..Role::default() };
        }
    }

    fn declare_variable(&mut self, ty: Type) {
        self.declare();
        self.variable = Some(either(self.variable, ty));
    }

    fn declare_routine(&mut self, result: Option<Type>, parameters: Option<Vec<Type>>) {
        self.declare();
        self.headings += 1;
        let is_first = self.headings == 1;
        self.parameters = parameters.filter(|it| is_first || self.parameters.as_ref() == Some(it));
        self.is_procedure |= result.is_none();
        self.function =
            result.map(|ty| either(self.function.filter(|_| !is_first), ty)).or(self.function);
    }

    /// The name stands at `at`.
    fn read_heading(&mut self, input: &Input, at: usize) {
        const LONGEST_HEADING: usize = 200;
        let in_heading = |&it: &usize| {
            !matches!(input.kind(it), Return | Is | Begin) && !input.is_checkpoint(it)
        };
        let end = at + 1 + (at + 1..at + LONGEST_HEADING).take_while(in_heading).count();
        let types: Vec<Type> = (at..end).filter_map(|it| type_at(input, it)).collect();
        let commas = (at..end).filter(|&it| input.kind(it) == Comma).count();
        let is_bare = end <= at + [Name, LeftParen, RightParen].len() && types.is_empty();
        // If the heading is broken, the two counts disagree, and any call will do.
        let is_tidy = is_bare || input.kind(end - 1) == RightParen && types.len() == commas + 1;
        let result = (input.kind(at - 1) == Function)
            .then(|| type_at(input, end + 1).unwrap_or(Type::Error));
        self.declare_routine(result, is_tidy.then_some(types));
        // Lua and the shell call every routine a function.
        self.is_procedure |= input.kind(end) != Return;
    }
}

/// In any spelling.
fn type_at(input: &Input, at: usize) -> Option<Type> {
    let types = TYPES;
    let kind = input.kind(at);
    let kind = if kind == Name { read_as(input, at, types)? } else { kind };
    types.contains(kind).then(|| type_of(Token::new(kind, input.tokens[at].span)))
}

/// The type of a name that stands before it, as in `a, b : constant Integer` or `a As Integer`.
fn type_after(input: &Input, name: usize) -> Option<Type> {
    const LONGEST_LIST: usize = 16;
    let is_listed = |it: &usize| (input.kind(it + 1), input.kind(it + 2)) == (Comma, Name);
    let last = (name..name + LONGEST_LIST).step_by(2).find(|it| !is_listed(it))?;
    let is_marked = [":", "as"].iter().any(|it| input.text_of(last + 1).eq_ignore_ascii_case(it));
    let mut words = (last + 2..last + 5)
        .take_while(|&it| is_marked && !input.starts_line(it) && input.kind(it) != Assign);
    words.find_map(|it| type_at(input, it))
}

/// A type that fits wherever one of the two does.
fn either(known: Option<Type>, new: Type) -> Type {
    match (known.unwrap_or(new), new) {
        (known, new) if known == new => new,
        (Type::Int, Type::Float) | (Type::Float, Type::Int) => Type::Int,
        _ => Type::Error,
    }
}
