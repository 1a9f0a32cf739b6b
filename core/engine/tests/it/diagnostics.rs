use xamlet_engine::{Environment, Scene};
use xamlet_syntax::Tree;

use crate::support::page;

#[test]
fn each_fault_is_named_and_spoils_only_itself() {
    for (fault, expected) in [
        (r#"<Button Widht="5" />"#, "error: Button has no property Widht; did you mean Width?"),
        ("<Buton />", "error: There is no type Buton; did you mean Button?"),
        (r#"<Button Width="wide" />"#, r#"error: "wide" is not valid: expected a number, 0 or more, or Auto"#),
        (
            r#"<Button Tag="{StaticResource gone}" />"#,
            "error: The resource gone was not found: define it above this place, or in the application",
        ),
        (r#"<Button Tag="{Bindng A}" />"#, "error: There is no markup extension Bindng; did you mean Binding?"),
        (r#"<Button x:Name="a" />"#, "error: Another element is named a already"),
        ("<Border><Grid /><Grid /></Border>", "error: Border.Child holds one thing only: wrap these in a panel"),
        ("<my:Card />", r#"error: The prefix "my" is not declared: add xmlns:my="…" to the root"#),
        ("<local:Card />", "note: local:Card comes from a library, so a stand-in takes its place"),
    ] {
        let page =
            page(&format!(r#"<Grid Width="9" Height="9">{fault}<Border x:Name="b" /><Border x:Name="a" /></Grid>"#));
        assert_eq!(page.problems(), [expected]);
        assert_eq!(page.place("b"), [0.0, 0.0, 9.0, 9.0]);
    }
}

#[test]
fn other_kinds_of_file_are_told_apart() {
    let first = |text: &str| {
        let tree = Tree::parse(text).unwrap();
        Scene::load(&tree, Environment::default()).diagnostics(&tree).remove(0)
    };
    assert!(
        first(r#"<ContentPage xmlns="http://schemas.microsoft.com/dotnet/2021/maui" />"#).message.contains(".NET MAUI")
    );
    assert!(first(r#"<Window xmlns="https://github.com/avaloniaui" />"#).message.contains("Avalonia"));
    assert!(first("<html><body /></html>").message.contains("not XAML"));
    assert_eq!(first("<Grid />").fix.unwrap().title, "Declare the namespace");
}
