//! A whole front end of the textbook's parts: the lexer, the two parsers, panic mode, and the
//! attributed pass. Run it with `cargo run -p minic-textbook --example panic_mode [FILE]`.

const BROKEN: &str = "\
int total = 0;
for i in 1 .. 10 loop
   total = total + ;
   print(i total);
end loop
total = total / 2.5;
";

fn main() -> std::io::Result<()> {
    let text = std::env::args().nth(1).map_or(Ok(BROKEN.into()), std::fs::read_to_string)?;
    errors(&text).iter().for_each(|(line, what)| println!("line {line}: {what}"));
    Ok(())
}

fn errors(text: &str) -> Vec<(usize, String)> {
    let parsed = minic_textbook::parse(text);
    let (_attributes, findings) = minic_sema::analyze(&parsed.tree, text);

    let lexical = parsed.lex_errors.iter().map(|it| (it.span, format!("{:?}", it.kind)));
    let too_deep = parsed.too_deep.map(|it| (it.span, "nested too deep".into()));
    let syntax = parsed.errors.iter().filter(|it| !it.is_cascading).map(|it| {
        let (skipped, assumed) = (&text[it.span.range()], it.assumed.iter());
        let assumed = Vec::from_iter(assumed.map(|it| it.kind.name())).join(" ");
        (it.span, format!("wanted {:?}; skipped `{skipped}`, assumed `{assumed}`", it.wanted))
    });
    let meaning = findings.iter().filter(|it| !it.problem.is_warning());
    let meaning = meaning.map(|it| (it.span, format!("{:?}", it.problem)));

    let mut errors = Vec::from_iter(lexical.chain(too_deep).chain(syntax).chain(meaning));
    errors.sort();
    let line = |offset| 1 + text[..offset as usize].matches('\n').count();
    errors.into_iter().map(|(span, what)| (line(span.start), what)).collect()
}

#[test]
fn each_mistake_is_one_error() {
    let errors = errors(BROKEN);
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.0)), [3, 4, 5, 6]);
    assert_eq!(errors[1].1, "wanted OperatorOr(RightParen); skipped `total`, assumed ``");
}
