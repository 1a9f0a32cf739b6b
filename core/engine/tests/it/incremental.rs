use xamlet_engine::{Environment, Scene};
use xamlet_syntax::Tree;

use crate::support::{Page, page};

const SCREEN: &str = r#"<DockPanel Width="240" Height="200">
  <DockPanel.Resources>
    <SolidColorBrush x:Key="k" Color="Red" />
    <Style TargetType="Button"><Setter Property="Margin" Value="2" /><Setter Property="Background" Value="{StaticResource k}" /></Style>
  </DockPanel.Resources>
  <StackPanel TextBlock.FontSize="12"><TextBlock x:Name="a" Text="One" /><Button Content="{Binding Text, ElementName=a}" /><CheckBox IsChecked="True" /></StackPanel>
  <TabControl SelectedIndex="0"><TabItem Header="A"><ListBox><Label Content="Row" /><Border Height="20" /></ListBox></TabItem><TabItem Header="B" /></TabControl>
  <Grid ColumnDefinitions="Auto,*"><Rectangle Width="20" Fill="{DynamicResource k}" /><Viewbox Grid.Column="1"><TextBlock>A <Bold>b</Bold></TextBlock></Viewbox></Grid>
</DockPanel>"#;

const DOCUMENT: &str = r#"<Grid Width="300" Height="200"><FlowDocumentReader ViewingMode="Page">
  <FlowDocument FontSize="9" ColumnWidth="100" ColumnRuleWidth="1" ColumnRuleBrush="Red">
    <Paragraph Background="Pink">One two three four five six seven eight nine <Bold>ten</Bold> eleven <Button>twelve</Button></Paragraph>
    <Paragraph><Floater Width="50"><Paragraph>Aside</Paragraph></Floater>One two three four five six seven eight nine ten</Paragraph>
    <Section Padding="2"><List><ListItem><Paragraph>Item</Paragraph></ListItem></List></Section>
    <Table><TableRowGroup><TableRow><TableCell><Paragraph>Cell</Paragraph></TableCell></TableRow></TableRowGroup></Table>
    <Paragraph>Last <Figure VerticalAnchor="ContentTop"><Paragraph>Top</Paragraph></Figure></Paragraph>
  </FlowDocument>
</FlowDocumentReader></Grid>"#;

const ATTRIBUTES: &[&str] = &[
    r#" Margin="7""#,
    r#" Height="30""#,
    r#" Visibility="Collapsed""#,
    r#" IsEnabled="False""#,
    r#" Opacity="0.5""#,
    r#" TextBlock.FontSize="20""#,
    r#" x:Name="a""#,
    r#" Grid.Column="1""#,
    r#" IsSelected="True""#,
    r#" Panel.ZIndex="1""#,
    r#" FlowDirection="RightToLeft""#,
    r#" Color="Blue""#,
];
const ELEMENTS: &[&str] = &[
    r#"<Button Content="New" />"#,
    r#"<Ellipse Width="9" Height="9" Fill="Blue" />"#,
    r#"<Expander Header="E" IsExpanded="True"><TextBox /></Expander>"#,
];

fn mutated(tree: &Tree, random: &mut fastrand::Rng) -> String {
    let element = random.choice(tree.elements().skip(1)).unwrap_or(tree.root());
    let (mut text, attribute) = (tree.text().to_owned(), random.choice(element.attributes()));
    match random.u8(..8) {
        0 => text.replace_range(element.span(), ""),
        1 | 2 => text.insert_str(element.span().start, random.choice(ELEMENTS).unwrap()),
        3 => text.insert_str(element.span().end, element.source()),
        4 => text.replace_range(attribute.map_or(0..0, |attribute| attribute.span()), ""),
        _ => text.insert_str(element.name_span().end, random.choice(ATTRIBUTES).unwrap()),
    }
    text
}

#[test]
fn an_updated_scene_equals_a_fresh_one() {
    for (screen, seed) in (0..120).map(|seed| (SCREEN, seed)).chain((0..40).map(|seed| (DOCUMENT, seed))) {
        let (mut random, mut kept) = (fastrand::Rng::with_seed(seed), page(screen));
        for _ in 0..12 {
            let text = mutated(&kept.tree, &mut random);
            let Ok(change) = kept.tree.update(&text) else { continue };
            kept.scene.update(&kept.tree, &change);
            let tree = Tree::parse(text.as_str()).unwrap();
            let fresh = Page { scene: Scene::load(&tree, Environment::default()), tree };
            assert_eq!(kept.problems(), fresh.problems(), "seed {seed}:\n{text}");
            // Two elements of one name are an error, and a binding may find either.
            let is_ambiguous = text.matches("x:Name=\"a\"").count() > 1;
            assert!(
                is_ambiguous || kept.picture().premultiplied() == fresh.picture().premultiplied(),
                "seed {seed}:\n{text}"
            );
        }
    }
}

#[test]
fn an_edit_leaves_the_other_elements_as_they_are() {
    let mut page = page(r#"<StackPanel><Border x:Name="same" /><Border Height="1" /></StackPanel>"#);
    let same = |scene: &Scene| scene[scene.named("same").unwrap()].object().clone();
    let before = same(&page.scene);
    let change = page.tree.update(&page.tree.text().replace("Height=\"1", "Height=\"2")).unwrap();
    page.scene.update(&page.tree, &change);
    assert!(std::sync::Arc::ptr_eq(&before, &same(&page.scene)));
}
