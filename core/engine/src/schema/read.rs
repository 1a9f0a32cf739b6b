//! Reads the schema's text, whose format `assets/schema/README.md` describes.
//! The text is ours, so a fault in it is a bug and panics.

use rustc_hash::FxHashMap;

use super::{Category, Dialects, EnumType, Event, Family, Kind, LayoutKind, Member, Prop, Schema, Type};
use crate::Value;

pub(super) fn schema() -> Schema {
    let mut reader = Reader {
        schema: Schema {
            types: Vec::new(),
            by_name: FxHashMap::default(),
            enums: FxHashMap::default(),
            first_members: FxHashMap::default(),
            inherited: Vec::new(),
        },
        open: None,
        first_by_name: FxHashMap::default(),
        event_arguments: FxHashMap::default(),
    };
    for line in xamlet_assets::SCHEMA.iter().flat_map(|file| file.lines()) {
        reader.line(line);
    }
    reader.close_type();
    reader.schema
}

struct Reader {
    schema: Schema,
    open: Option<Type>,
    first_by_name: FxHashMap<&'static str, Member>,
    event_arguments: FxHashMap<&'static str, &'static str>,
}

fn split_off(word: &'static str, separator: char) -> (&'static str, Option<&'static str>) {
    word.split_once(separator).map_or((word, None), |(head, tail)| (head, Some(tail)))
}

impl Reader {
    fn line(&mut self, line: &'static str) {
        let mut words = line.split_ascii_whitespace();
        match words.next() {
            None | Some("#") => {}
            Some("events") => words.for_each(|word| self.event(word)),
            Some("attached") => words.for_each(|word| self.member(word, None)),
            Some(category) if line.starts_with(' ') => {
                let category = Category::named(category).expect("a category");
                words.for_each(|word| self.member(word, Some(category)));
            }
            Some("enum") => {
                let name = words.next().expect("a name");
                self.schema.enums.insert(name, Box::leak(Box::new(EnumType { name, values: words.collect() })));
            }
            Some("animations") => self.animations(&words.collect::<Vec<_>>()),
            Some(name) => self.open_type(name, words),
        }
    }

    fn animations(&mut self, words: &[&str]) {
        let (name, kind) = (words[0], words[1]);
        let dialects = words.iter().find(|word| word.starts_with("in=")).unwrap_or(&"");
        let mut text = format!(
            "{name}KeyFrame < KeyFrame abstract content=Value\n Common Value:{kind}\n\
             Discrete{name}KeyFrame < {name}KeyFrame {dialects}\n\
             {name}AnimationUsingKeyFrames < AnimationTimeline content=KeyFrames {dialects}\n\
             \x20Misc KeyFrames:[{name}KeyFrame]!r\n"
        );
        if !words.contains(&"discrete") {
            text += &format!(
                "Linear{name}KeyFrame < {name}KeyFrame {dialects}\n\
                 Spline{name}KeyFrame < {name}KeyFrame {dialects}\n Common KeySpline:Numbers=0,0,1,1\n\
                 Easing{name}KeyFrame < {name}KeyFrame {dialects}\n Common EasingFunction:EasingFunctionBase\n\
                 {name}Animation < AnimationTimeline {dialects}\n Common From:{kind} To:{kind} By:{kind} EasingFunction\n"
            );
        }
        text.leak().lines().for_each(|line| self.line(line));
    }

    fn open_type(&mut self, name: &'static str, words: impl Iterator<Item = &'static str>) {
        self.close_type();
        let mut words = words.peekable();
        let base = words.next_if_eq(&"<").and_then(|_| words.next()).map(|base| self.schema.by_name[base]);
        let mut ty = Type::deriving(split_off(name, '@').0, base);
        ty.family = match ty.name {
            "UIElement" => Family::Element,
            "ContentElement" => Family::TextElement,
            "Style" | "SetterBase" | "TriggerBase" | "FrameworkTemplate" | "VisualStateGroup" => Family::Deferred,
            _ => ty.family,
        };
        for word in words {
            match split_off(word, '=') {
                ("abstract", None) => ty.is_abstract = true,
                ("open", None) => ty.is_open = true,
                ("collection", None) => ty.is_collection = true,
                ("in", Some(letters)) => ty.dialects = Dialects::from_letters(letters),
                ("toolbox", group) => ty.toolbox = group,
                ("content", member) => ty.content = member,
                ("container", container) => ty.container = container,
                ("layout", Some(kind)) => ty.layout = LayoutKind::named(kind).expect("a kind of layout"),
                ("value", Some(kind)) => ty.text_value = Kind::named(kind),
                _ => panic!("unknown option {word} of {name}"),
            }
        }
        self.open = Some(ty);
    }

    fn close_type(&mut self) {
        let Some(ty) = self.open.take() else { return };
        let ty: &'static Type = Box::leak(Box::new(ty));
        let schema = &mut self.schema;
        schema.types.push(ty);
        let first = *schema.by_name.entry(ty.name).or_insert(ty);
        if first != ty {
            first.namesake.get_or_init(|| ty);
        }
        for member in &ty.own_members {
            schema.first_members.entry(member.prop).or_insert(member);
            let index = member.prop.0 as usize;
            schema.inherited.resize(schema.inherited.len().max(index + 1), false);
            schema.inherited[index] |= member.inherits;
        }
    }

    fn kind(&self, word: &'static str) -> Kind {
        let list = word.strip_prefix('[').map(|item| Kind::List(item.trim_end_matches(']')));
        let enumeration = || self.schema.enumeration(word).map(Kind::Enum);
        list.or_else(|| Kind::named(word)).or_else(enumeration).unwrap_or(Kind::Object(word))
    }

    /// `category` is `None` for an attached member.
    fn member(&mut self, word: &'static str, category: Option<Category>) {
        let (word, flags) = split_off(word, '!');
        let (word, default) = split_off(word, '=');
        let (name, kind) = split_off(word, ':');
        let flags = flags.unwrap_or("");
        let earlier = self.first_by_name.get(name).filter(|_| kind.is_none() && category.is_some());
        let is_question = ["Is", "Are", "Can", "Has", "Allow", "Accepts", "Show"].iter().any(|start| {
            name.strip_prefix(start)
                .is_some_and(|rest| rest.starts_with(|next: char| next.is_uppercase() || next == 's'))
        });
        let guessed = if is_question { Kind::Bool } else { Kind::Any };
        let kind = kind.map(|kind| self.kind(kind)).or(earlier.map(|earlier| earlier.kind)).unwrap_or(guessed);
        let default = match (default, earlier) {
            (Some(text), _) => Value::parse(kind, &text.replace('_', " ")).expect("a valid default"),
            (None, Some(earlier)) => earlier.default.clone(),
            (None, None) if kind == Kind::Bool => Value::Bool(false),
            (None, None) if kind == Kind::Text => Value::text(""),
            (None, None) => Value::Null,
        };
        let flag = |letter: char, read: fn(&Member) -> bool| flags.contains(letter) || earlier.is_some_and(read);
        let ty = self.open.as_mut().expect("a type before its members");
        let member = Member {
            prop: if category.is_some() { Prop::new(name) } else { Prop::new(&format!("{}.{name}", ty.name)) },
            name,
            owner: ty.name,
            kind,
            default,
            category: category.unwrap_or(if ty.name == "Panel" || ty.base.is_some_and(|base| base.name == "Panel") {
                Category::Layout
            } else {
                Category::Miscellaneous
            }),
            dialects: Dialects::from_letters(flags),
            is_attached: category.is_none(),
            is_attachable: flag('a', |member| member.is_attachable),
            is_rare: flag('r', |member| member.is_rare),
            is_read_only: flag('o', |member| member.is_read_only),
            inherits: flag('i', |member| member.inherits),
            paints_only: flag('p', |member| member.paints_only),
            holds_elements: flag('v', |member| member.holds_elements),
        };
        if category.is_some() {
            self.first_by_name.entry(name).or_insert_with(|| member.clone());
        }
        ty.own_members.push(member);
    }

    fn event(&mut self, word: &'static str) {
        let (word, flags) = split_off(word, '!');
        let (name, arguments) = split_off(word, ':');
        let first = *self.event_arguments.entry(name).or_insert(arguments.unwrap_or("RoutedEventArgs"));
        let event = Event {
            name,
            arguments: arguments.unwrap_or(first),
            dialects: Dialects::from_letters(flags.unwrap_or("")),
        };
        self.open.as_mut().expect("a type before its events").own_events.push(event);
    }
}
