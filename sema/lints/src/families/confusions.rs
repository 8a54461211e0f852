//! A declaration where an assignment was meant, or a format of another language.
//!
//! ```text
//! for d in 1 .. 5 loop int sum = sum + d; end loop;  print(sum);    -- wrong
//! for d in 1 .. 5 loop sum = sum + d; end loop;      print(sum);    -- right
//! ```

use minic_ast::{Builtin, ExprId, ExprKind, Span, StmtKind, Type, VariableKind};
use minic_sema::Referent;

use crate::analyses::liveness::Liveness;
use crate::graph::{Graph, Hiding};
use crate::program::Program;
use crate::{Bug, Finding};

/// To hide a name is no bug by itself. It is one if the new variable starts from the old, or is
/// never read, or is a counter.
pub(super) fn hidden(
    program: &Program,
    graph: &Graph,
    liveness: &Liveness,
    found: &mut Vec<Finding>,
) {
    let (tree, attributes) = (program.tree, program.attributes);
    for &Hiding { at, outer, inner } in &graph.hidings {
        if liveness.after(at) & outer.bit() == 0 {
            continue;
        }
        let (outer, own) = (outer.variable, &tree[inner]);
        let is_neighbour = attributes.owner(inner) == attributes.owner(outer);
        let is_confused = match (own.kind, tree[outer].kind, own.value) {
            (VariableKind::Counter, outer, _) => is_neighbour && outer != VariableKind::Constant,
            (
                VariableKind::Plain,
                VariableKind::Plain | VariableKind::OutParameter,
                Some(value),
            ) => attributes.reads(inner) == 0 || program.variables_in(value).any(|it| it == outer),
            _ => false,
        };
        if is_confused && own.ty == tree[outer].ty && !program.is_spare(own.name) {
            found.push(Bug::Hides { inner, outer }.at(own.name.span));
        }
    }
}

/// A placeholder in a string that `print` gets before another value.
pub(super) fn formats(program: &Program, found: &mut Vec<Finding>) {
    let tree = program.tree;
    if memchr::memchr2(b'%', b'{', program.text.as_bytes()).is_none() {
        return;
    }
    for statement in tree.statements.values() {
        if let StmtKind::Call(id) = statement.kind
            && program.attributes.referent(id) == Some(Referent::Builtin(Builtin::Print))
        {
            let is_string = |&it: &ExprId| matches!(tree[it].kind, ExprKind::Literal(Type::String));
            let strings = tree.operands(id).rev().skip(1).filter(is_string);
            let places =
                strings.filter_map(|it| placeholder(program.text_of(it), program.span(it).start));
            found.extend(places.last().map(|span| Bug::Format.at(span)));
        }
    }
}

/// As `%d`, `%5.2f` and `{}` are, and the `%d` of `50%done` is not. `text` starts at `offset`.
fn placeholder(text: &str, offset: u32) -> Option<Span> {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'%', b'{', bytes).find_map(|start| {
        let rest = &bytes[start + 1..];
        let width = rest.iter().take_while(|it| it.is_ascii_digit() || b".-l".contains(it)).count();
        let is_whole = match (bytes[start], &rest[width..]) {
            (b'%', [letter, next, ..]) => b"dfisc".contains(letter) && !next.is_ascii_alphabetic(),
            (b'{', [b'}', ..]) => true,
            _ => false,
        };
        let start = offset as usize + start;
        is_whole.then(|| Span::new(start, start + width + 2))
    })
}
