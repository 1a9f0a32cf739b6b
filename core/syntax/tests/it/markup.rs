use xamlet_syntax::markup::{Markup, parse};

#[test]
fn arguments_are_read_with_quotes_escapes_and_nesting() {
    let text = r"{Binding A[1,2], F='\'{0}\', b', G={}{0:N, x}, C={S k}}";
    let Ok(Markup::Extension(binding)) = parse(text) else { panic!("not an extension") };
    let texts: Vec<_> = binding.arguments.iter().map(|argument| argument.value.as_text()).collect();
    assert_eq!(texts, [Some("A[1,2]"), Some("'{0}', b"), Some("{0:N, x}"), None]);
    assert_eq!(&text[binding.named("C").unwrap().span.clone()], "{S k}");
}

#[test]
fn an_escaped_brace_is_text_and_an_open_one_is_an_error() {
    assert_eq!(parse("{}{a}"), Ok(Markup::Text("{a}".into())));
    assert!(parse("{Binding a").is_err());
    assert!(parse(&"{a ".repeat(10_000)).is_err());
}
