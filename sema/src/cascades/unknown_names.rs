//! A name that is not declared is one mistake, however often it is used. This reports it once, with
//! a hint at what was meant.

use minic_ast::{Builtin, ExprId, ExprKind, Name, Operator, Span, Symbol, Tree, Type, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::Speller;
use crate::walk::Checker;
use crate::{Finding, Hint, Problem, Referent};

#[derive(Default)]
pub(super) struct UnknownNames {
    all: Vec<Unknown>,
    /// The place of each in `all`.
    places: FxHashMap<Symbol, usize>,
    /// Names whose declaration another mistake may have hidden, and whether they are in use.
    excused: FxHashMap<Symbol, bool>,
    /// Variables whose name is missing, and that have already excused an unknown name.
    named: FxHashSet<VariableId>,
    /// The declarations of each name, in order. Made when first needed, as is the speller.
    declarations: Option<FxHashMap<Symbol, Vec<(Span, Referent)>>>,
    speller: Option<Speller>,
}

struct Unknown {
    uses: Vec<Span>,
    is_called: bool,
    hint: Option<Hint>,
    /// The declaration of a similar variable that had not been read by its first use.
    suspect: Option<Span>,
}

impl UnknownNames {
    pub(super) fn new(tree: &Tree) -> Self {
        let misclosed =
            tree.routines.values().filter(|it| it.closing_name.symbol != it.name.symbol);
        let closing_names = misclosed.map(|routine| routine.closing_name.symbol);
        let excused = closing_names.chain(tree.guesses.skipped_names.iter().copied());
        UnknownNames { excused: excused.map(|it| (it, false)).collect(), ..UnknownNames::default() }
    }
}

impl Checker<'_> {
    #[cold]
    pub(crate) fn unknown_name(&mut self, name: Name, is_called: bool) {
        if let Some(in_use) = self.cascades.unknown.excused.get_mut(&name.symbol) {
            *in_use = true;
        } else if name.span.is_empty() || self.is_guess(name.span) {
            // The syntax error here has said enough.
        } else if let Some(&place) = self.cascades.unknown.places.get(&name.symbol) {
            self.cascades.unknown.all[place].uses.push(name.span);
        } else if !is_called && self.names_a_nameless_variable() {
            self.cascades.unknown.excused.insert(name.symbol, true);
        } else {
            self.first_use(name, is_called);
        }
    }

    /// If `id` is an unknown name with no hint yet, it was meant to have the type `ty`.
    #[cold]
    pub(crate) fn hint_at_type(&mut self, id: ExprId, ty: Type) {
        let unknown = &mut self.cascades.unknown;
        if let ExprKind::Name(symbol) = self.tree[id].kind
            && let Some(&place) = unknown.places.get(&symbol)
            && ty != Type::Error
        {
            let hint = &mut unknown.all[place].hint;
            if hint.is_none_or(|it| matches!(it, Hint::Type(earlier) if ty.accepts(earlier))) {
                *hint = Some(Hint::Type(ty));
            }
        }
    }

    #[cold]
    pub(crate) fn hint_at_operands(&mut self, operator: Operator, left: ExprId, right: ExprId) {
        let other = if operator == Operator::Not { Type::Bool } else { self.type_of(right) };
        self.hint_at_type(left, other);
        self.hint_at_type(right, self.type_of(left));
    }

    /// If the calls of a routine use its closing name, it is the heading that is wrong.
    pub(super) fn blame_the_unused_name(&self, finding: &mut Finding) {
        if let Problem::ClosingName { routine, ref mut in_use } = finding.problem
            && self.cascades.unknown.excused.get(&self.tree[routine].closing_name.symbol)
                == Some(&true)
        {
            (finding.span, *in_use) = (self.tree[routine].name.span, true);
        }
    }

    /// If a name is used again and again, or declared elsewhere, and a similar one is declared and
    /// never used, then that declaration is what is misspelt.
    pub(super) fn unknown_names(&mut self) -> Vec<Finding> {
        let all = std::mem::take(&mut self.cascades.unknown.all);
        let mut used = FxHashSet::default();
        if all.iter().any(|it| it.suspect.is_some()) {
            let variables =
                self.tree.expressions.iter().filter_map(|it| self.attributes.variable(it.0));
            used.extend(variables.map(|it| self.tree[it].name.span));
        }
        let finding = |Unknown { mut uses, is_called, hint, suspect }| {
            uses.sort();
            let is_established = uses.len() > 1 || matches!(hint, Some(Hint::Elsewhere(_)));
            if let Some(span) = suspect.filter(|&it| is_established && used.insert(it)) {
                return Finding { span, problem: Problem::MisspeltDeclaration { uses } };
            }
            let span = uses.remove(0);
            Finding { span, problem: Problem::UnknownName { other_uses: uses, is_called, hint } }
        };
        all.into_iter().map(finding).collect()
    }

    /// Whatever the name may have been meant as gets no diagnostic of its own.
    fn first_use(&mut self, name: Name, is_called: bool) {
        let (tree, hint) = (self.tree, self.hint(name, is_called));
        match (hint, &self.cascades.unknown.declarations) {
            (Some(Hint::Similar(meant)), _) => {
                self.cascades.involved.extend(meant.declaration(tree).map(|it| it.span))
            }
            // Each arm of an `if` may have declared it.
            (Some(Hint::Elsewhere(_)), Some(all)) => {
                self.cascades.involved.extend(all[&name.symbol].iter().map(|it| it.0))
            }
            _ => {}
        }
        let suspect = self.similar_unread_variable(name.symbol).filter(|_| !is_called);
        let suspect = suspect.map(|it| tree[it].name.span);
        self.cascades.involved.extend(suspect);

        // `intcount = 0;` was meant to declare `count`.
        let (key, unknown) = (tree.names.key(name.symbol), &mut self.cascades.unknown);
        let declared = Type::named().filter_map(|ty| tree.names.get(key.strip_prefix(ty.name())?));
        unknown.excused.extend(declared.map(|symbol| (symbol, false)));
        unknown.places.insert(name.symbol, unknown.all.len());
        unknown.all.push(Unknown { uses: vec![name.span], is_called, hint, suspect });
    }

    /// After `int = 1;`, the first unknown name is taken to be the one that was left out. If the
    /// whole heading of a routine is missing, any may be a parameter.
    fn names_a_nameless_variable(&mut self) -> bool {
        if self.here.routine.is_some_and(|routine| self.tree[routine].heading.is_empty()) {
            return true;
        }
        let entry = self.scopes.find(Symbol::MISSING).and_then(|it| it.entry);
        match entry.map(|it| it.referent()) {
            Some(Referent::Variable(variable)) => self.cascades.unknown.named.insert(variable),
            _ => false,
        }
    }

    fn similar_unread_variable(&mut self, name: Symbol) -> Option<VariableId> {
        let (names, scopes) = (&self.tree.names, &self.scopes);
        let unread = |symbol| match scopes.find(symbol)?.entry?.referent() {
            Referent::Variable(id) if self.attributes.reads(id) == 0 => Some(id),
            _ => None,
        };
        let speller = self.cascades.unknown.speller.get_or_insert_with(|| Speller::new(names));
        unread(speller.nearest(names, name, scopes.visible(), |it| unread(it).is_some())?)
    }

    fn hint(&mut self, name: Name, is_called: bool) -> Option<Hint> {
        let (tree, scopes, extent) = (self.tree, &self.scopes, self.extent(self.here.routine));
        let unknown = &mut self.cascades.unknown;
        let declarations = unknown.declarations.get_or_insert_with(|| declarations(tree));
        let elsewhere = declarations.get(&name.symbol).map_or(&[][..], Vec::as_slice);
        // The walk has not yet got to a later declaration, and so does not know its owner.
        let is_close = |&&(span, referent): &&(Span, Referent)| match referent {
            Referent::Variable(id) if span.start < name.span.start => {
                self.attributes.owner(id) == self.here.routine
            }
            _ => extent.contains(span),
        };
        if let Some(&(_, referent)) = elsewhere.iter().find(is_close) {
            return Some(Hint::Elsewhere(referent));
        }
        let elsewhere = elsewhere.last().map(|it| it.1);
        let speller = unknown.speller.get_or_insert_with(|| Speller::new(&tree.names));
        let referent = |symbol| Some(scopes.find(symbol)?.entry?.referent());
        let fits = |symbol| matches!(referent(symbol), Some(Referent::Variable(_))) != is_called;
        let similar = speller.nearest(&tree.names, name.symbol, scopes.visible(), fits);
        let builtin = || {
            let is_near =
                |it: &Builtin| Speller::distance(tree.names.key(name.symbol), it.name()).is_some();
            Builtin::ALL.iter().copied().filter(|_| is_called).find(is_near).map(Referent::Builtin)
        };
        (similar.and_then(referent).or_else(builtin).map(Hint::Similar))
            .or(elsewhere.map(Hint::Elsewhere))
    }
}

fn declarations(tree: &Tree) -> FxHashMap<Symbol, Vec<(Span, Referent)>> {
    let variables = tree.variables.iter().map(|(id, it)| (it.name, Referent::Variable(id)));
    let routines = tree.routines.iter().map(|(id, it)| (it.name, Referent::Routine(id)));
    let mut all = FxHashMap::<_, Vec<_>>::default();
    for (name, referent) in variables.chain(routines) {
        all.entry(name.symbol).or_default().push((name.span, referent));
    }
    all.values_mut().for_each(|it| it.sort_by_key(|&(span, _)| span));
    all
}
