//! Plausible data for a screen, worked out from its bindings and from the names in them.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};
use xamlet_editing::{Document, markup, references};
use xamlet_engine::{Kind, PropertyPath, Step};
use xamlet_syntax::Element;
use xamlet_syntax::markup::{self as extensions, Markup};

const ITEMS: usize = 5;
/// Lists within lists multiply, so inner ones are shorter and then empty.
const MAX_LIST_DEPTH: usize = 3;
/// A template that uses itself, or a long chain of them, is followed no further.
const MAX_TEMPLATE_DEPTH: usize = 3;
const OTHER_SOURCES: [&str; 4] = ["ElementName", "Source", "RelativeSource", "XPath"];

/// What a binding's target asks of its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Want {
    Words,
    /// A flag that hides something when it is false.
    Shown,
    Flag,
    Share,
    Color,
}

#[derive(Default)]
struct Shape {
    want: Option<Want>,
    fields: BTreeMap<&'static str, Shape>,
    item: Option<Box<Shape>>,
}

impl Shape {
    fn at(&mut self, path: &PropertyPath) -> &mut Self {
        path.steps.iter().fold(self, |shape, step| match step {
            Step::Property(prop) => shape.fields.entry(prop.name()).or_default(),
            _ => shape.item.get_or_insert_default(),
        })
    }

    fn value(&self, name: &str, row: usize, lists: usize) -> Option<Json> {
        if let Some(item) = &self.item {
            let count = if lists == 0 { ITEMS } else { MAX_LIST_DEPTH.saturating_sub(lists) };
            let name = name.strip_suffix("ies").map_or(name.trim_end_matches('s').into(), |stem| format!("{stem}y"));
            let rows = (0..count).map(|index| row * count + index);
            let item = |row| item.value(&name, row, lists + 1).unwrap_or_else(|| words(&name, row, true));
            return Some(rows.map(item).collect());
        }
        let fields = self.fields.iter().filter_map(|(name, it)| Some((name.to_string(), it.value(name, row, lists)?)));
        let fields: serde_json::Map<_, _> = fields.collect();
        if !fields.is_empty() {
            return Some(fields.into());
        }
        Some(match self.want? {
            Want::Words => words(name, row, lists > 0),
            Want::Shown => true.into(),
            Want::Flag => (row % 3 != 1).into(),
            Want::Share => [64, 28, 85, 47, 12][row % 5].into(),
            Want::Color => ["#4F46E5", "#0EA5E9", "#10B981", "#F59E0B", "#EC4899"][row % 5].into(),
        })
    }
}

/// The last words of names, and values that go with them.
const VOCABULARY: [(&str, &str); 15] = [
    ("firstname", "Maya|Jonas|Amara|Theo|Lena"),
    ("lastname surname", "Ortega|Lindqvist|Okafor|Marchetti|Novak"),
    ("filename file path", "Budget.xlsx|Notes.txt|Cover.png|Contract.pdf|Talk.pptx"),
    ("productname product", "Desk lamp|Notebook|Travel mug|Backpack|Wall clock"),
    ("companyname company", "Harbour Supplies|Blue Fern Studio|Hilltop Foods|Oak and Iron|Lantern Books"),
    ("name author customer owner user artist", "Maya Ortega|Jonas Lindqvist|Amara Okafor|Theo Marchetti|Lena Novak"),
    ("email mail", "maya@example.com|jonas@example.com|amara@example.com|theo@example.com|lena@example.com"),
    ("phone mobile", "555-0142|555-0178|555-0113|555-0196|555-0125"),
    ("address street", "14 Mill Lane|220 Harbour Road|7 Orchard Row|58 Station Street|3 Chapel Yard"),
    ("city town location", "Lisbon|Uppsala|Lagos|Turin|Brno"),
    ("country", "Portugal|Sweden|Nigeria|Italy|Czechia"),
    ("date created updated modified day", "12 Mar 2025|4 Apr 2025|29 May 2025|17 Jun 2025|2 Sep 2025"),
    ("status state", "Active|Pending|Done|Active|On hold"),
    ("title subject heading", "Spring launch|Quarterly review|Office move|New price list|Summer fair"),
    (
        "description summary message comment note notes body details",
        "Ready for a last look before Friday.|Waiting for the new figures.|Moved to the second week of May.|\
         Approved, with two small changes.|Needs a shorter opening.",
    ),
];

fn words(name: &str, row: usize, is_in_list: bool) -> Json {
    let lower = name.to_lowercase();
    let last_word = name[name.rfind(char::is_uppercase).unwrap_or(0)..].to_lowercase();
    let is_any = |ends: &str| ends.split(' ').any(|end| last_word == end || end.len() > 6 && lower.ends_with(end));
    if is_any("price cost amount total balance salary revenue") {
        return [24.5, 129.0, 8.75, 56.2, 310.0][row % 5].into();
    } else if is_any("count quantity age number score year size stock") {
        return ([34, 27, 52, 41, 19][row % 5] + if last_word == "year" { 1970 } else { 0 }).into();
    } else if last_word == "id" {
        return (1001 + row).into();
    }
    match VOCABULARY.iter().find(|(ends, _)| is_any(ends)).and_then(|(_, values)| values.split('|').nth(row % 5)) {
        Some(value) => value.into(),
        None if is_in_list => format!("{} {}", spaced(name), row + 1).into(),
        None => spaced(name).into(),
    }
}

/// `OrderNumber` as `Order number`.
fn spaced(name: &str) -> String {
    let mut text = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && text.ends_with(char::is_lowercase) {
            text.push(' ');
            text.extend(letter.to_lowercase());
        } else {
            text.push(letter);
        }
    }
    text
}

/// The path of a binding that reads the DataContext.
fn bound_path(value: &str) -> Option<PropertyPath> {
    let Markup::Extension(binding) = extensions::parse(value).ok()? else { return None };
    let is_binding = matches!(xamlet_syntax::split_name(&binding.name).1, "Binding" | "Bind");
    (is_binding && OTHER_SOURCES.iter().all(|source| binding.named(source).is_none())).then_some(())?;
    PropertyPath::parse(binding.primary("Path").and_then(|path| path.value.as_text()).unwrap_or("")).ok()
}

/// The template of this file that an attribute refers to.
fn template_named_by<'t>(element: Element<'t>, property: &str) -> Option<Element<'t>> {
    let value = element.attribute(property)?.value_span();
    let mut own = references::within(element).take_while(|reference| reference.element == element);
    let reference = own.find(|reference| reference.is_to_resource() && value.contains(&reference.span.start))?;
    reference.resource().filter(|found| markup::is_template(*found))
}

struct Survey<'d> {
    document: &'d Document,
}

impl Survey<'_> {
    fn want(&self, element: Element, property: &str, value: &str) -> Option<Want> {
        let kind = self.document.type_of(element.id())?.member(property).map(|member| member.kind);
        match (property, kind) {
            ("Text" | "Content" | "Header" | "Title" | "ToolTip" | "Binding" | "DisplayMemberBinding", _) => {
                Some(if element.local_name().contains("CheckBoxColumn") { Want::Flag } else { Want::Words })
            }
            // What a converter takes cannot be known, except for the usual one that hides things.
            ("Visibility", _) if value.contains("Converter") => Some(Want::Shown),
            _ if value.contains("Converter") => None,
            ("Value", Some(Kind::Number)) => Some(Want::Share),
            ("IsEnabled", _) => Some(Want::Shown),
            ("IsChecked" | "IsOn", _) => Some(Want::Flag),
            (_, Some(Kind::Brush | Kind::Color)) => Some(Want::Color),
            _ => None,
        }
    }

    fn visit(&self, element: Element, mut shape: &mut Shape, depth: usize) {
        let bound = |name| bound_path(&markup::attribute(element, name)?);
        if element.local_name().ends_with(".Resources") {
            return;
        } else if element.parent().is_some()
            && let Some(path) = bound("DataContext")
        {
            shape = shape.at(&path);
        }
        if element.local_name() == "Binding" && OTHER_SOURCES.iter().all(|name| element.attribute(name).is_none()) {
            let path = markup::attribute(element, "Path").and_then(|path| PropertyPath::parse(&path).ok());
            path.iter().for_each(|path| _ = shape.at(path).want.get_or_insert(Want::Words));
        }
        for attribute in element.attributes() {
            let value = attribute.value();
            if let Some((path, want)) = bound_path(&value).zip(self.want(element, attribute.name(), &value)) {
                let known = &mut shape.at(&path).want;
                *known = Some(want).max(*known);
            }
        }
        let source = bound("ItemsSource");
        let is_for_items = |child: &Element| {
            let property = child.as_property().map_or("", |(_, property)| property);
            source.is_some() && ["ItemTemplate", "ItemContainerStyle", "Columns", "View"].contains(&property)
        };
        let keyed = |name| if depth < MAX_TEMPLATE_DEPTH { template_named_by(element, name) } else { None };
        keyed("CellTemplate").into_iter().for_each(|template| self.visit(template, shape, depth + 1));
        element.children().filter(|child| !is_for_items(child)).for_each(|child| self.visit(child, shape, depth));
        let Some(source) = &source else { return };
        let item = shape.at(source).item.get_or_insert_default();
        element.children().filter(is_for_items).for_each(|child| self.visit(child, item, depth));
        keyed("ItemTemplate").into_iter().for_each(|template| self.visit(template, item, depth + 1));
        let shown = markup::attribute(element, "DisplayMemberPath").and_then(|path| PropertyPath::parse(&path).ok());
        shown.iter().for_each(|path| item.at(path).want = Some(Want::Words));
    }
}

/// A screen with no bindings gets a few fields to start from.
pub fn make_up(document: &Document) -> Json {
    let mut shape = Shape::default();
    Survey { document }.visit(document.tree().root(), &mut shape, 0);
    shape.value("Items", 0, 0).filter(|data| data.is_object() || data.is_array()).unwrap_or_else(|| {
        let word = |name, row| words(name, row, true);
        let person = |row| json!({"Name": word("Name", row), "Email": word("Email", row), "IsActive": row % 3 != 1});
        let people: Json = (0..ITEMS).map(person).collect();
        json!({"Title": word("Title", 0), "Description": word("Description", 0), "Progress": 64, "People": people})
    })
}
