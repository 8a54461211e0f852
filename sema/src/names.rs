//! The rules for names: declaring them, resolving them, and reporting an unknown one once.

use minic_ast::{Builtin, ExprId, ExprKind, Name, Span, Symbol, Tree, Type, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checker::Checker;
use crate::spelling::Speller;
use crate::{Finding, Hint, Problem, Referent};

impl Checker<'_> {
    #[inline]
    pub(crate) fn declare(&mut self, name: Name, referent: Referent, is_sure: bool) {
        let earlier =
            self.scopes.find_in_innermost(name.symbol).map(|it| self.attributes.entry(it));
        self.scopes.bind(
            name.symbol,
            Some(self.attributes.add_entry(referent)),
            is_sure && earlier.is_none(),
        );
        if let Some(earlier) = earlier.filter(|_| name.symbol != Symbol::MISSING) {
            self.flow.excuse(earlier);
            self.flow.excuse(referent);
            // Routines are declared ahead of their place, so the earlier may stand later.
            let other = earlier.declaration(self.tree).map_or(name.span, |it| it.span);
            let (first, second) = (other.min(name.span), other.max(name.span));
            if !self.is_guess(first) {
                self.report(second, Problem::Redeclared { first });
            }
        }
    }

    /// Records what the name at node `id` refers to. `None` if its use cannot be checked.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, id: ExprId, name: Name, is_called: bool) -> Option<Referent> {
        let Some(binding) = self.scopes.find(name.symbol) else {
            self.unknown(name, is_called);
            return None;
        };
        self.attributes.uses.insert(id, binding.entry?);
        binding.entry.filter(|_| binding.is_sure).map(|entry| self.attributes.entry(entry))
    }

    /// If `id` is an unknown name with no hint yet, it was meant to have the type `ty`.
    #[cold]
    pub(crate) fn hint_at_type(&mut self, id: ExprId, ty: Type) {
        if let ExprKind::Name(symbol) = self.tree[id].kind
            && let Some(&index) = self.unknowns.reported.get(&symbol)
            && let Problem::UnknownName { hint: hint @ None, .. } =
                &mut self.findings[index].problem
        {
            *hint = (ty != Type::Error).then_some(Hint::Type(ty));
        }
    }

    pub(crate) fn check_closing_names(&mut self) {
        let skipped: FxHashSet<&Symbol> = self.tree.guesses.skipped_names.iter().collect();
        for (id, routine) in self.tree.routines.iter() {
            let (opening, closing) = (routine.name.symbol, routine.closing_name.symbol);
            // A broken heading may have had the closing name in the part that was skipped.
            let is_skipped = || self.is_guess(routine.heading) && skipped.contains(&closing);
            let are_typed = ![opening, closing].contains(&Symbol::MISSING);
            if opening != closing && are_typed && !is_skipped() {
                let in_use = self.unknowns.excused.get(&closing) == Some(&true);
                let wrong = if in_use { routine.name } else { routine.closing_name };
                self.report(wrong.span, Problem::ClosingName { routine: id, in_use });
            }
        }
    }

    /// If a name is used again and again, or declared elsewhere, and a similar one is declared and
    /// never used, then that declaration is what is misspelt.
    pub(crate) fn blame_unused_declarations(&mut self) {
        if self.unknowns.suspects.is_empty() {
            return;
        }
        let referents =
            self.tree.expressions.iter().filter_map(|it| self.attributes.referent(it.0));
        let mut used: FxHashSet<Span> =
            referents.filter_map(|it| Some(it.declaration(self.tree)?.span)).collect();
        for &(finding, declared) in &self.unknowns.suspects {
            let finding = &mut self.findings[finding];
            if let Problem::UnknownName { other_uses, hint, .. } = &finding.problem
                && (!other_uses.is_empty() || matches!(hint, Some(Hint::Elsewhere(_))))
                && used.insert(declared)
            {
                let uses = [&[finding.span], &other_uses[..]].concat();
                *finding =
                    Finding { span: declared, problem: Problem::MisspeltDeclaration { uses } };
            }
        }
    }

    #[cold]
    fn unknown(&mut self, name: Name, is_called: bool) {
        if let Some(in_use) = self.unknowns.excused.get_mut(&name.symbol) {
            *in_use = true;
        } else if name.span.is_empty() || self.is_guess(name.span) {
            // The syntax error here has said enough.
        } else if let Some(&index) = self.unknowns.reported.get(&name.symbol) {
            if let Problem::UnknownName { other_uses, .. } = &mut self.findings[index].problem {
                other_uses.push(name.span);
            }
        } else if !is_called && self.names_a_nameless_variable() {
            self.unknowns.excused.insert(name.symbol, true);
        } else {
            self.report_unknown(name, is_called);
        }
    }

    /// Whatever it may have been meant as gets no diagnostic of its own.
    fn report_unknown(&mut self, name: Name, is_called: bool) {
        let hint = self.hint(name, is_called);
        if let Some(Hint::Similar(meant) | Hint::Elsewhere(meant)) = hint {
            self.flow.excuse(meant);
        }
        if let Some(suspect) = self.similar_unread_variable(name.symbol).filter(|_| !is_called) {
            self.flow.excuse(Referent::Variable(suspect));
            self.unknowns.suspects.push((self.findings.len(), self.tree[suspect].name.span));
        }
        // `intcount = 0;` was meant to declare `count`.
        let key = self.tree.names.key(name.symbol);
        let declared =
            Type::named().filter_map(|ty| self.tree.names.get(key.strip_prefix(ty.name())?));
        self.unknowns.excused.extend(declared.map(|symbol| (symbol, false)));
        self.unknowns.reported.insert(name.symbol, self.findings.len());
        self.report(name.span, Problem::UnknownName { other_uses: Vec::new(), is_called, hint });
    }

    /// After `int = 1;`, the first unknown name is taken to be the one that was left out. If the
    /// whole heading of a routine is missing, any may be a parameter.
    fn names_a_nameless_variable(&mut self) -> bool {
        if self.flow.routine.is_some_and(|routine| self.tree[routine].heading.is_empty()) {
            return true;
        }
        match self
            .scopes
            .find(Symbol::MISSING)
            .and_then(|it| Some(self.attributes.entry(it.entry?)))
        {
            Some(Referent::Variable(variable)) => self.unknowns.named.insert(variable),
            _ => false,
        }
    }

    fn similar_unread_variable(&mut self, name: Symbol) -> Option<VariableId> {
        let (names, scopes) = (&self.tree.names, &self.scopes);
        let unread = |symbol| match self.attributes.entry(scopes.find(symbol)?.entry?) {
            Referent::Variable(id) if !self.flow.is_read(id) => Some(id),
            _ => None,
        };
        let speller = self.unknowns.speller.get_or_insert_with(|| Speller::new(names));
        unread(speller.nearest(names, name, scopes.visible(), |it| unread(it).is_some())?)
    }

    fn hint(&mut self, name: Name, is_called: bool) -> Option<Hint> {
        let (tree, scopes, extent) = (self.tree, &self.scopes, self.extent(self.flow.routine));
        let declarations = self.unknowns.declarations.get_or_insert_with(|| declarations(tree));
        let elsewhere = declarations.get(&name.symbol).copied();
        let is_close =
            |it: &Referent| it.declaration(tree).is_some_and(|it| extent.contains(it.span));
        if let Some(referent) = elsewhere.filter(is_close) {
            return Some(Hint::Elsewhere(referent));
        }
        let speller = self.unknowns.speller.get_or_insert_with(|| Speller::new(&tree.names));
        let referent = |symbol| Some(self.attributes.entry(scopes.find(symbol)?.entry?));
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

fn declarations(tree: &Tree) -> FxHashMap<Symbol, Referent> {
    let variables = tree.variables.iter().map(|(id, it)| (it.name.symbol, Referent::Variable(id)));
    let routines = tree.routines.iter().map(|(id, it)| (it.name.symbol, Referent::Routine(id)));
    variables.chain(routines).collect()
}
