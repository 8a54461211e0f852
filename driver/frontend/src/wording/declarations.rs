//! Mistakes whose cause is a declaration: it is repeated, too deep, or of the wrong kind.

use minic_ast::{Span, Type, Variable, VariableId, VariableKind};
use minic_sema::Referent;
use minic_text::quote;

use super::edits::{line_above, replace};
use super::program::Program;
use crate::{Diagnostic, Edit, code};

impl Program<'_> {
    /// `unknown` is the error for a name that is declared only as `referent`, out of its sight.
    pub(super) fn not_visible(&self, mut unknown: Diagnostic, referent: Referent) -> Diagnostic {
        let (span, name) = (unknown.span, self.quote(unknown.span));
        let declaration = self.declaration(referent).unwrap_or(span);
        let owner = match referent {
            Referent::Variable(id) => self.attributes.owner(id),
            Referent::Routine(id) => self.attributes.parent(id),
            _ => None,
        };
        if let Some(other) = owner.map(|it| &self.tree[it]).filter(|it| !it.span.contains(span)) {
            let other = self.quote(other.name.span);
            return unknown
                .label(declaration, format!("this one is visible only inside {other}"))
                .help(format!(
                    "declare it here too; or, if both need the same one, above {other}"
                ));
        }
        unknown.message = format!("{name} is not visible here");
        if declaration.start > span.start {
            return unknown
                .label(declaration, "declared only later")
                .help("declare it before this use, in this block or one around it");
        }
        let (Referent::Variable(id), Some(block)) =
            (referent, self.usage().block_around(declaration, span))
        else {
            return unknown.label(declaration, "it is visible only after its declaration ends");
        };
        if self.tree[id].kind == VariableKind::Counter {
            return unknown.label(declaration, "a counter exists only inside its loop").help(
                "to keep its value, assign it to a variable that is declared above the loop",
            );
        }
        let opener = self.quote(self.first_word(block));
        unknown.label(declaration, format!("it exists only inside this {opener}")).suggest_if(
            format!("declare it above the {opener}, and only assign it inside"),
            self.hoist(id, block, span),
        )
    }

    /// Declares a variable above `block`, and makes each of its declarations up to `used` an assignment.
    fn hoist(&self, id: VariableId, block: Span, used: Span) -> Option<Vec<Edit>> {
        let own = &self.tree[id];
        let declaration = format!("{} {};", own.ty.name(), &self.text[own.name.span.range()]);
        let variables = self.usage().variables_from(block.start);
        let alike = variables
            .take_while(|&it| self.tree[it].name.span.start < used.start)
            .filter(|&it| self.tree[it].name.symbol == own.name.symbol);
        let assignments = alike.map(|it| match self.tree[it].value {
            _ if self.tree[it].ty != own.ty => None,
            Some(_) => self.drop_type(it),
            None => self.remove_declaration(it),
        });
        [Some(line_above(self.text, block, &declaration))].into_iter().chain(assignments).collect()
    }

    /// Gives one variable another type. If it is one of a list, it gets a declaration of its own.
    pub(super) fn retype(&self, id: VariableId, new: Type) -> Option<Vec<Edit>> {
        if let Some(ty) = self.type_of_sole(id) {
            return Some(vec![Edit::new(ty, new.name())]);
        }
        let Variable { name, ty, value, kind: VariableKind::Plain } = self.tree[id] else {
            return None;
        };
        let start = match self.word_before(name.span.start, ",") {
            Some(comma) => replace(self.text, comma, &format!("; {}", new.name())),
            None => Edit::new(self.word_before(name.span.start, ty.name())?, new.name()),
        };
        let rest =
            self.text[value.map_or(name.span, |it| self.tree[it].span).end as usize..].trim_start();
        let next = Span::new(self.text.len() - rest.len(), self.text.len() - rest.len() + 1);
        match rest.bytes().next()? {
            b',' => Some(vec![start, replace(self.text, next, &format!("; {}", ty.name()))]),
            b';' => Some(vec![start]),
            _ => None,
        }
    }

    /// For a sole variable with no first value.
    fn remove_declaration(&self, id: VariableId) -> Option<Edit> {
        let ty = self.type_of_sole(id).filter(|_| self.tree[id].kind == VariableKind::Plain)?;
        let name_end = self.tree[id].name.span.end as usize;
        let end = name_end + self.text[name_end..].find(';')? + 1;
        Some(replace(self.text, Span::new(ty.start as usize, end), ""))
    }

    pub(super) fn redeclared(&self, span: Span, first: Span) -> Diagnostic {
        let message = format!("{} is already declared in this scope", self.quote(span));
        let mut diagnostic = Diagnostic::new(code::REDECLARED, message, span, "declared again")
            .label(first, "first declared here");
        if self.text[span.range()] != self.text[first.range()] {
            return diagnostic
                .note("names ignore letter case")
                .help("give one of them another name");
        }
        let Some((old, new)) = self.variable_at(first).zip(self.variable_at(span)) else {
            return diagnostic.help("give one of them another name");
        };
        let (kind, own) = (self.tree[old].kind, &self.tree[new]);
        let is_alike = own.kind == VariableKind::Plain && own.ty == self.tree[old].ty;
        diagnostic = match (own.value, kind) {
            (Some(_), VariableKind::Plain | VariableKind::OutParameter) if is_alike => {
                let help = format!("to assign to it, drop `{}`", own.ty.name());
                diagnostic.suggest_if(help, self.drop_type(new).map(|it| [it]))
            }
            (None, _) if is_alike => diagnostic.suggest_if(
                format!("to use that {}, remove this declaration", self.role(old)),
                self.remove_declaration(new).map(|it| [it]),
            ),
            _ => return diagnostic.help("give one of them another name"),
        };
        diagnostic.note("a second variable would need a name of its own")
    }

    pub(super) fn never_read(&self, id: VariableId) -> Diagnostic {
        let (own, span) = (&self.tree[id], self.tree[id].name.span);
        let message = format!("{} is never read", self.quote(span));
        if let Some(Referent::Variable(outer)) = self.attributes.hidden_by(id)
            && matches!(self.tree[outer].kind, VariableKind::Plain | VariableKind::OutParameter)
            && (own.kind, own.ty) == (VariableKind::Plain, self.tree[outer].ty)
            && own.value.is_some()
        {
            let message = format!("{message}: it is a new variable, and hides the outer one");
            let diagnostic = Diagnostic::new(code::NEVER_READ, message, span, "a new variable")
                .label(self.tree[outer].name.span, "this one is not changed");
            return self.assign_to_outer(diagnostic, id);
        }
        Diagnostic::new(code::NEVER_READ, message, span, format!("this {}", self.role(id)))
            .help("remove it, or start its name with `_` if that is intended")
    }

    pub(super) fn assign_to_outer(&self, diagnostic: Diagnostic, inner: VariableId) -> Diagnostic {
        let own = &self.tree[inner];
        let (name, ty) = (self.quote(own.name.span), quote(own.ty.name()));
        let edits = self.drop_type(inner).map(|it| [it]);
        diagnostic.suggest_if(format!("to assign to the outer {name}, drop {ty}"), edits)
    }

    pub(super) fn constant_without_value(&self, span: Span) -> Diagnostic {
        let message = format!("the constant {} has no value", self.quote(span));
        let mut diagnostic =
            Diagnostic::new(code::CONSTANT_WITHOUT_VALUE, message, span, "needs a value");
        let Some(id) = self.variable_at(span).filter(|&it| self.usage().is_assigned(it)) else {
            return diagnostic.help("write `=` and the value after its name, or remove `const`");
        };
        diagnostic = diagnostic.note("a constant cannot get its value later");
        if let Some(gap) = self.up_to_next_assignment(span) {
            diagnostic = diagnostic.suggest("give it the value here", [Edit::new(gap, "")]);
        }
        diagnostic.suggest_if("to assign it later, remove `const`", self.drop_const(id))
    }

    /// In `const int n; n = 1;`, from the end of the first `n` to that of the second.
    fn up_to_next_assignment(&self, name: Span) -> Option<Span> {
        let next = self.text[name.end as usize..].trim_start().strip_prefix(';')?.trim_start();
        let rest = next.strip_prefix(&self.text[name.range()])?;
        let end = self.text.len() - rest.len();
        rest.trim_start().starts_with('=').then(|| Span::new(name.end as usize, end))
    }

    fn drop_const(&self, id: VariableId) -> Option<[Edit; 1]> {
        let ty = self.type_of_sole(id)?;
        Some([Edit::new(self.word_before(ty.start, "const")?.to(ty.before()), "")])
    }

    pub(super) fn read_only(&self, span: Span, id: VariableId, as_argument: bool) -> Diagnostic {
        let message = format!("cannot assign to the {} {}", self.role(id), self.quote(span));
        let label = if as_argument { "the call would assign to it" } else { "assigned here" };
        let (diagnostic, own) =
            (Diagnostic::new(code::READ_ONLY, message, span, label), self.tree[id].name.span);
        match self.tree[id].kind {
            VariableKind::Constant => diagnostic
                .label(own, "declared `const`")
                .suggest_if("remove `const` if it has to change", self.drop_const(id)),
            VariableKind::Counter => diagnostic
                .label(own, "only the loop changes it")
                .help("copy it into a variable, or use a `while` loop"),
            _ => diagnostic
                .label(own, "declared without `out`")
                .help("copy it into a variable, or add `out` if the caller is to see the change"),
        }
    }
}
