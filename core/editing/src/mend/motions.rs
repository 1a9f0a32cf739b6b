//! Keeps animations moving as they did when an edit changes what they rely on.

use rustc_hash::{FxHashMap, FxHashSet};
use xamlet_engine::{Prop, Properties, PropertyPath, Step, Thickness, TypeRef, Value, p};
use xamlet_syntax::{Element, NodeId};

use super::counted;
use crate::ops::animation::Address;
use crate::{Axis, Container, Document, Outcome, Transaction, markup, refuse};

const PATH: &str = "Storyboard.TargetProperty";

/// One animation as it applies to one element.
#[derive(Clone)]
pub(super) struct Motion {
    animation: NodeId,
    target: NodeId,
    /// From the element on.
    path: Vec<Step>,
    /// Its TargetName is that of a brush or a transform, which it follows wherever that goes.
    is_by_part_name: bool,
    /// The object whose property is animated, where that is not the element itself.
    holder: Option<Holder>,
    /// `None` where the path leads nowhere.
    base: Option<Value>,
    placer: Option<(NodeId, Container)>,
    /// The transform that the path leads into, as it is written on the element.
    transform: Option<String>,
}

#[derive(Clone, Copy)]
struct Holder {
    node: Option<NodeId>,
    ty: TypeRef,
}

pub(super) fn all(document: &Document) -> Vec<Motion> {
    let scene = document.scene();
    let motions = scene.animated().into_iter().filter_map(|animated| {
        let (visual, path) = (animated.visual, [animated.start.as_slice(), &animated.path.steps].concat());
        let target = scene.node_of(visual)?;
        let holder = match scene.base_value(visual, &path[..path.len().checked_sub(1)?]) {
            Some(Value::Object(object)) => Some(Holder { node: object.node(), ty: object.ty }),
            _ => None,
        };
        let first = path.first()?.property()?;
        let is_transform = path.len() > 1 && first.name().ends_with("Transform");
        let written = if is_transform { document.written_object(target, first.name()) } else { None };
        Some(Motion {
            animation: animated.animation,
            target,
            is_by_part_name: !animated.start.is_empty(),
            holder,
            base: scene.base_value(visual, &path),
            placer: document.placer(target),
            transform: written.map(neutral_copy),
            path,
        })
    });
    motions.collect()
}

/// A transform of the same form that changes nothing.
pub(super) fn neutral_copy(transform: Element) -> String {
    let members =
        if transform.local_name() == "TransformGroup" { markup::items(transform, "Children") } else { Vec::new() };
    markup::nest(transform.name(), &[], &members.into_iter().map(neutral_copy).collect::<Vec<_>>())
}

impl Motion {
    fn property(&self) -> Option<Prop> {
        self.path.last()?.property()
    }

    /// The axis of an animated Canvas position, and whether it counts from the far side.
    fn canvas_side(&self) -> Option<(Axis, bool)> {
        if self.path.len() != 1 {
            return None;
        }
        let name = self.property()?.name();
        Axis::BOTH
            .into_iter()
            .find_map(|axis| Some((axis, axis.canvas_properties().iter().position(|side| *side == name)? == 1)))
    }

    fn number(&self) -> Option<f64> {
        self.base.as_ref()?.as_number()
    }
}

impl Transaction<'_> {
    pub(super) fn mend_motions(&mut self, before: &[Motion]) -> Outcome {
        if before.is_empty() {
            return Ok(());
        }
        let mut users: FxHashMap<NodeId, usize> = FxHashMap::default();
        before.iter().for_each(|motion| *users.entry(motion.animation).or_default() += 1);
        let (mut done, mut removed, mut targets) = (FxHashSet::default(), 0, Vec::new());
        // Mending one may move what another leads to, so look again after each.
        while let Some((old, new)) = self.next_disturbed(before, &done) {
            done.insert(new.animation);
            let mark = self.mark();
            let is_shared = users.get(&old.animation).is_some_and(|count| *count > 1);
            if self.restore(&old, &new, is_shared).is_ok() {
                continue;
            }
            self.roll_back(mark)?;
            // Others still need one that is shared, so it is for the guard to say what breaks.
            if !is_shared && self.tree().get(new.animation).is_some() {
                targets.push(self.tree().get(new.target).map(markup::label).unwrap_or_default());
                self.remove(new.animation)?;
                removed += 1;
            }
        }
        if removed > 0 {
            targets.dedup();
            let (what, whose) = (counted(removed, "animation"), targets.join(", "));
            self.tell(format!("Removed {what} of {whose}, which this change left with nothing to animate"));
        }
        Ok(())
    }

    /// An animation that the edit did not itself aim anew, but whose footing has changed.
    fn next_disturbed(&mut self, before: &[Motion], done: &FxHashSet<NodeId>) -> Option<(Motion, Motion)> {
        let mut earlier: FxHashMap<NodeId, Vec<&Motion>> = FxHashMap::default();
        before.iter().for_each(|motion| earlier.entry(motion.animation).or_default().push(motion));
        all(self.refresh()).into_iter().filter(|new| !done.contains(&new.animation)).find_map(|new| {
            let old = match &earlier.get(&new.animation)?[..] {
                [only] => only,
                several => several.iter().find(|old| old.target == new.target)?,
            };
            let is_rehoused =
                old.placer != new.placer && (old.canvas_side().is_some() || old.property() == Some(p::Margin));
            let has_lost_number =
                old.number().is_some_and(f64::is_finite) && new.number().is_some_and(|it| !it.is_finite());
            let is_led_elsewhere =
                new.base.is_none() || old.holder.and_then(|it| it.node) != new.holder.and_then(|it| it.node);
            let is_disturbed = is_rehoused || has_lost_number || is_led_elsewhere && !new.is_by_part_name;
            (old.base.is_some() && old.path == new.path && is_disturbed).then(|| ((*old).clone(), new))
        })
    }

    fn restore(&mut self, old: &Motion, new: &Motion, is_shared: bool) -> Outcome {
        let is_in_canvas = |motion: &Motion| motion.placer.is_some_and(|(_, container)| container == Container::Canvas);
        let position = |motion: &Motion| motion.number().filter(|number| number.is_finite()).unwrap_or(0.0);
        match (old.canvas_side(), &old.base, &new.base) {
            (Some(_), ..) if is_shared && old.placer != new.placer => refuse!("It moves other elements too"),
            (Some(side), ..) if is_in_canvas(old) && !is_in_canvas(new) => self.move_by_transform(old, new, side),
            (Some(_), ..) if old.placer != new.placer && is_in_canvas(old) => {
                let by = position(new) - position(old);
                self.change_numbers(new.animation, |number| number + by, 1.0)?;
                self.give_start(new, position(new))
            }
            (_, Some(Value::Thickness(from)), Some(Value::Thickness(to))) if old.placer != new.placer && !is_shared => {
                self.shift_margins(new.animation, *from, *to)
            }
            _ if new.number().is_some_and(|number| !number.is_finite()) => self.give_start(new, position(old)),
            _ if old.path.len() > 1 => self.follow_holder(old, new, is_shared),
            _ if new.base.is_none() => refuse!("Its property is gone"),
            _ => Ok(()),
        }
    }

    /// Outside a Canvas its positions mean nothing, but a translation by as much does the same.
    fn move_by_transform(&mut self, old: &Motion, new: &Motion, (axis, is_far): (Axis, bool)) -> Outcome {
        let from = old.number().filter(|number| number.is_finite()).unwrap_or(0.0);
        let (holder, property) = self.translation(new.target)?[axis.pick(0, 1)];
        let document = self.refresh();
        let Some(address) = Address::of(document, holder, property) else { refuse!("It has no transform") };
        let steps = PropertyPath::parse(&address.path).unwrap_or_default().steps;
        let rest =
            document.scene().visual_of(new.target).and_then(|id| document.scene().base_value(id, &steps)?.as_number());
        let storyboard = document.tree().get(new.animation).and_then(Element::parent);
        let is_rival = |other: &Motion| {
            other.target == new.target
                && other.path == steps
                && document.tree().get(other.animation).and_then(Element::parent) == storyboard
                && markup::attribute(
                    document.tree().get(other.animation).unwrap_or(document.tree().root()),
                    "BeginTime",
                ) == document.tree().get(new.animation).and_then(|own| markup::attribute(own, "BeginTime"))
        };
        if all(document).iter().any(is_rival) {
            refuse!("Its translation is animated already");
        }
        let sign = if is_far { -1.0 } else { 1.0 };
        self.change_numbers(new.animation, |number| rest.unwrap_or(0.0) + sign * (number - from), sign)?;
        self.set_base(new.animation, PATH, &address.path)
    }

    /// Each value that an animation names, with the element and the attribute that hold it.
    fn written_values(&self, animation: NodeId) -> Outcome<Vec<(NodeId, &'static str, String)>> {
        let element = self.element(animation)?;
        let frames = markup::items(element, "KeyFrames").into_iter().map(|frame| (frame, "Value"));
        let mut values = Vec::new();
        for (holder, name) in ["From", "To", "By"].map(|name| (element, name)).into_iter().chain(frames) {
            if holder.property_element(name).is_some() || element.local_name().ends_with("UsingPath") {
                refuse!("Its values are not plain");
            }
            let unwritten = (name == "Value").then(|| "0".to_owned());
            values.extend(markup::attribute(holder, name).or(unwritten).map(|text| (holder.id(), name, text)));
        }
        Ok(values)
    }

    fn change_numbers(&mut self, animation: NodeId, change: impl Fn(f64) -> f64, sign_of_by: f64) -> Outcome {
        for (node, name, text) in self.written_values(animation)? {
            let Ok(number) = text.trim().parse::<f64>() else { refuse!("Its values are not plain") };
            let changed = if name == "By" { number * sign_of_by } else { change(number) };
            if changed != number {
                self.set_base(node, name, &markup::number(changed))?;
            }
        }
        Ok(())
    }

    fn shift_margins(&mut self, animation: NodeId, from: Thickness, to: Thickness) -> Outcome {
        if from == to {
            return Ok(());
        }
        for (node, name, text) in self.written_values(animation)?.into_iter().filter(|(_, name, _)| *name != "By") {
            let Ok(Value::Thickness(margin)) = Value::parse(xamlet_engine::Kind::Thickness, &text) else {
                refuse!("Its values are not plain")
            };
            let side = |index: usize| markup::number(margin.sides()[index] + to.sides()[index] - from.sides()[index]);
            self.set_base(node, name, &[0, 1, 2, 3].map(side).join(","))?;
        }
        Ok(())
    }

    /// Writes into the animation the value that it used to take from its element.
    fn give_start(&mut self, motion: &Motion, start: f64) -> Outcome {
        let element = self.element(motion.animation)?;
        let has = |name| element.attribute(name).is_some() || element.property_element(name).is_some();
        if motion.number().is_some_and(f64::is_finite) {
            return Ok(());
        }
        match element.local_name() {
            "DoubleAnimation" => {
                let lacking = [("From", !has("From")), ("To", !has("To") && !has("By"))];
                let mut lacking = lacking.into_iter().filter(|(_, is_lacking)| *is_lacking);
                lacking.try_for_each(|(name, _)| self.set_base(motion.animation, name, &markup::number(start)))
            }
            "DoubleAnimationUsingKeyFrames" => {
                let scene = self.document.scene();
                let Some(first) = markup::items(element, "KeyFrames").first().copied() else { return Ok(()) };
                if scene.object_of(first).is_some_and(|frame| *frame.get(p::KeyTime) == Value::Time(0.0)) {
                    return Ok(());
                }
                let key =
                    markup::tag("DiscreteDoubleKeyFrame", &[("KeyTime", "0:0:0"), ("Value", &markup::number(start))]);
                let holder = first.parent().map_or(motion.animation, Element::id);
                self.add_child(holder, Some(first.id()), &key).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Aims the animation at the place that its brush, stop or transform has now.
    fn follow_holder(&mut self, old: &Motion, new: &Motion, is_shared: bool) -> Outcome {
        let (Some(first), Some(last)) = (old.path[0].property(), old.property()) else { refuse!("It has no path") };
        let target = self.element(new.target)?;
        let is_styled = is_shared && self.document.written_object(new.target, first.name()).is_none();
        let written = match (self.document.written_object(new.target, first.name()), new.holder) {
            (Some(written), _) => Some(written),
            (None, _) => self.styled_object(new.target, first),
        };
        let candidates: Vec<Element> = written.into_iter().flat_map(Element::self_and_descendants).collect();
        let same = old.holder.and_then(|holder| candidates.iter().find(|each| Some(each.id()) == holder.node));
        let alike = old.holder.filter(|holder| holder.ty.is("Transform")).and_then(|holder| {
            let mut of_type = candidates.iter().filter(|each| each.local_name() == holder.ty.name);
            let first = of_type.next();
            if of_type.next().is_none() { first } else { None }
        });
        let is_of_same_type = old.holder.map(|it| it.ty) == new.holder.map(|it| it.ty);
        let has_lost_item = old.holder.is_some_and(|holder| holder.node.is_some() && same.is_none())
            && new.holder.and_then(|it| it.node).is_some_and(|node| self.existed_before(node));
        let path = match (same.or(alike), written) {
            (Some(holder), Some(top)) => {
                Address::within(self.document, target, first.name(), top, *holder, last.name())
            }
            // A brush that is written anew still has what was animated.
            _ if new.base.is_some()
                && (is_of_same_type && !has_lost_item || old.holder.is_none() || new.holder.is_none()) =>
            {
                return Ok(());
            }
            (_, None) if target.attribute(first.name()).is_none() && old.transform.is_some() => {
                let neutral = old.transform.as_deref().unwrap_or_default();
                return self.set_base_object(new.target, first.name(), neutral).map(drop);
            }
            _ => None,
        };
        match path {
            Some(path) if PropertyPath::parse(&path).is_ok_and(|path| path.steps == new.path) => Ok(()),
            Some(path) if !is_shared || is_styled => self.set_base(new.animation, PATH, &path),
            _ => refuse!("What it animated is gone"),
        }
    }

    /// The object that a setter in this file gives to the element.
    fn styled_object(&self, node: NodeId, prop: Prop) -> Option<Element<'_>> {
        let scene = self.document.scene();
        let value = scene.base_value(scene.visual_of(node)?, &[Step::Property(prop)])?;
        self.tree().get(value.as_object()?.node()?)
    }
}
