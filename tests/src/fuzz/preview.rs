//! A running screen under random clicks, drags, keys and time.

use fastrand::Rng;
use kurbo::Vec2;
use xamlet_engine::{Dialect, Environment, Input, Preview, PreviewKey as Key};
use xamlet_syntax::{Tree, namespaces};

use super::Log;
use super::generate::{Generator, pick};

const CONTROLS: &str = r#"<Menu><MenuItem Header="A"><MenuItem Header="B"><MenuItem Header="C" /></MenuItem></MenuItem></Menu>
<Slider Name="s" /><TextBox Text="{Binding Value, ElementName=s}" /><TextBox Text="é b&#10;שלום" AcceptsReturn="True" TextWrapping="Wrap" />
<ComboBox IsEditable="True"><TextBlock Text="a" /><Button /></ComboBox><CheckBox Name="c" IsThreeState="True" /><PasswordBox />
<Expander Header="E" IsExpanded="{Binding IsChecked, ElementName=c}"><TextBox /><Expander.ContextMenu><ContextMenu><MenuItem Header="M" /></ContextMenu></Expander.ContextMenu></Expander>
<TabControl Height="90"><TabItem Header="1"><ListBox ItemsSource="{Binding Rows}" /></TabItem><TabItem Header="2"><TreeView><TreeViewItem Header="t"><TreeViewItem Header="u" /></TreeViewItem></TreeView></TabItem></TabControl>"#;
const KEYS: [Key; 12] = [
    Key::Tab,
    Key::Enter,
    Key::Space,
    Key::Backspace,
    Key::Delete,
    Key::Left,
    Key::Right,
    Key::Up,
    Key::Down,
    Key::Home,
    Key::End,
    Key::SelectAll,
];

pub fn random_use(rng: &mut Rng, log: Log) {
    let text = match rng.u8(..4) {
        0 => pick(rng, xamlet_assets::SAMPLES).text.to_owned(),
        1 => format!("<StackPanel xmlns=\"{}\" Width=\"200\">{CONTROLS}</StackPanel>", namespaces::PRESENTATION),
        kind => Generator { rng, is_wild: kind == 2, budget: 30 }.document(),
    };
    let dialect = pick(rng, &[Dialect::Wpf, Dialect::Wpf, Dialect::Silverlight, Dialect::WinUi]);
    log(&format!("{text}<!-- {dialect} -->"));
    let Ok(tree) = Tree::parse(text) else { return };
    let mut preview = Preview::start(&tree, Environment { dialect: Some(dialect), ..Environment::default() }, None);
    for _ in 0..40 {
        let scene = preview.scene();
        let aim = rng.choice(scene.visuals().map(|(id, _)| id).filter(|&id| scene.is_shown(id)).collect::<Vec<_>>());
        let there = Input::Move(aim.map(|id| scene.bounds_in_root(id).center()));
        let inputs = match rng.u8(..9) {
            0..3 => vec![there, Input::Press, Input::Release],
            3 => vec![Input::Press, there, Input::Release],
            4 => vec![there, Input::Menu, Input::Wheel(Vec2::new(0.0, rng.f64() * 200.0 - 100.0))],
            5 => vec![Input::Text(pick(rng, &["7", "é\u{301}", "a\r\nb", "", "NaN"]).into())],
            _ => vec![Input::Key { key: pick(rng, &KEYS), shift: rng.bool() }],
        };
        inputs.into_iter().for_each(|input| preview.handle(input));
        preview.advance(rng.f64() / 2.0);
        std::hint::black_box((preview.text_marks(), preview.selected_text(), preview.cursor(), preview.tool_tip()));
    }
    preview.dismiss();
    assert!(!preview.dismiss(), "a menu stayed open");
}
