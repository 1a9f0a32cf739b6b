//! Writing a key frame or a state's setter in place of an attribute.

use kurbo::{Affine, ParamCurve, ParamCurveArclen};
use xamlet_engine::{Kind, Prop, PropertyPath, Track, Value};
use xamlet_syntax::{Element, NodeId, markup as extensions};

use super::Address;
use super::frames::{INSTANT, KeyValue, time_text, value_type};
use crate::keys::Easing;
use crate::ops::paths::{path_data, transformed};
use crate::ops::properties::{find_attribute, find_property_element};
use crate::{Outcome, Stage, Transaction, invert, markup, refuse};

/// How long a new motion path takes, in seconds.
const MOTION_SECONDS: f64 = 2.0;
/// The keys that stand for a motion path where the platform has no such animation.
const MOTION_KEYS: usize = 24;

/// What a new animation is written with.
pub(super) struct Channel {
    pub target: NodeId,
    pub path: String,
    /// Such as `Double`.
    pub value_type: String,
}

impl Transaction<'_> {
    /// Records a value if recording is on and a storyboard can reach the property. Returns whether it did.
    pub(crate) fn record(&mut self, node: NodeId, property: &str, value: &KeyValue) -> Outcome<bool> {
        if !self.document.is_recording() {
            return Ok(false);
        }
        let Some(address) = Address::of(self.refresh(), node, property) else { return Ok(false) };
        if matches!(value, KeyValue::Text(text) if text.starts_with('{') && text.contains("Bind")) {
            refuse!("A key frame cannot hold a binding. Stop recording to bind {property}");
        }
        let is_animated = |edit: &Self, path: &str| !edit.tracks_of(address.target, path).is_empty();
        let color_path = format!("{}.(SolidColorBrush.Color)", address.path);
        if let Stage::State(state) = self.document.stage
            && self.document.platform().animation.states_have_setters
            && !is_animated(self, &address.path)
            && !is_animated(self, &color_path)
        {
            return self.put_setter(state, &address, value).map(|()| true);
        }
        let literal = match value {
            KeyValue::Text(text) if !extensions::is_extension(text) => Value::parse(address.member.kind, text).ok(),
            _ => None,
        };
        let current = self.document.value(node, address.member.prop);
        let is_typed = self.document.platform().animation.has_many_value_types;
        let (path, value_type) = match (address.member.kind, &literal) {
            (Kind::Brush, Some(Value::Color(color)))
                if !is_animated(self, &address.path) && self.own_solid_brush(node, property, *color)? =>
            {
                (color_path, "Color")
            }
            (Kind::Int | Kind::Count, Some(_)) => (address.path.clone(), if is_typed { "Int32" } else { "Object" }),
            (kind, Some(Value::Number(number))) if kind.is_numeric() && number.is_finite() => {
                (address.path.clone(), "Double")
            }
            (Kind::Color, _) => (address.path.clone(), "Color"),
            (Kind::Point, _) => (address.path.clone(), "Point"),
            (Kind::Thickness, Some(_)) if is_typed => (address.path.clone(), "Thickness"),
            (Kind::Rect, Some(_)) if is_typed => (address.path.clone(), "Rect"),
            (Kind::Bool, Some(_)) if is_typed => (address.path.clone(), "Boolean"),
            (Kind::Text, Some(_)) if is_typed => (address.path.clone(), "String"),
            _ => (address.path.clone(), "Object"),
        };
        let channel = Channel { target: address.target, path, value_type: value_type.into() };
        if value_type != "Object" {
            self.honour_pins(&channel, &current)?;
        }
        // The platform cannot animate from Auto, so the animation starts from the size that Auto gives.
        if value_type == "Double" && current.as_number().is_some_and(f64::is_nan) && self.document.playhead > INSTANT {
            let size = self.document.frame(node).map(|frame| frame.size).unwrap_or_default();
            let start = match property {
                "Width" => size.width,
                "Height" => size.height,
                _ => 0.0,
            };
            self.key_channel(&channel, 0.0, &KeyValue::Text(markup::number(start)), None)?;
        }
        let written_type =
            self.tracks_of(channel.target, &channel.path).first().map(|track| value_type_of(track).to_owned());
        let value = match (value, literal) {
            (KeyValue::Text(text), Some(literal))
                if is_typed && written_type.as_deref().unwrap_or(value_type) == "Object" =>
            {
                self.typed_object(address.member.kind, text, &literal)?
            }
            (KeyValue::Text(text), Some(Value::Color(_))) if value_type == "Object" => {
                KeyValue::Object(markup::tag("SolidColorBrush", &[("Color", text)]))
            }
            _ => value.clone(),
        };
        self.key_channel(&channel, self.document.playhead, &value, None).map(|()| true)
    }

    /// A value that is animated for the first time stays as it was at the times where its element was pinned.
    fn honour_pins(&mut self, channel: &Channel, current: &Value) -> Outcome {
        let document = self.refresh();
        let id = document.scene().visual_of(channel.target);
        let keys = || document.animations().iter().filter(|track| track.target == id).flat_map(crate::keys::keys_of);
        // A pin whose keys have been moved or undone no longer holds.
        let holds = |time: &f64| *time > INSTANT && keys().any(|key| (key.time - time).abs() < INSTANT);
        let own = document.pins.iter().filter(|(node, _)| *node == channel.target);
        let times: Vec<f64> = own.map(|(_, time)| *time).filter(holds).collect();
        let value = KeyValue::of(&current.as_color().map_or(current.clone(), Value::Color));
        match value {
            Some(value) if self.tracks_of(channel.target, &channel.path).is_empty() => {
                times.into_iter().try_for_each(|time| self.key_channel(channel, time, &value, None))
            }
            _ => Ok(()),
        }
    }

    /// Makes sure that a brush is solid and the element's own, so that its colour can be animated.
    fn own_solid_brush(&mut self, node: NodeId, property: &str, wanted: xamlet_render::Color) -> Outcome<bool> {
        let element = self.element(node)?;
        let attribute = find_attribute(element, property).map(|attribute| attribute.value().into_owned());
        if let Some(object) = find_property_element(element, property).and_then(|holder| holder.children().next()) {
            return Ok(object.local_name() == "SolidColorBrush");
        }
        match attribute {
            Some(text) if !extensions::is_extension(&text) => return Ok(true),
            Some(text) if text.contains("Bind") => return Ok(false),
            _ => {}
        }
        let color = match self.document.value(node, Prop::qualified(property)) {
            Value::Null => Some(xamlet_render::Color { a: 0, ..wanted }),
            brush => brush.as_color(),
        };
        let Some(color) = color else { return Ok(false) };
        self.set_base(node, property, &color.to_string()).map(|()| true)
    }

    /// WPF does not convert the text of an object key frame, so the value has to say its type.
    fn typed_object(&mut self, kind: Kind, text: &str, literal: &Value) -> Outcome<KeyValue> {
        let root = self.tree().root().id();
        let element =
            |name: &str| KeyValue::Object(format!("<{name}>{}</{name}>", xamlet_syntax::edit::escape_text(text)));
        Ok(match (kind, literal) {
            (Kind::Enum(ty), Value::Enum(name)) => {
                let plural = match ty.name {
                    "FontWeight" | "FontStyle" => "s",
                    "FontStretch" => "es",
                    _ => "",
                };
                KeyValue::Text(format!("{{{} {}{plural}.{name}}}", self.directive(root, "Static")?, ty.name))
            }
            (Kind::Brush, _) => KeyValue::Object(markup::tag("SolidColorBrush", &[("Color", text)])),
            (Kind::Thickness, _) => element("Thickness"),
            (Kind::CornerRadius, _) => element("CornerRadius"),
            (Kind::GridLength, _) => element("GridLength"),
            (Kind::Geometry, _) => element("Geometry"),
            (Kind::FontFamily, _) => element("FontFamily"),
            (Kind::Image, _) => KeyValue::Object(markup::tag("BitmapImage", &[("UriSource", text)])),
            (_, Value::Number(number)) if number.is_nan() => refuse!("Auto cannot be a key frame. Give a number"),
            (_, Value::Number(_) | Value::Bool(_)) => {
                let system = self.prefix(root, "clr-namespace:System;assembly=mscorlib", "sys")?;
                let name = if literal.as_number().is_none() {
                    "Boolean"
                } else if matches!(kind, Kind::Int | Kind::Count) {
                    "Int32"
                } else {
                    "Double"
                };
                element(&format!("{system}:{name}"))
            }
            _ => KeyValue::Text(text.into()),
        })
    }

    /// The open storyboard's animations of one value, in the order written.
    pub(super) fn tracks_of(&self, target: NodeId, path: &str) -> Vec<Track> {
        let (id, path) = (self.document.scene().visual_of(target), PropertyPath::parse(path).unwrap_or_default());
        self.document.animations().iter().filter(|track| track.target == id && track.path == path).cloned().collect()
    }

    /// Puts a key in the animation that governs a value at `time`, or in a new one.
    pub(super) fn key_channel(
        &mut self,
        channel: &Channel,
        time: f64,
        value: &KeyValue,
        easing: Option<&Easing>,
    ) -> Outcome {
        self.refresh();
        let tracks = self.tracks_of(channel.target, &channel.path);
        let begun = tracks.iter().filter(|track| track.begin <= time + INSTANT);
        if let Some(animation) = begun.max_by(|a, b| a.begin.total_cmp(&b.begin)).and_then(|track| track.object.node())
        {
            return self.put_key(animation, time, value, easing);
        }
        let key = self.key_xaml(&channel.value_type, time, value, easing.unwrap_or(&Easing::Linear));
        let later = tracks.first().and_then(|track| track.object.node());
        self.add_animation(channel, "UsingKeyFrames", &[], &[key], later)?;
        let storyboard = self.refresh().storyboard().map(|storyboard| storyboard.object.clone());
        match storyboard.as_ref().map(|object| (object.local(Prop::new("Duration")), object.node())) {
            Some((Some(Value::Time(duration)), Some(node))) if *duration < time => {
                self.set_base(node, "Duration", &time_text(time))
            }
            _ => Ok(()),
        }
    }

    fn add_animation(
        &mut self,
        channel: &Channel,
        form: &str,
        settings: &[(&str, &str)],
        children: &[String],
        before: Option<NodeId>,
    ) -> Outcome {
        let storyboard = self.recorded_storyboard()?;
        let name = self.target_name(storyboard, channel.target)?;
        let mut attributes: Vec<_> = name.iter().map(|name| ("Storyboard.TargetName", name.as_str())).collect();
        attributes.push(("Storyboard.TargetProperty", &channel.path));
        let is_independent = ["Transform", "Opacity", "Canvas.", "SolidColorBrush", "Projection"]
            .iter()
            .any(|part| channel.path.contains(part));
        if self.document.platform().animation.marks_dependent_animations
            && channel.value_type != "Object"
            && !is_independent
        {
            attributes.push(("EnableDependentAnimation", "True"));
        }
        attributes.extend(settings);
        let xaml = markup::nest(&format!("{}Animation{form}", channel.value_type), &attributes, children);
        let element = self.element(storyboard)?;
        let holder = markup::item_holder(element, "Children").unwrap_or(element);
        let before = before.filter(|before| holder.children().any(|child| child.id() == *before));
        self.add_child(holder.id(), before, &xaml).map(drop)
    }

    /// What a storyboard or a state calls an element. One in a style has only the styled element, and no name for it.
    fn target_name(&mut self, animator: NodeId, target: NodeId) -> Outcome<Option<String>> {
        let document = self.refresh();
        let is_host = document.storyboard().and_then(|found| document.scene().node_of(found.host)) == Some(target);
        let (animator, element) = (self.element(animator)?, self.element(target)?);
        let home =
            animator.self_and_ancestors().find(|each| each.local_name() == "Style" || markup::is_template(*each));
        if home.unwrap_or(self.tree().root()) == markup::name_scope(element) {
            return self.ensure_name(target).map(Some);
        }
        match home {
            Some(_) if is_host && self.document.platform().animation.animates_the_host => Ok(None),
            Some(home) => refuse!(
                "This storyboard belongs to a {}, which cannot reach {}. Close it first",
                home.local_name(),
                markup::label(element)
            ),
            None => {
                refuse!("This storyboard cannot reach {} inside a template. Close it first", markup::label(element))
            }
        }
    }

    /// The open storyboard's element. A state that has none is given one.
    fn recorded_storyboard(&mut self) -> Outcome<NodeId> {
        match self.document.stage {
            Stage::Base => refuse!("Open a storyboard or a state first"),
            Stage::Storyboard(node) => Ok(node),
            Stage::State(state) => {
                if let Some(storyboard) = self.refresh().storyboard().and_then(|storyboard| storyboard.object.node()) {
                    return Ok(storyboard);
                }
                self.require_literal(state, "Storyboard")?;
                self.add_child(state, None, "<Storyboard />")
            }
        }
    }

    fn put_setter(&mut self, state: NodeId, address: &Address, value: &KeyValue) -> Outcome {
        let name = self.target_name(state, address.target)?.unwrap_or_default();
        let path = PropertyPath::parse(&address.path).unwrap_or_default();
        let is_it = |setter: &Element| {
            let target = markup::attribute(*setter, "Target").unwrap_or_default();
            target
                .split_once('.')
                .is_some_and(|(own, rest)| own == name && PropertyPath::parse(rest).is_ok_and(|rest| rest == path))
        };
        let setters = markup::item_holder(self.element(state)?, "Setters");
        let setter = match setters.and_then(|setters| setters.children().find(is_it)) {
            Some(setter) => setter.id(),
            None => {
                let is_simple = path.steps.len() == 1 && !address.member.is_attached;
                let target = format!("{name}.{}", if is_simple { address.member.name } else { &address.path });
                self.add_item(state, "Setters", &markup::tag("Setter", &[("Target", &target)]))?
            }
        };
        self.write_key_value(setter, "Value", value)
    }

    /// Record Keyframe: pins whatever is animated on the element, or its position if nothing is yet.
    pub(crate) fn pin(&mut self, node: NodeId) -> Outcome {
        let document = self.refresh();
        if document.stage == Stage::Base {
            refuse!("Open a storyboard first");
        }
        let (scene, time) = (document.scene(), document.playhead);
        let Some(id) = scene.visual_of(node) else { refuse!("Only an element on the artboard can have key frames") };
        let mut pins: Vec<(Channel, KeyValue)> = Vec::new();
        for track in document.animations().iter().filter(|track| track.target == Some(id) && track.problem.is_none()) {
            let kind = value_type_of(track);
            // An object is pinned as it is written in the key that holds now.
            let holding = crate::keys::keys_of(track).filter(|key| key.time <= time).last();
            let value = match kind {
                "Object" => holding.and_then(|key| KeyValue::written(document.tree().get(key.id.node)?, "Value")),
                _ => scene.value_at(id, &track.path.steps).as_ref().and_then(KeyValue::of),
            };
            let channel = Channel { target: node, path: track.path.to_string(), value_type: kind.into() };
            let has_begun = track.begin <= time + INSTANT && !track.object.ty.name.ends_with("UsingPath");
            if has_begun {
                pins.extend(value.map(|value| (channel, value)));
            }
        }
        if pins.is_empty() {
            let translate = document.transform_parts(node, "RenderTransform").translate;
            for (channel, number) in self.translation_channels(node)?.into_iter().zip(translate) {
                pins.push((channel, KeyValue::Text(markup::number(number))));
            }
        }
        self.document.pins.push((node, time));
        for (channel, value) in &pins {
            self.refresh();
            let tracks = self.tracks_of(node, &channel.path);
            let is_new = tracks.iter().flat_map(crate::keys::keys_of).all(|key| (key.time - time).abs() >= INSTANT);
            self.key_channel(channel, time, value, None)?;
            if is_new {
                self.split_easing(channel, time)?;
            }
        }
        Ok(())
    }

    fn translation_channels(&mut self, node: NodeId) -> Outcome<Vec<Channel>> {
        let parts = self.translation(node)?;
        let document = self.refresh();
        let addresses = parts.into_iter().filter_map(|(holder, property)| Address::of(document, holder, property));
        Ok(addresses.map(|address| Channel { target: node, path: address.path, value_type: "Double".into() }).collect())
    }

    /// Makes the element's centre follow a shape's outline, from the playhead on.
    pub(crate) fn motion_path(&mut self, node: NodeId, shape: NodeId) -> Outcome {
        if !matches!(self.document.stage, Stage::Storyboard(_)) {
            self.new_storyboard(None)?;
        }
        let (outline, frame) = (self.outline(shape)?, self.frame(node)?);
        let [x, y] = self.document.transform_parts(node, "RenderTransform").translate;
        let rest = frame.parent_from_local() * frame.rect().center() - kurbo::Vec2::new(x, y);
        let offset_from_shape =
            Affine::translate(-rest.to_vec2()) * invert(frame.root_from_parent) * self.frame(shape)?.root_from_local;
        let (route, start) = (transformed(&outline, offset_from_shape), self.document.playhead);
        for (channel, axis) in self.translation_channels(node)?.iter().zip(crate::Axis::BOTH) {
            self.refresh();
            let old: Vec<NodeId> =
                self.tracks_of(node, &channel.path).iter().filter_map(|track| track.object.node()).collect();
            self.remove_all(&old)?;
            if self.document.platform().animation.has_path_animations {
                let (begin, duration, data) = (time_text(start), time_text(MOTION_SECONDS), path_data(&route));
                let mut settings = vec![("Source", axis.pick("X", "Y")), ("Duration", &duration)];
                settings.extend((start > 0.0).then_some(("BeginTime", begin.as_str())));
                let geometry = markup::tag("PathGeometry", &[("Figures", data.trim_start_matches("F1 "))]);
                self.add_animation(
                    channel,
                    "UsingPath",
                    &settings,
                    &[markup::nest("DoubleAnimationUsingPath.PathGeometry", &[], &[geometry])],
                    None,
                )?;
                continue;
            }
            let key = |step: usize| {
                let share = step as f64 / MOTION_KEYS as f64;
                let value = KeyValue::Text(markup::number(axis.of(point_along(&route.path, share))));
                self.key_xaml("Double", start + share * MOTION_SECONDS, &value, &Easing::Linear)
            };
            self.add_animation(channel, "UsingKeyFrames", &[], &(0..=MOTION_KEYS).map(key).collect::<Vec<_>>(), None)?;
        }
        self.select(vec![node]);
        Ok(())
    }
}

fn value_type_of(track: &Track) -> &'static str {
    value_type(track.object.ty.name)
}

/// The point at a share of a path's length.
fn point_along(path: &kurbo::BezPath, share: f64) -> kurbo::Point {
    const ACCURACY: f64 = 0.01;
    let mut left = share * path.segments().map(|segment| segment.arclen(ACCURACY)).sum::<f64>();
    let mut end = kurbo::Point::ZERO;
    for segment in path.segments() {
        let length = segment.arclen(ACCURACY);
        if left < length {
            return segment.eval(segment.inv_arclen(left, ACCURACY));
        }
        (left, end) = (left - length, segment.end());
    }
    end
}
