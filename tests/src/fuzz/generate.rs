//! Random XAML that is mostly right, and text that is subtly wrong.

use fastrand::Rng;
use xamlet_engine::{Kind, Member, TypeRef, schema};
use xamlet_syntax::{edit, namespaces};

const EXTREMES: &str =
    "0 -0 -1 0.0001 1e-300 5e-324 25600 1e7 -1e9 2147483648 1e18 1e38 1e308 -1e308 NaN Infinity -Infinity Auto";
const SPLINTERS: &str = "< > </ /> \" ' = & &# &#x0; &amp; ; <!-- --> <![CDATA[ ]]> <? ?> <!DOCTYPE xmlns: x: : { } {} \\ , . ( ) [ ] / * \
    # % e E - + \r \n \t \u{feff} é 語 \u{1F600} \u{202E} “ M A Z sc#";

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub fn word(rng: &mut Rng, words: &'static str) -> &'static str {
    pick(rng, &words.split(' ').collect::<Vec<_>>())
}

/// A few deletions, repeats and stray pieces of syntax.
pub fn mutate(rng: &mut Rng, text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(..4) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + pick(rng, &[0, 1, 1, 3, 12, 80]));
        let new = match rng.u8(..8) {
            0 | 1 => String::new(),
            2 => text[start..end].repeat(pick(rng, &[2, 2, 40, 600])),
            3 => word(rng, EXTREMES).to_owned(),
            _ => word(rng, SPLINTERS).to_owned(),
        };
        text.replace_range(start..end, &new);
    }
    text
}

pub struct Generator<'r> {
    pub rng: &'r mut Rng,
    /// Whether numbers may be absurd and values broken.
    pub is_wild: bool,
    /// How many more elements it may write.
    pub budget: usize,
}

impl Generator<'_> {
    fn number(&mut self) -> String {
        if self.is_wild && self.rng.u8(..5) == 0 {
            word(self.rng, EXTREMES).into()
        } else {
            word(self.rng, "0 0.5 1 1 2 3 8 20 45 120").into()
        }
    }

    fn numbers(&mut self, counts: &[usize]) -> String {
        (0..pick(self.rng, counts)).map(|_| self.number()).collect::<Vec<_>>().join(",")
    }

    pub fn path_data(&mut self) -> String {
        let commands = [
            ("L", 2),
            ("l", 4),
            ("H", 1),
            ("v", 1),
            ("C", 6),
            ("s", 4),
            ("Q", 4),
            ("t", 2),
            ("M", 2),
            ("Z", 0),
            ("A", 3),
        ];
        let mut data = format!("{}M{}", word(self.rng, "  F1"), self.numbers(&[2]));
        for _ in 0..self.rng.usize(..7) {
            let (letter, count) = pick(self.rng, &commands);
            data += &format!(" {letter}{}", self.numbers(&[count]));
            if letter == "A" {
                data += &format!(" {} {} {}", self.rng.u8(..2), self.rng.u8(..2), self.numbers(&[2]));
            }
        }
        data
    }

    pub fn property_path(&mut self) -> &'static str {
        let paths = "Width Opacity Margin Text ActualWidth Content Background.Color (Canvas.Left) Items/Name Items[0] Tag . \
            (UIElement.RenderTransform).(TransformGroup.Children)[0].ScaleX (Shape.Fill).(GradientBrush.GradientStops)[1].Offset";
        match word(self.rng, paths) {
            // A size that feeds itself never settles, so no two loads would have to agree on it.
            "ActualWidth" if !self.is_wild => "MinWidth",
            path => path,
        }
    }

    pub fn extension(&mut self) -> String {
        let (key, path) = (self.rng.u8(..4), self.property_path());
        match self.rng.u8(..8) {
            0 | 1 => format!("{{StaticResource k{key}}}"),
            2 => format!("{{DynamicResource k{key}}}"),
            3 => format!("{{Binding {path}, ElementName=n{key}}}"),
            4 => format!(
                "{{Binding {path}, RelativeSource={{RelativeSource AncestorType=Grid}}, StringFormat='{{}}{{0:N{key}}}'}}"
            ),
            5 => format!("{{Binding Path={path}, FallbackValue={key}}}"),
            6 => format!("{{TemplateBinding {}}}", word(self.rng, "Width Content Background Padding")),
            _ => "{x:Null}".into(),
        }
    }

    pub fn value(&mut self, kind: Kind) -> String {
        let text = match kind {
            _ if self.rng.u8(..12) == 0 => self.extension(),
            Kind::Enum(enumeration) => pick(self.rng, &enumeration.values).into(),
            Kind::Bool | Kind::NullableBool => word(self.rng, "True False").into(),
            Kind::Color | Kind::Brush => word(self.rng, "Red #08F #80FFC000 Transparent sc#1,0.5,0,0").into(),
            Kind::Thickness => self.numbers(&[1, 2, 4]),
            Kind::CornerRadius => self.numbers(&[1, 4]),
            Kind::Point | Kind::Size => self.numbers(&[2]),
            Kind::Rect => self.numbers(&[4]),
            Kind::Matrix | Kind::Transform => self.numbers(&[6]),
            Kind::Points | Kind::Numbers => self.numbers(&[2, 4, 8]),
            Kind::GridLength => self.number() + word(self.rng, " *"),
            Kind::Geometry | Kind::Figures => self.path_data(),
            Kind::Time | Kind::Duration | Kind::KeyTime | Kind::Repeat => {
                word(self.rng, "0:0:0 0:0:0.5 0:0:2 Forever 3x 50% Paced").into()
            }
            Kind::Type => word(self.rng, "Button Control TextBlock ListBoxItem Border").into(),
            Kind::Property => word(self.rng, "Width Background Template Style Margin IsEnabled FontSize").into(),
            Kind::Int | Kind::Count if !self.is_wild => self.rng.u8(..4).to_string(),
            _ if kind.is_numeric() => self.number(),
            Kind::Object(_) | Kind::List(_) | Kind::Binding => self.extension(),
            _ => pick(self.rng, &["Some words to wrap", "7", "", "語 שלום", "_Key"]).into(),
        };
        if self.is_wild && self.rng.u8(..20) == 0 { mutate(self.rng, &text).replace('\0', "") } else { text }
    }

    /// Common members are chosen far more often than rare ones.
    pub fn member(&mut self, ty: TypeRef) -> Option<&'static Member> {
        let takes_rare = self.rng.u8(..4) == 0;
        let usable = |member: &&Member| {
            !member.is_read_only && !member.is_attached && member.name != "Name" && (takes_rare || !member.is_rare)
        };
        self.rng.choice(ty.members().filter(usable).collect::<Vec<_>>())
    }

    fn derived(&mut self, base: &str) -> Option<TypeRef> {
        let base = match base {
            "UIElement" | "Object" => {
                word(self.rng, "Grid Canvas StackPanel Panel Border Shape TextBlock UIElement Control")
            }
            other => other,
        };
        self.rng.choice(schema().types().filter(|ty| !ty.is_abstract && ty.is(base)).collect::<Vec<_>>())
    }

    /// An element of a type that derives from `base`.
    pub fn element(&mut self, base: &str, more_attributes: &str) -> String {
        let Some(ty) = self.derived(base).filter(|_| self.budget > 0) else { return String::new() };
        self.budget -= 1;
        let (mut attributes, mut children, mut used) = (more_attributes.to_owned(), String::new(), Vec::new());
        if ty.is_visual() && self.rng.bool() {
            attributes += &format!(" x:Name=\"n{}\"", self.budget);
            let placing = word(self.rng, "Grid.Row Grid.Column Grid.RowSpan Canvas.Left Canvas.Top Panel.ZIndex");
            attributes += &format!(" {placing}=\"{}\"", edit::escape_attribute(&self.value(Kind::Count)));
        }
        if ty.is("Timeline") {
            attributes += &format!(
                " Storyboard.TargetName=\"n{}\" Storyboard.TargetProperty=\"{}\"",
                self.rng.u8(..30),
                self.property_path()
            );
        }
        for _ in 0..self.rng.usize(1..7) {
            let Some(member) = self.member(ty).filter(|member| !used.contains(&member.name)) else { continue };
            used.push(member.name);
            match member.kind.element_type().filter(|_| self.rng.u8(..3) > 0) {
                Some(_) if ty.content().is_some_and(|content| content.name == member.name) => {}
                Some(_) => {
                    children += &format!("<{0}.{1}>{2}</{0}.{1}>", ty.name, member.name, self.items(member.kind))
                }
                None => {
                    attributes += &format!(" {}=\"{}\"", member.name, edit::escape_attribute(&self.value(member.kind)))
                }
            }
        }
        children.extend(ty.content().map(|content| self.items(content.kind)));
        format!("\n<{0}{attributes}>{children}</{0}>", ty.name)
    }

    fn items(&mut self, kind: Kind) -> String {
        let base = kind.element_type().or((kind == Kind::Any).then_some("UIElement"));
        let count = if matches!(kind, Kind::List(_)) { self.rng.usize(..4) } else { 1 };
        (0..count).filter_map(|_| Some(self.element(base?, ""))).collect()
    }

    pub fn document(&mut self) -> String {
        let (rest, mut resources) = (self.budget, String::new());
        for key in 0..4 {
            self.budget = 5;
            let base = word(self.rng, "Brush Brush Style ControlTemplate DataTemplate Storyboard Transform Geometry");
            resources += &self.element(base, &format!(" x:Key=\"k{key}\""));
        }
        self.budget = rest;
        let content: String = (0..4).map(|_| self.element("UIElement", "")).collect();
        let declarations = format!("xmlns=\"{}\" xmlns:x=\"{}\"", namespaces::PRESENTATION, namespaces::XAML);
        format!(
            "<Grid {declarations} Width=\"200\" Height=\"150\">\n<Grid.Resources>{resources}</Grid.Resources>{content}\n</Grid>"
        )
    }
}
