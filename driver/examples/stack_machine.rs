//! A small back end: compiles straight-line code for a stack machine, and prints the instructions.
//!
//! Run it with `cargo run --example stack_machine`. A back end needs only the library, so its
//! manifest can ask for `minic` with `default-features = false`.

use minic::ast::{ExprId, ExprKind, StmtKind};
use minic::{Analysis, Options};

const PROGRAM: &str = "
int sides = 6;
float perimeter = sides * 2.5;
perimeter = perimeter + sqrt(sides);
print(\"perimeter: \", perimeter);
";

fn main() -> Result<(), &'static str> {
    let analysis = minic::check(PROGRAM, &Options::default());
    eprint!("{}", analysis.render("example.src"));
    if analysis.has_errors() {
        return Err("the program has errors");
    }
    let tree = &analysis.tree;
    for statement in tree.program.clone() {
        match &tree[statement].kind {
            StmtKind::Declaration(variables) => {
                for variable in variables.clone().map(|id| &tree[id]) {
                    if let Some(value) = variable.value {
                        push(&analysis, value);
                        println!("store {}", tree.names.key(variable.name.symbol));
                    }
                }
            }
            StmtKind::Assign { target, value } => {
                push(&analysis, *value);
                println!("store {}", name(&analysis, *target));
            }
            StmtKind::Call(call) => push(&analysis, *call),
            _ => return Err("this back end knows only declarations, assignments and calls"),
        }
    }
    Ok(())
}

/// Postorder is the order of a stack machine, and the attributes say where to convert.
fn push(analysis: &Analysis, root: ExprId) {
    let Analysis { tree, attributes, .. } = analysis;
    for id in tree.postorder(root) {
        match tree[id].kind {
            ExprKind::Name(_) => println!("load {}", name(analysis, id)),
            ExprKind::Call(call) => {
                println!("call {} {}", name(analysis, id), tree.arguments_of(call).len())
            }
            ExprKind::Prefix(operator, _) | ExprKind::Binary(operator, ..) => {
                println!("{operator:?}")
            }
            _ => analysis.value_of(id).into_iter().for_each(|value| println!("push {value:?}")),
        }
        if attributes.is_widened(id) {
            println!("to_float");
        }
    }
}

fn name<'a>(analysis: &'a Analysis, id: ExprId) -> &'a str {
    analysis.tree.name_of(id).map_or("", |name| analysis.tree.names.key(name.symbol))
}
