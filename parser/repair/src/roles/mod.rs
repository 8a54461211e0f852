//! A rough idea of what each name is, for text that does not parse yet.
//!
//! Each routine is a scope, as far as `extents.rs` can tell where it ends. A block is none, so a
//! name that one routine declares twice may be either.

mod declarations;
mod extents;

use minic_ast::{Builtin, Names, Span, Symbol, Type};
use minic_lexer::Lexer;
use minic_lexer::TokenKind::*;
use minic_textbook::parts::Nodes;
use rustc_hash::FxHashMap;

use crate::input::Input;
use extents::Extents;

#[derive(Default)]
pub(crate) struct Roles {
    /// By symbol.
    globals: Vec<Role>,
    /// Those of the routines in the current window, by the number of the routine.
    locals: FxHashMap<(u32, Symbol), Role>,
    extents: Extents,
    /// How many variables and routines of the tree it knows of, and how much of the text.
    variables_seen: usize,
    routines_seen: usize,
    text_seen: u32,
    /// Whether it knows the routines up to the end of the text.
    has_looked_ahead: bool,
}

/// The names as they are seen from one token.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    roles: &'a Roles,
    routine: Option<u32>,
}

/// A type is [`Type::Error`] where it is not known.
#[derive(Clone)]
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

const NOTHING: Role = Role {
    variable: None,
    function: None,
    is_procedure: false,
    is_counter: false,
    parameters: None,
    headings: 0,
    is_declared: false,
};

impl Roles {
    /// From the correct text since the last window. Only its top level is visible from later text.
    pub(crate) fn learn_from_tree(&mut self, nodes: &Nodes, names: &Names) {
        self.make_room(names);
        let mut outermost: Vec<Span> = Vec::new();
        // A routine is stored after those inside it.
        for routine in nodes.routines.0[self.routines_seen..].iter().rev() {
            if outermost.last().is_none_or(|it| !it.contains(routine.span)) {
                outermost.push(routine.span);
                let parameters = routine.parameters.clone().map(|it| nodes.variables.get(it).ty);
                self.globals[routine.name.symbol.index()]
                    .add(Role::routine(routine.result, Some(parameters.collect())));
            }
        }
        for variable in &nodes.variables.0[self.variables_seen..] {
            let around = outermost.partition_point(|it| it.start > variable.name.span.start);
            if outermost.get(around).is_none_or(|it| !it.contains(variable.name.span)) {
                self.globals[variable.name.symbol.index()].add(Role::variable(variable.ty));
            }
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
        self.locals.clear();
        self.extents = Extents::of(input);
        let mut has_unknown_name = false;
        for (at, role) in declarations::of_each_name(input) {
            let (token, scope) = (input.tokens[at], self.at(at));
            let is_new = !scope.role(token.symbol).is_declared;
            has_unknown_name |= is_new && role.as_ref().is_none_or(|it| !it.is_declared);
            match (role.filter(|it| it.is_declared || is_new), scope.routine) {
                (Some(role), Some(routine)) => {
                    self.locals.entry((routine, token.symbol)).or_insert(NOTHING).add(role)
                }
                // A window that was too small has been read before.
                (Some(role), None) if token.span.start >= self.text_seen => {
                    self.globals[token.symbol.index()].add(role)
                }
                _ => {}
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
                let role = Role::routine((previous == Function).then_some(Type::Error), None);
                self.globals[token.symbol.index()].add(Role { headings: 0, ..role });
            }
            previous = token.kind;
        }
        lexer.restart_at(self.text_seen);
    }

    fn make_room(&mut self, names: &Names) {
        let known = self.globals.len();
        self.globals.resize(names.keys().len(), NOTHING);
        for &builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()).filter(|it| it.index() >= known) {
                self.globals[symbol.index()] =
                    Role::routine(builtin.result(), builtin.parameters().map(Vec::from));
            }
        }
    }

    #[inline]
    pub(crate) fn at(&self, token: usize) -> Scope<'_> {
        Scope { roles: self, routine: self.extents.around(token) }
    }
}

impl<'a> Scope<'a> {
    pub(crate) fn role(self, symbol: Symbol) -> &'a Role {
        let Roles { globals, locals, extents, .. } = self.roles;
        let mut routines = std::iter::successors(self.routine, |&it| extents.parent(it));
        let local = routines.find_map(|it| locals.get(&(it, symbol)));
        local.or(globals.get(symbol.index())).unwrap_or(&NOTHING)
    }

    /// Whether it is declared, or at least assigned.
    pub(crate) fn is_known(self, symbol: Symbol) -> bool {
        let role = self.role(symbol);
        role.is_procedure || role.variable.or(role.function).is_some()
    }
}

impl Role {
    fn variable(ty: Type) -> Role {
        Role { variable: Some(ty), is_declared: true, ..NOTHING }
    }

    fn routine(result: Option<Type>, parameters: Option<Vec<Type>>) -> Role {
        let (function, is_procedure) = (result, result.is_none());
        Role { function, is_procedure, parameters, headings: 1, is_declared: true, ..NOTHING }
    }

    /// The name may be what it was, or what `new` says.
    fn add(&mut self, new: Role) {
        if !self.is_declared {
            return *self = new;
        }
        if new.headings > 0 && self.headings == 0 {
            (self.function, self.parameters) = (new.function, new.parameters);
        } else if new.headings > 0 {
            self.function = either(self.function, new.function);
            self.parameters.take_if(|it| Some(&*it) != new.parameters.as_ref());
        }
        self.variable = either(self.variable, new.variable);
        self.is_procedure |= new.is_procedure;
        self.is_counter |= new.is_counter;
        self.headings += new.headings;
    }

    /// Whether its bare name is a statement.
    pub(crate) fn is_called_bare(&self) -> bool {
        self.is_procedure && self.parameters.as_ref().is_none_or(Vec::is_empty)
    }
}

/// A type that fits wherever one of the two does.
fn either(known: Option<Type>, new: Option<Type>) -> Option<Type> {
    match (known, new) {
        (Some(known), Some(new)) if known != new => Some(Type::Error),
        _ => known.or(new),
    }
}
