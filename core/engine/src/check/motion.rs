//! Follows an animation's property path as WPF does when its storyboard begins: first by the types in the text, and
//! then by the values on screen.

use rustc_hash::FxHashMap;
use xamlet_syntax::NodeId;

use super::model::{Item, Text, Thing};
use super::values::{Slot, with_article};
use super::{Checker, descends, is_sure};
use crate::schema::MemberFacts;
use crate::{Kind, Member, Object, Prop, Properties, Severity, Source, Step, TypeRef, Value, VisualId, p, schema};

#[derive(Clone, Copy)]
enum Turn<'m> {
    Plain(&'m str),
    /// `(Owner.Name)`, which WPF takes on any dependency object. `None` for a property that is not WPF's.
    Owned(Option<&'static Member>),
    Index(usize),
}

pub(super) struct Course<'m> {
    animation: Thing<'m>,
    target_name: Option<&'m Text<'m>>,
    path: &'m Text<'m>,
    turns: Vec<Turn<'m>>,
}

/// Where a path has led so far.
#[derive(Clone)]
pub(super) enum Spot {
    Visual(VisualId),
    /// With the kind of the property that held it, which tells what a text was made into.
    Value(Value, Kind),
    /// An object of which only the type is known.
    Of(TypeRef),
    Unknown,
}

impl<'m> Checker<'m> {
    pub(super) fn course(
        &self,
        animation: Thing<'m>,
        target_name: Option<&'m Text>,
        path: &'m Text,
    ) -> Option<Course<'m>> {
        if let Err(error) = crate::PropertyPath::parse(path.word()) {
            self.error(path.place.clone(), error.0);
            return None;
        }
        let (mut turns, mut rest) = (Vec::new(), path.word());
        while let Some(first) = rest.chars().next() {
            let (turn, after) = match first {
                '.' | ' ' => (None, &rest[1..]),
                '(' => {
                    let (name, after) = rest[1..].split_once(')')?;
                    (Some(self.turn_in_parentheses(animation, name.trim(), path)?), after)
                }
                '[' => {
                    let (index, after) = rest[1..].split_once(']')?;
                    (Some(Turn::Index(index.trim().parse().ok()?)), after)
                }
                _ => {
                    let (name, after) = rest.split_at(rest.find(['.', '(', '[']).unwrap_or(rest.len()));
                    (Some(Turn::Plain(name.trim())), after)
                }
            };
            turns.extend(turn);
            rest = after;
        }
        Some(Course { animation, target_name, path, turns })
    }

    fn turn_in_parentheses(&self, animation: Thing, written: &'m str, path: &Text) -> Option<Turn<'m>> {
        let Some((owner, name)) = written.rsplit_once('.') else { return Some(Turn::Plain(written)) };
        let owner = self.type_named(animation.element(), owner, &path.place)?;
        let member = self.own_member(owner, name, &path.place).member;
        (member.is_some() || owner.wpf.is_none()).then_some(Turn::Owned(member))
    }

    /// Returns false once it has reported something.
    pub(super) fn follow(&self, course: &Course, from: Spot) -> bool {
        let Err((severity, message)) = self.walk(course, from) else { return true };
        self.report(severity, course.path.place.clone(), message, None);
        false
    }

    fn walk(&self, course: &Course, from: Spot) -> Result<(), (Severity, String)> {
        let target = course.target_name.map_or("its element", Text::word);
        let (mut spot, mut came_by) = (from, target.to_owned());
        for (index, turn) in course.turns.iter().enumerate() {
            let refuse =
                |reason: String| Err((self.doubt(course, index > 0), format!("This path leads nowhere: {reason}")));
            if matches!(spot, Spot::Value(Value::Null, _)) && self.type_at(&spot).is_none() {
                return refuse(format!("{came_by} is not set on {target}, so give it a value first"));
            }
            let ty = self.type_at(&spot);
            let member = match *turn {
                Turn::Index(at) => {
                    spot = match &spot {
                        Spot::Value(Value::List(items), _) if at >= items.len() => {
                            return refuse(format!("{came_by} has {} items, so there is no [{at}]", items.len()));
                        }
                        Spot::Value(Value::List(items), _) => Spot::Value(items[at].clone(), Kind::Any),
                        _ => Spot::Unknown,
                    };
                    came_by = format!("{came_by}[{at}]");
                    if index + 1 == course.turns.len() {
                        return refuse(format!("it must end in a property of {came_by}"));
                    }
                    continue;
                }
                Turn::Owned(member) => member,
                Turn::Plain(name) => match ty.and_then(|ty| Some((ty, ty.wpf.map(|_| ty.member(name))?))) {
                    Some((_, Some(member))) if member.wpf.is_some() => Some(member),
                    Some((ty, _)) => {
                        if matches!(spot, Spot::Value(Value::Null, _)) {
                            return refuse(format!(
                                "{came_by} is not set on {target}, so give it a transform with {name} first"
                            ));
                        }
                        if let Some(near) = crate::diagnostic::closest(name, ty.members().map(|member| member.name)) {
                            return refuse(format!("{} lacks {name}; did you mean {near}?", ty.name));
                        }
                        let is_owner = schema().reflected(name).is_some() && index + 1 < course.turns.len();
                        let advice = if is_owner { ". An owner and its property go in parentheses" } else { "" };
                        return refuse(format!("{came_by} is {}, which lacks {name}{advice}", with_article(ty.name)));
                    }
                    None => None,
                },
            };
            if let Some(ty) = ty.filter(|ty| ty.wpf.is_some() && !descends(ty, "DependencyObject")) {
                return refuse(format!(
                    "{came_by} is {}, whose parts cannot be animated one by one",
                    with_article(ty.name)
                ));
            }
            let Some((member, facts)) = member.and_then(|member| Some((member, member.wpf?))) else {
                (spot, came_by) = (Spot::Unknown, String::new());
                continue;
            };
            if index == 0 && course.turns.len() > 1 && !facts.is_dependency() {
                return refuse(format!("{} is no dependency property, so name what it holds instead", member.name));
            }
            let next = self.value_of(&spot, member, facts);
            if index + 1 == course.turns.len() {
                return self.check_end(course, facts, &next);
            }
            (spot, came_by) = (next, member.name.to_owned());
        }
        Ok(())
    }

    /// What the code-behind mentions, it may have changed by the time that the storyboard begins.
    fn doubt(&self, course: &Course, depends_on_values: bool) -> Severity {
        let mentions_target = course.target_name.is_none_or(|name| self.code_behind_has(name.word()));
        let mentions_property = course.turns.iter().any(|turn| match turn {
            Turn::Plain(name) => self.code_behind_has(name),
            Turn::Owned(member) => member.is_some_and(|member| self.code_behind_has(member.name)),
            Turn::Index(_) => false,
        });
        if depends_on_values && mentions_target && mentions_property { Severity::Note } else { Severity::Error }
    }

    fn type_at(&self, spot: &Spot) -> Option<TypeRef> {
        let ty = match spot {
            Spot::Visual(id) => self.scene[*id].ty(),
            Spot::Of(ty) => ty,
            Spot::Value(Value::Object(object), _) => object.ty,
            Spot::Value(Value::Color(_), Kind::Brush) => schema().reflected("SolidColorBrush")?,
            Spot::Value(Value::Matrix(_) | Value::Null, Kind::Transform) => schema().reflected("MatrixTransform")?,
            Spot::Value(Value::Outline(_), Kind::Geometry) => schema().reflected("StreamGeometry")?,
            _ => return None,
        };
        is_sure(ty).then_some(ty)
    }

    fn value_of(&self, holder: &Spot, member: &Member, facts: &MemberFacts) -> Spot {
        let structure = schema().reflected(facts.value_type).filter(|ty| ty.wpf.is_some_and(|facts| facts.is_struct));
        let unknown = structure.map_or(Spot::Unknown, Spot::Of);
        let value = match holder {
            Spot::Visual(id) => self.base_value(*id, member, facts),
            Spot::Value(Value::Object(object), _) if is_sure(object.ty) => own_value(object, member),
            Spot::Value(..) if self.type_at(holder).is_some() && matches!(member.kind, Kind::List(_)) => {
                Some(Value::List([].into()))
            }
            _ => None,
        };
        match value {
            Some(Value::Visual(id)) => Spot::Visual(id),
            Some(number @ Value::Number(_)) => Spot::Value(number, member.kind),
            Some(Value::Unknown(_) | Value::Expression(_)) | None => unknown,
            Some(_) if structure.is_some() => unknown,
            Some(value) => Spot::Value(value, member.kind),
        }
    }

    /// `None` where the running application's may differ.
    fn base_value(&self, id: VisualId, member: &Member, facts: &MemberFacts) -> Option<Value> {
        let (visual, prop) = (&self.scene[id], member.prop);
        // Namesakes that were registered apart are different properties, as a Border's and a Run's Background are.
        let own = visual.ty().member(member.name).and_then(|own| own.wpf);
        if !member.is_attached
            && !facts.inherits
            && facts.attaches_to.is_none()
            && own.is_none_or(|own| own.registered_by != facts.registered_by)
        {
            return (!visual.ty().is_custom).then(|| member.default.clone());
        }
        let is_made_up = !visual.is_written && visual.templated_parent().is_none() || visual.object().origin.is_none();
        let is_bound = visual.setting(prop).and_then(|setting| setting.expression.as_ref()).is_some_and(|expression| {
            !matches!(expression.kind, crate::ExpressionKind::Resource(_))
                || visual.get(prop).is_null()
                || visual.source(prop) == Source::Default
        });
        let hosts = [Some(id), visual.templated_parent()].into_iter().flatten();
        let mut appliers = hosts.flat_map(|host| self.scene[host].appliers());
        if is_made_up || is_bound || appliers.any(|applier| triggers_set(applier, prop)) {
            return None;
        }
        let has_unread_style = matches!(visual.object().local(p::Style), Some(Value::Expression(_)))
            && visual.get(p::Style).is_null()
            || self.library.application.is_incomplete
            || visual.ty().is_custom;
        let is_themed = visual.ty().is("Control") && member.kind == Kind::Brush;
        match visual.source(prop) {
            Source::Default if has_unread_style || is_themed || facts.inherits => None,
            Source::Default | Source::Style | Source::ParentTemplate | Source::Local | Source::Animation => {
                self.scene.base_value(id, &[Step::Property(prop)])
            }
            _ => None,
        }
    }

    fn check_end(&self, course: &Course, facts: &'static MemberFacts, base: &Spot) -> Result<(), (Severity, String)> {
        let (animation, name) = (course.animation, facts.name);
        if !facts.is_dependency() || facts.is_read_only || facts.forbids_animation {
            return Err((Severity::Error, format!("{name} cannot be animated")));
        }
        let mut bases = animation.ty().into_iter().flat_map(|ty| ty.self_and_wpf_bases());
        let Some(animated) = bases.find_map(|ty| ty.wpf?.name.strip_suffix("AnimationBase")) else { return Ok(()) };
        if animated == "Object" {
            animation
                .held("KeyFrames")
                .filter_map(|frame| frame.value("Value"))
                .for_each(|value| self.check_frame(facts, value));
            return Ok(());
        }
        let is_from_to = animation.ty().is_some_and(|ty| ty.wpf.is_some() && ty.member("By").is_some());
        if animated != facts.value_type && facts.value_type != "Object" {
            let fitting = schema().reflected(&format!("{}Animation", facts.value_type));
            let advice = match (facts.value_type, fitting) {
                ("Brush", _) if animated == "Color" => "animate its Color".to_owned(),
                (_, Some(fitting)) => format!("use {}", with_article(fitting.name)),
                _ => "use an ObjectAnimationUsingKeyFrames".to_owned(),
            };
            let message = format!(
                "{name} is {}, which {} cannot animate: {advice}",
                with_article(facts.value_type),
                with_article(animation.label())
            );
            return Err((Severity::Error, message));
        }
        let is_unusable = match base {
            Spot::Value(Value::Number(number), _) => !number.is_finite(),
            Spot::Value(Value::Null, _) => facts.value_type == "Object",
            _ => false,
        };
        let has = |member| animation.setting(member).is_some();
        let is_additive = animation.text("IsAdditive").is_some_and(|flag| flag.word().eq_ignore_ascii_case("true"));
        let lacking = if !has("From") || is_additive {
            "start from"
        } else if !has("To") && !has("By") {
            "end at"
        } else {
            ""
        };
        if !is_from_to || !is_unusable || lacking.is_empty() || self.is_given_a_value(course) {
            return Ok(());
        }
        let target = course.target_name.map_or("its element", Text::word);
        let message = format!("There is no value to {lacking}: set {name} on {target}, or give this both From and To");
        Err((self.doubt(course, true), message))
    }

    /// Whether another animation of the same property leaves a value that this one could go on from.
    fn is_given_a_value(&self, course: &Course) -> bool {
        fn written<'m>(animation: Thing<'m>, name: &str) -> Option<&'m str> {
            Some(animation.settings().find(|setting| setting.name() == name)?.items().next()?.text()?.word())
        }
        let last = |path: &str| path.trim_end_matches(')').rsplit(['.', '(']).next().map(str::to_owned);
        self.model.things().filter(|other| other.id != course.animation.id && other.is("AnimationTimeline")).any(
            |other| {
                let gives = other.setting("KeyFrames").is_some()
                    || other.setting("From").is_some() && other.setting("To").is_some();
                gives
                    && written(other, "TargetName") == written(course.animation, "TargetName")
                    && written(other, "TargetProperty").and_then(last) == last(course.path.word())
            },
        )
    }

    fn check_frame(&self, facts: &'static MemberFacts, value: Item) {
        match value {
            Item::Text(text) if !["Object", "String"].contains(&facts.value_type) => {
                let advice = format!("write {} as an element, or with x:Static", with_article(facts.value_type));
                self.error(
                    text.place.clone(),
                    format!("WPF does not convert the text of an object key frame: {advice}"),
                );
            }
            Item::Text(_) => {}
            Item::Thing(_) => {
                let slot =
                    Slot { takes_bindings: true, facts: None, ..Slot::of_property(facts, facts.name.to_owned()) };
                self.check_value(&slot, value);
            }
        }
    }

    pub(super) fn check_courses_on_screen(&self, courses: &[Course]) {
        if courses.is_empty() {
            return;
        }
        let by_node: FxHashMap<NodeId, _> =
            courses.iter().map(|course| (course.animation.element().id(), course)).collect();
        for crate::Animated { animation: node, visual, start: path, .. } in self.scene.animated() {
            let Some(course) = by_node.get(&node) else { continue };
            let from = match self.scene.base_value(visual, &path) {
                _ if path.is_empty() => Spot::Visual(visual),
                Some(value @ Value::Object(_)) => Spot::Value(value, Kind::Any),
                _ => continue,
            };
            self.follow(course, from);
        }
    }
}

fn own_value(object: &Object, member: &Member) -> Option<Value> {
    match (object.local(member.prop), member.kind) {
        (Some(value), _) => Some(value.clone()),
        (None, Kind::List(_)) => Some(Value::List([].into())),
        // An evaluated object lacks what a binding gave no value for.
        (None, _) => None,
    }
}

fn triggers_set(applier: &Object, prop: Prop) -> bool {
    let mut setters = applier.get(p::Triggers).objects().flat_map(|trigger| trigger.get(p::Setters).objects());
    setters.any(|setter| matches!(setter.get(p::Property), Value::Property(set) if *set == prop))
}
