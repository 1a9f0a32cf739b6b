//! Setting or animating any property of any drawn type gives the picture of a fresh load.
//!
//! The properties come from the schema, so one that is wrongly marked as only painting cannot hide.

use kurbo::Affine;
use xamlet_engine::{Cue, Dialect, Environment, Kind, Member, Scene, TypeRef, schema};
use xamlet_render::Color;
use xamlet_syntax::Tree;

use crate::support::declared;

/// For the first of these that a type is: what makes it draw, its content, and what it stands in, at `@`.
#[rustfmt::skip]
const SETTINGS: &[(&str, &str, &str, &str)] = &[
    ("Line", "X2=40 Y2=30 Stroke=Red StrokeThickness=6", "", "@"),
    ("Path", "Data=M4,4L40,8L9,30 Fill=Teal Stroke=Red StrokeThickness=4", "", "@"),
    ("Shape", "Points=4,4,40,8,9,30 RadiusX=4 RadiusY=4 Fill=Teal Stroke=Red StrokeThickness=4", "", "@"),
    ("AccessText", "Text=_One", "", "@"),
    ("TextBlock", "", "One two three <Bold>four</Bold>", "@"),
    ("Run", "Text=One", "", "<TextBlock>a @</TextBlock>"),
    ("Span", "", "<Run>One</Run>", "<TextBlock>a @</TextBlock>"),
    ("Paragraph", "", "One two three four", "<RichTextBox><FlowDocument>@</FlowDocument></RichTextBox>"),
    ("Panel", "", "<Border Width='20' Height='9' Background='Red' /><TextBlock Text='One' />", "@"),
    ("Popup", "IsOpen=True", "<TextBlock Text='One' />", "@"),
    ("Decorator", "BorderBrush=Red BorderThickness=2", "<TextBlock Text='One' />", "@"),
    ("Border", "BorderBrush=Red BorderThickness=2", "<TextBlock Text='One' />", "@"),
    ("ItemsControl", "Header=Head", "<TextBlock Text='One' /><TextBlock Text='Two' />", "@"),
    ("RangeBase", "Maximum=10 Value=8", "", "@"),
    ("ColumnDefinition", "", "", "<Grid><Grid.ColumnDefinitions>@<ColumnDefinition /></Grid.ColumnDefinitions><Border Background='Red' /></Grid>"),
    ("RowDefinition", "", "", "<Grid><Grid.RowDefinitions>@<RowDefinition /></Grid.RowDefinitions><Border Background='Red' /></Grid>"),
    ("GradientStop", "Color=Red", "", "<Border><Border.Background><LinearGradientBrush>@<GradientStop Offset='1' Color='Blue' /></LinearGradientBrush></Border.Background></Border>"),
    ("GradientBrush", "", "<GradientStop Color='Red' /><GradientStop Offset='1' Color='Blue' />", "<Border><Border.Background>@</Border.Background></Border>"),
    ("VisualBrush", "", "<VisualBrush.Visual><TextBlock Text='One' /></VisualBrush.Visual>", "<Border><Border.Background>@</Border.Background></Border>"),
    ("DrawingBrush", "", "<DrawingBrush.Drawing><GeometryDrawing Brush='Red' Geometry='M0,0L9,0L0,5' /></DrawingBrush.Drawing>", "<Border><Border.Background>@</Border.Background></Border>"),
    ("Brush", "Color=Red", "", "<Border><Border.Background>@</Border.Background></Border>"),
    ("Transform", "", "", "<Button Content='One'><Button.LayoutTransform>@</Button.LayoutTransform></Button>"),
    ("Effect", "", "", "<Button Content='One'><Button.Effect>@</Button.Effect></Button>"),
    ("Geometry", "Rect=4,4,30,20 RadiusX=9 RadiusY=9 EndPoint=30,20", "", "<Path Fill='Teal' Stroke='Red'><Path.Data>@</Path.Data></Path>"),
    ("PathFigure", "", "<PolyLineSegment Points='30,4 9,20' />", "<Path Fill='Teal' Stroke='Red'><Path.Data><PathGeometry>@</PathGeometry></Path.Data></Path>"),
    ("PathSegment", "Point=30,20 Size=20,30", "", "<Path Stroke='Red'><Path.Data><PathGeometry><PathFigure>@</PathFigure></PathGeometry></Path.Data></Path>"),
    ("Drawing", "Brush=Red Geometry=M0,0L9,0L0,5", "", "<Image><Image.Source><DrawingImage><DrawingImage.Drawing>@</DrawingImage.Drawing></DrawingImage></Image.Source></Image>"),
    ("Pen", "Brush=Red", "", "<Image><Image.Source><DrawingImage><DrawingImage.Drawing><GeometryDrawing Geometry='M0,0L9,0L0,5'><GeometryDrawing.Pen>@</GeometryDrawing.Pen></GeometryDrawing></DrawingImage.Drawing></DrawingImage></Image.Source></Image>"),
    ("GridViewColumn", "Header=Head", "", "<ListView><ListView.View><GridView>@</GridView></ListView.View><TextBlock Text='One' /></ListView>"),
    ("DataGridColumn", "Header=Head", "", "<DataGrid><DataGrid.Columns>@</DataGrid.Columns></DataGrid>"),
];

/// Values that are likely to change a picture. Objects that cannot be written as text are types of their own here.
fn samples(member: &Member, dialect: Dialect) -> Vec<&'static str> {
    let one = match member.kind {
        Kind::Enum(choices) => return choices.values_in(dialect).take(4).collect(),
        Kind::Bool | Kind::NullableBool => return vec!["True", "False"],
        Kind::Number => return vec!["0.5", "14"],
        Kind::Length | Kind::Extent | Kind::Offset | Kind::GridLength => "14",
        Kind::Int | Kind::Count => "1",
        Kind::Any | Kind::Text => "Other",
        Kind::Color | Kind::Brush => "#8020C040",
        Kind::Thickness | Kind::CornerRadius => "3,5,7,9",
        Kind::Point | Kind::Size => "0.7,9",
        Kind::Rect => "0.2,0.3,9,12",
        Kind::Matrix | Kind::Transform => "1,0.2,0,0.8,3,4",
        Kind::Geometry | Kind::Figures => "M2,2L50,9L20,40Z",
        Kind::Points => "2,2 50,9 20,40",
        Kind::Numbers => "1 2",
        Kind::FontFamily => "Courier New",
        Kind::Decorations => "Underline",
        Kind::Icon => "Add",
        _ => return Vec::new(),
    };
    vec![one]
}

/// An element on a small page.
struct Subject {
    ty: TypeRef,
    dialect: Dialect,
    attributes: &'static str,
    content: &'static str,
    around: &'static str,
}

impl Subject {
    fn of(ty: TypeRef, dialect: Dialect) -> Option<Self> {
        let plain = ty.is_visual().then_some(("", "Text=One Content=One Header=Head", "", "@"));
        let (_, attributes, content, around) = SETTINGS.iter().copied().find(|(name, ..)| ty.is(name)).or(plain)?;
        Some(Self { ty, dialect, attributes, content, around })
    }

    /// The page, with one more attribute or with one animation.
    fn text(&self, set: Option<(&str, &str)>, animation: &str) -> String {
        let usual = self.attributes.split(' ').filter_map(|pair| pair.split_once('='));
        let usual = usual.filter(|(name, _)| self.ty.member(name).is_some() && set.is_none_or(|set| set.0 != *name));
        let attributes: String = usual.chain(set).map(|(name, value)| format!(" {name}='{value}'")).collect();
        let element = format!("<{0} x:Name='it'{attributes}>{1}</{0}>", self.ty.name, self.content);
        let winui = if self.dialect == Dialect::WinUi { " xmlns:app='using:App'" } else { "" };
        declared(&format!(
            "<Grid Width='72' Height='48'{winui}><Grid.Resources><Storyboard x:Key='s'>{animation}</Storyboard></Grid.Resources>{}</Grid>",
            self.around.replace('@', &element)
        ))
    }
}

fn animation(name: &str, value: &str) -> String {
    format!(
        "<ObjectAnimationUsingKeyFrames Storyboard.TargetName='it' Storyboard.TargetProperty='({name})'>\
         <DiscreteObjectKeyFrame KeyTime='0:0:1' Value='{value}' /></ObjectAnimationUsingKeyFrames>"
    )
}

fn load(text: &str) -> (Scene, Tree) {
    let tree = Tree::parse(text).unwrap();
    (Scene::load(&tree, Environment::default()), tree)
}

fn picture(scene: &Scene) -> Vec<u8> {
    xamlet_render::render(scene.display_list(), [72, 48], Affine::IDENTITY, Color::WHITE).premultiplied().to_vec()
}

#[derive(Default)]
struct Findings {
    tried: usize,
    /// `Type.Property`, for those that changed the picture.
    seen: Vec<String>,
    stale: Vec<String>,
}

impl Findings {
    fn try_property(&mut self, subject: &Subject, name: &str, values: &[&str], is_animatable: bool) {
        let plain_text = subject.text(None, "");
        let (mut scene, mut tree) = load(&plain_text);
        assert_eq!(scene.dialect(), subject.dialect);
        let (plain, label) = (picture(&scene), format!("{}.{name}", subject.ty.name));
        let mut edit = |scene: &mut Scene, text: &str| {
            let change = tree.update(text).unwrap();
            scene.update(&tree, &change);
        };
        let mut compare = |scene: &Scene, fresh: &[u8], step: &str| {
            if picture(scene) != fresh {
                self.stale.push(format!("{label} {step}"));
            }
        };
        let mut pictures = Vec::new();
        for value in values {
            let text = subject.text(Some((name, value)), "");
            let fresh = picture(&load(&text).0);
            edit(&mut scene, &text);
            compare(&scene, &fresh, &format!("set to {value}"));
            pictures.push(fresh);
        }
        edit(&mut scene, &plain_text);
        compare(&scene, &plain, "reset");
        for (value, fresh) in values.iter().zip(&pictures).filter(|_| is_animatable) {
            edit(&mut scene, &subject.text(None, &animation(name, value)));
            let node = scene.storyboards()[0].object.node().unwrap();
            scene.set_cues(vec![Cue::Storyboard { node, time: 1.0 }]);
            compare(&scene, fresh, &format!("animated to {value}"));
            scene.set_cues(Vec::new());
            compare(&scene, &plain, &format!("after an animation to {value}"));
        }
        self.tried += 1;
        if pictures.iter().any(|fresh| *fresh != plain) {
            self.seen.push(label);
        }
    }

    #[track_caller]
    fn assert_fresh(&self, among: &[&str]) {
        println!("{} properties, of which {} changed the picture", self.tried, self.seen.len());
        assert!(self.stale.is_empty(), "{} stale pictures:\n{}", self.stale.len(), self.stale.join("\n"));
        for label in among {
            assert!(self.seen.iter().any(|seen| seen == label), "{label} changed no picture, so it was not tested");
        }
    }
}

fn is_animatable(member: &Member) -> bool {
    member.wpf.is_none_or(|facts| facts.is_dependency() && !facts.forbids_animation)
}

fn try_types(dialect: Dialect, is_wanted: impl Fn(TypeRef) -> bool) -> Findings {
    let mut findings = Findings::default();
    let types = schema().types().filter(|&ty| !ty.is_abstract && ty.dialects.contains(dialect) && is_wanted(ty));
    for subject in types.filter_map(|ty| Subject::of(ty, dialect)) {
        let usable =
            |member: &&Member| !member.is_read_only && !member.is_attached && member.dialects.contains(dialect);
        for member in subject.ty.members().filter(usable).filter(|member| member.name != "Name") {
            let values = samples(member, dialect);
            if !values.is_empty() {
                findings.try_property(&subject, member.name, &values, is_animatable(member));
            }
        }
    }
    findings
}

#[test]
fn of_shapes_panels_text_and_brushes() {
    let seen = ["Rectangle.RadiusX", "Border.CornerRadius", "Run.Foreground", "GradientStop.Offset", "Pen.Thickness"];
    try_types(Dialect::Wpf, |ty| !ty.is("Control")).assert_fresh(&seen);
}

#[test]
fn of_controls() {
    try_types(Dialect::Wpf, |ty| ty.is("Control")).assert_fresh(&["Slider.Value", "ListBox.SelectedIndex"]);
}

#[test]
fn of_winui() {
    try_types(Dialect::WinUi, |_| true).assert_fresh(&["ToggleSwitch.IsOn", "StackPanel.Spacing"]);
}

#[test]
fn that_a_panel_attaches_or_hands_down() {
    const PANELS: [&str; 4] = [
        "<Grid ColumnDefinitions='*,*' RowDefinitions='*,*'>@<Border Width='9' Background='Red' /></Grid>",
        "<Canvas>@<Border Width='9' Height='9' Background='Red' /></Canvas>",
        "<DockPanel>@<Border Background='Red' /></DockPanel>",
        "<RelativePanel>@</RelativePanel>",
    ];
    let mut findings = Findings::default();
    for around in PANELS {
        let dialect = if around.contains("Relative") { Dialect::WinUi } else { Dialect::Wpf };
        let ty = schema().find("Border", dialect).unwrap();
        let subject =
            Subject { ty, dialect, attributes: "Background=Teal", content: "<TextBlock Text='One' />", around };
        for owner in schema().types() {
            let attached = owner.members().filter(|member| member.is_attached || member.is_attachable);
            for member in
                attached.filter(|it| it.owner == owner.name && it.dialects.contains(dialect) && !it.is_read_only)
            {
                let name = format!("{}.{}", owner.name, member.name);
                findings.try_property(&subject, &name, &samples(member, dialect), is_animatable(member));
            }
        }
    }
    findings.assert_fresh(&[
        "Border.Canvas.Left",
        "Border.Grid.Row",
        "Border.Panel.ZIndex",
        "Border.TextBlock.FontSize",
    ]);
}
