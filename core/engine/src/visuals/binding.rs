//! Evaluates bindings as far as they can be without the application's code.

use std::sync::Arc;

use super::string_format::format;
use super::{Draft, Scope, VisualId, Visuals};
use crate::choices::{BindingMode, Visibility};
use crate::controls::StandardCommand;
use crate::expression::BindingSource;
use crate::{Binding, Expression, ExpressionKind, Kind, Object, Prop, Properties, Severity, Step, TypeRef, Value, p};

fn hint_for(steps: &[Step], otherwise: &str) -> Value {
    let names: Vec<_> = steps.iter().filter_map(Step::property).map(|prop| prop.name()).collect();
    Value::Unknown(names.last().copied().unwrap_or(otherwise).into())
}

/// What a data provider or a view stands for.
pub(super) fn provided(value: Value) -> Value {
    let Value::Object(object) = &value else { return value };
    match (object.ty.platform().name, object.get(p::Document)) {
        ("XmlDataProvider", Value::Xml(document)) if object.word(p::XPath).is_empty() => Value::Xml(document.clone()),
        ("XmlDataProvider", Value::Xml(document)) => Value::List(document.select(object.word(p::XPath)).into()),
        ("CollectionViewSource", _) if object.local(p::Source).is_some() => provided(object.get(p::Source).clone()),
        ("XmlDataProvider" | "ObjectDataProvider" | "CollectionViewSource", _) => Value::Unknown("Item".into()),
        _ => value,
    }
}

/// A converter is code. What is known is that one of the platform's, or else whatever its name admits.
fn convert(value: Value, converter: &Value, binding: &Object, kind: Kind) -> Option<Value> {
    let name = match (converter, binding.local(p::Converter)) {
        (Value::Object(object), _) => object.ty.name.to_lowercase(),
        (Value::Unknown(name), _) => name.to_lowercase(),
        _ => String::new(),
    };
    let inverts = ["invers", "invert", "negat", "revers"].iter().any(|word| name.contains(word));
    let shown = |is_shown: bool| Some(Visibility::of(is_shown != inverts).into());
    let is_visibility = name.contains("visib") || matches!(kind, Kind::Enum(ty) if ty.name == "Visibility");
    match value {
        Value::Unknown(_) => Some(value),
        Value::Number(index) if name == "alternationconverter" => {
            let values = converter.as_object()?.get(p::Values).items();
            values.get(index as usize % values.len().max(1)).cloned()
        }
        Value::Bool(flag) if is_visibility => shown(flag),
        Value::Null if is_visibility => shown(false),
        Value::Text(text) if is_visibility => shown(!text.is_empty() && !text.eq_ignore_ascii_case("false")),
        Value::Null if name.contains("isnull") => Some(Value::Bool(true)),
        _ if name.contains("isnull") => Some(Value::Bool(false)),
        Value::Bool(flag) => Some(Value::Bool(flag != inverts)),
        Value::Text(text) if name.contains("upper") => Some(Value::text(&text.to_uppercase())),
        Value::Text(text) if name.contains("lower") => Some(Value::text(&text.to_lowercase())),
        Value::Null => None,
        value => Some(value),
    }
}

impl Visuals {
    /// The property of another element that a change made by the user is passed on to, through a binding.
    pub(crate) fn bound_source(&self, id: VisualId, prop: Prop) -> Option<(VisualId, Prop)> {
        let setting = self.get(id)?.setting(prop)?;
        let expression = setting.expression.as_ref()?;
        let ExpressionKind::Binding(binding) = &expression.kind else { return None };
        let writes_back = match binding.settings.choice(p::Mode) {
            BindingMode::Default => {
                self.platform().values.binds_both_ways || setting.origin.is_some_and(|origin| origin.file.is_theme())
            }
            BindingMode::TwoWay | BindingMode::OneWayToSource => true,
            BindingMode::OneWay | BindingMode::OneTime => false,
        };
        let mut draft = Draft::of_settled(self, id);
        draft.single_binding(binding, expression, Kind::Any);
        let is_direct = |(_, read): &(VisualId, Prop)| binding.path.last_property() == Some(*read);
        if writes_back && binding.settings.local(p::Converter).is_none() {
            draft.out.reads.last().copied().filter(is_direct)
        } else {
            None
        }
    }
}

impl Draft<'_> {
    pub(super) fn bind(&mut self, binding: &Binding, expression: &Expression, kind: Kind) -> Option<Value> {
        let settings = &binding.settings;
        let setting =
            |draft: &mut Self, prop, kind| settings.local(prop).and_then(|written| draft.evaluate(written, kind));
        let value = match settings.ty.platform().name {
            "MultiBinding" => self.multi_binding(settings, kind),
            "PriorityBinding" => {
                let values = self.inner_values(settings);
                values
                    .iter()
                    .flatten()
                    .find(|value| !matches!(value, Value::Unknown(_)))
                    .or(values.iter().flatten().next())
                    .cloned()
            }
            _ => self.single_binding(binding, expression, kind).and_then(|value| match settings.local(p::Converter) {
                Some(_) => convert(value, &setting(self, p::Converter, Kind::Any).unwrap_or_default(), settings, kind),
                None => Some(value),
            }),
        };
        match value {
            None => setting(self, p::FallbackValue, kind),
            Some(Value::Unknown(_)) if settings.local(p::FallbackValue).is_some() => {
                setting(self, p::FallbackValue, kind)
            }
            Some(Value::Null) => setting(self, p::TargetNullValue, kind).or(Some(Value::Null)),
            Some(value)
                if kind == Kind::Text
                    && settings.ty.name != "MultiBinding"
                    && !settings.word(p::StringFormat).is_empty() =>
            {
                Some(Value::text(&format(settings.word(p::StringFormat), &[value])))
            }
            value => value,
        }
    }

    fn inner_values(&mut self, settings: &Object) -> Vec<Option<Value>> {
        let inner = settings.get(p::Bindings).items().iter();
        inner
            .map(|binding| match binding {
                Value::Expression(expression) => match &expression.kind {
                    ExpressionKind::Binding(binding) => self.bind(binding, expression, Kind::Any),
                    _ => None,
                },
                _ => None,
            })
            .collect()
    }

    fn multi_binding(&mut self, settings: &Object, kind: Kind) -> Option<Value> {
        let values = self.inner_values(settings);
        match settings.word(p::StringFormat) {
            "" => values
                .into_iter()
                .next()
                .flatten()
                .filter(|value| matches!(kind, Kind::Text | Kind::Any) && !matches!(value, Value::Visual(_))),
            pattern => Some(Value::text(&format(
                pattern,
                &values.into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>(),
            ))),
        }
    }

    fn single_binding(&mut self, binding: &Binding, expression: &Expression, kind: Kind) -> Option<Value> {
        let mut steps = &binding.path.steps[..];
        let data_context = |draft: &Self| match draft.get(p::DataContext) {
            Value::Null => Value::Unknown("Binding".into()),
            known => known.clone(),
        };
        let source = match &binding.source {
            BindingSource::DataContext => data_context(self),
            BindingSource::Explicit => {
                self.evaluate(binding.settings.get(p::Source), Kind::Any).unwrap_or(Value::Unknown("Binding".into()))
            }
            BindingSource::Itself => Value::Visual(self.id),
            BindingSource::TemplatedParent => Value::Visual(self.templated_parent()?),
            BindingSource::PreviousData => return None,
            BindingSource::Ancestor { ty, level } => {
                self.ancestor(*ty, *level).map_or(Value::Unknown("Binding".into()), Value::Visual)
            }
            BindingSource::Element(name) => self.element_named(name).or_else(|| {
                let is_certain = self.scope == Scope::Document && self.visual.is_written;
                let severity = if is_certain { Severity::Warning } else { Severity::Note };
                self.report(expression, severity, format!("No element here is named {name}"));
                None
            })?,
            BindingSource::Compiled => {
                match binding.path.first_property().and_then(|first| self.element_named(&first.name().into())) {
                    Some(element) => {
                        steps = &steps[1..];
                        element
                    }
                    None => match self.scope {
                        Scope::Class(host) => Value::Visual(host),
                        _ => data_context(self),
                    },
                }
            }
        };
        let source = self.select_xml(provided(source), binding.settings.word(p::XPath), kind)?;
        // In a control's template, a property that nobody set is most likely empty, and no hint is wanted.
        let is_plumbing = matches!(source, Value::Visual(_)) && self.scope != Scope::Document && steps.len() == 1;
        match steps.iter().try_fold(source, |value, step| self.follow(value, step)) {
            None | Some(Value::Unknown(_)) if is_plumbing && self.plumbs_nothing(binding) => Some(Value::Null),
            None => Some(hint_for(steps, "Binding")),
            Some(Value::Unknown(hint)) if steps.is_empty() => Some(Value::Unknown(hint)),
            value => value,
        }
    }

    /// Whether the one step of a binding to an element finds no value at all, as against a hint.
    fn plumbs_nothing(&self, binding: &Binding) -> bool {
        let source = if matches!(binding.source, BindingSource::Itself) {
            Some(self.id)
        } else {
            self.out.reads.last().map(|read| read.0)
        };
        let value = source.and_then(|id| Some(self.visuals.get(id)?.get(binding.path.last_property()?)));
        !matches!(value, Some(Value::Unknown(_)))
    }

    fn select_xml(&self, source: Value, xpath: &str, kind: Kind) -> Option<Value> {
        if xpath.is_empty() {
            return Some(source);
        }
        let Some(Value::Xml(node)) = source.items().first() else {
            return Some(Value::Unknown(xpath.rsplit(['/', '@']).next().unwrap_or(xpath).into()));
        };
        let found = node.select(xpath);
        if found.len() > 1 && kind == Kind::Any { Some(Value::List(found.into())) } else { found.into_iter().next() }
    }

    /// `None` where only the running application could tell.
    fn follow(&mut self, value: Value, step: &Step) -> Option<Value> {
        match (&value, step) {
            (Value::Null, _) => matches!(self.scope, Scope::Template(_)).then_some(Value::Null),
            (Value::Visual(id), Step::Property(prop)) => {
                let found = self.read_custom(*id, *prop);
                let source = self.visuals.get(*id)?;
                let is_the_applications = match *prop {
                    p::DataContext => true,
                    p::SelectedItem | p::SelectedValue => source.setting(p::ItemsSource).is_some(),
                    _ => !source.ty().declares(*prop),
                };
                (!found.is_null() || !is_the_applications).then_some(found)
            }
            (Value::Xml(node), Step::Property(prop)) => match prop.name() {
                "InnerText" | "Value" | "InnerXml" => Some(Value::text(&node.text())),
                "Name" | "LocalName" => Some(Value::text(node.name())),
                _ => None,
            },
            (Value::Text(_), Step::Property(p::Text)) if let Some(command) = StandardCommand::named(&value) => {
                Some(Value::text(command.text))
            }
            (Value::Text(_), Step::Property(prop)) if ["Value", "InnerText"].contains(&prop.name()) => Some(value),
            (Value::Object(view), Step::Property(p::View)) if view.ty.is("CollectionViewSource") => {
                Some(provided(value))
            }
            // A list stands for its current item.
            _ => value.step(step).or_else(|| match &value {
                Value::List(items) => items.first()?.step(step),
                Value::Object(list) => list.local(p::Items)?.items().first()?.step(step),
                _ => None,
            }),
        }
    }

    pub(super) fn element_named(&mut self, name: &Arc<str>) -> Option<Value> {
        let Some(named) = self.visuals.find_name(self.scope, name).into_iter().next() else {
            self.out.awaited.push(name.clone());
            return None;
        };
        self.out.reads.push((named.visual, named.path.first().and_then(Step::property).unwrap_or(p::Name)));
        self.visuals.value_at(named.visual, &named.path)
    }

    fn ancestor(&self, ty: Option<TypeRef>, level: usize) -> Option<VisualId> {
        // Owners are known before layout is; a control's parts stand between it and its content only visually.
        let ancestors = self.visuals.self_and_owners(self.id).skip(1);
        let is_it = |id: &VisualId| {
            let (visual, Some(ty)) = (&self.visuals[*id], ty) else { return true };
            // The root's own class is the type of its x:Class.
            visual.ty().derives_from(ty)
                || visual.owner.is_none() && ty.is_custom && ty.platform() == visual.ty().platform()
        };
        ancestors.filter(is_it).nth(level - 1)
    }
}
