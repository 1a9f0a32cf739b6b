//! Turns cues into changes of values, and applies those as visuals are resolved.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::blend::Mixer;
use super::catalog::Aim;
use super::clock::{self, Moment};
use super::player::Player;
use super::states::StateIndex;
use super::{Cue, Home, StateGroup, Storyboard, ease, sample};
use crate::visuals::{AnimatedValues, Draft};
use crate::{Kind, Object, Properties, Setting, Source, Step, Value, Visual, VisualId, Visuals, p};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Change {
    Set(Value),
    /// With the value that it took over from another animation.
    Play(Arc<Object>, Moment, Option<Value>),
    /// Part of the way from what some changes give to what others do.
    Between {
        from: Vec<Change>,
        to: Vec<Change>,
        share: f64,
    },
}

pub(super) type Changes = Vec<(Aim, Change)>;

impl Change {
    fn apply(&self, base: &Value, kind: Kind, mixer: Mixer) -> Option<Value> {
        let all = |changes: &[Self]| {
            changes.iter().fold(base.clone(), |value, change| change.apply(&value, kind, mixer).unwrap_or(value))
        };
        let value = match self {
            Self::Set(value) => value.clone(),
            Self::Play(animation, moment, origin) => {
                sample::sample(animation, *moment, origin.as_ref().unwrap_or(base), base, mixer)?
            }
            Self::Between { from, to, share } => mixer.between(&all(from), &all(to), *share),
        };
        match value {
            // An easing function may overshoot what the property allows.
            Value::Number(number) if matches!(kind, Kind::Length | Kind::Extent) && number < 0.0 => {
                Some(Value::Number(0.0))
            }
            value => value.converted(kind),
        }
    }
}

/// What is done to each visual.
#[derive(Default)]
struct Staged {
    changes: FxHashMap<VisualId, Vec<(Vec<Step>, Change)>>,
    dialect: crate::Dialect,
}

#[derive(Default)]
pub(crate) struct Stage {
    pub cues: Vec<Cue>,
    /// Only a preview has one.
    pub player: Option<Player>,
    natural: Vec<StateIndex>,
    natural_pass: Option<u32>,
    staged: Arc<Staged>,
}

/// The visuals with their storyboards and states, to be read.
#[derive(Clone, Copy)]
pub(crate) struct Animations<'a> {
    pub(super) visuals: &'a Visuals,
    pub(super) stage: &'a Stage,
}

impl std::ops::Deref for Animations<'_> {
    type Target = Visuals;

    fn deref(&self) -> &Visuals {
        self.visuals
    }
}

impl AnimatedValues for Staged {
    fn apply(&self, id: VisualId, visual: &Visual, settings: &mut Vec<Setting>) {
        let ty = visual.ty();
        let unset = |prop| visual.received.get(prop).unwrap_or_else(|| ty.default_of(prop));
        for (path, change) in self.changes.get(&id).into_iter().flatten() {
            let Some((Step::Property(prop), rest)) = path.split_first() else { continue };
            let position = settings.iter().position(|setting| setting.prop == *prop);
            let base = position.map_or_else(|| unset(*prop), |position| &settings[position].value);
            let Some(value) =
                base.changed_at(rest, ty.kind_of(*prop), &|base, kind| change.apply(base, kind, Mixer(self.dialect)))
            else {
                continue;
            };
            match position {
                Some(position) => (settings[position].value, settings[position].source) = (value, Source::Animation),
                None => settings.push(Setting {
                    prop: *prop,
                    value,
                    source: Source::Animation,
                    origin: None,
                    expression: None,
                }),
            }
        }
    }
}

impl StateGroup {
    /// The transition that fits best: one that names both states, then the one that is gone to, then the one left.
    fn transition(&self, from: Option<usize>, to: usize) -> Option<&Arc<Object>> {
        let name =
            |index: Option<usize>| index.and_then(|index| self.states.get(index)?.object.name.as_deref()).unwrap_or("");
        let fit = |transition: &Object, prop, state: &str, worth| match transition.word(prop) {
            "" => Some(0),
            written => (written == state).then_some(worth),
        };
        let scored =
            self.object.get(p::Transitions).objects().filter_map(|each| {
                Some((fit(each, p::From, name(from), 1)? + fit(each, p::To, name(Some(to)), 2)?, each))
            });
        scored.rev().max_by_key(|(score, _)| *score).map(|(_, transition)| transition)
    }

    /// How long it takes to go from one state, or the base state, to another, in seconds.
    pub fn transition_length(&self, from: Option<usize>, to: usize) -> f64 {
        self.transition(from, to).map_or(0.0, |transition| {
            let own = transition
                .object(p::Storyboard)
                .map(|storyboard| clock::active_duration(storyboard))
                .filter(|length| length.is_finite());
            generated_length(transition).max(own.unwrap_or(0.0))
        })
    }
}

/// The event that an EventTrigger waits for. Silverlight's only one need not be named.
pub fn event_of(trigger: &Object) -> Option<&str> {
    if !trigger.ty.declares(p::RoutedEvent) {
        return None;
    }
    let name = trigger.word(p::RoutedEvent).rsplit('.').next()?;
    Some(if name.is_empty() { "Loaded" } else { name })
}

fn generated_length(transition: &Object) -> f64 {
    if let Value::Time(seconds) = transition.get(p::GeneratedDuration) { *seconds } else { 0.0 }
}

impl Animations<'_> {
    pub fn length_of(&self, cue: &Cue) -> f64 {
        let length = |storyboard: &Storyboard| {
            let once = storyboard.length() * (1.0 + f64::from(storyboard.object.flag(p::AutoReverse)))
                / clock::speed(&storyboard.object);
            Some(storyboard.end()).filter(|end| end.is_finite()).unwrap_or(once)
        };
        let played = self.all_storyboards().into_iter().filter(|each| match cue {
            Cue::Storyboard { node, .. } => each.object.node() == Some(*node),
            Cue::Loaded { .. } => matches!(&each.home, Home::Trigger(trigger) if event_of(trigger) == Some("Loaded")),
            _ => false,
        });
        played.map(|each| length(&each)).fold(0.0, f64::max)
    }

    pub fn base_value(&self, id: VisualId, path: &[Step]) -> Option<Value> {
        let (Step::Property(prop), rest) = path.split_first()? else { return None };
        if self.get(id)?.source(*prop) == Source::Animation {
            self.unanimated(id, *prop).at_path(rest)
        } else {
            self.value_at(id, path)
        }
    }

    pub(super) fn playing(&self, storyboard: &Storyboard, time: f64) -> Changes {
        let mut changes = Vec::new();
        for (leaf, moment) in storyboard.running(time) {
            let aims = self.aims_of(&leaf, storyboard).unwrap_or_default();
            changes.extend(aims.into_iter().map(|aim| (aim, Change::Play(leaf.animation.clone(), moment, None))));
        }
        changes
    }

    /// `time` is since the state was entered; `None` once it has settled.
    pub(super) fn in_state(&self, group: &StateGroup, index: usize, time: Option<f64>) -> Changes {
        if self.get(group.host).is_none() {
            return Vec::new();
        }
        let Some(state) = group.states.get(index) else { return Vec::new() };
        let mut changes = Vec::new();
        for setter in state.object.get(p::Setters).objects() {
            let (name, path) = setter.word(p::Target).split_once('.').unwrap_or(("", ""));
            let Some(value) =
                Draft::of_settled(self, group.host).in_scope(group.scope).evaluate(setter.get(p::Value), Kind::Any)
            else {
                continue;
            };
            let aims = self.aim(name, group.host, group.scope, path).unwrap_or_default();
            changes.extend(aims.into_iter().map(|aim| (aim, Change::Set(value.clone()))));
        }
        if let Some(storyboard) = &state.storyboard {
            let settled = Some(storyboard.end()).filter(|end| end.is_finite()).unwrap_or_else(|| storyboard.length());
            changes.extend(self.playing(storyboard, time.unwrap_or(settled)));
        }
        changes
    }

    fn going(&self, group: &StateGroup, from: Option<usize>, to: usize, time: f64) -> Changes {
        self.going_from(&from.map(|from| self.in_state(group, from, None)).unwrap_or_default(), group, from, to, time)
    }

    /// `old` is what the group changed when the transition began.
    pub(super) fn going_from(
        &self,
        old: &Changes,
        group: &StateGroup,
        from: Option<usize>,
        to: usize,
        time: f64,
    ) -> Changes {
        let length = group.transition_length(from, to);
        let (Some(transition), true) = (group.transition(from, to), time < length) else {
            return self.in_state(group, to, Some(time - length));
        };
        let new = self.in_state(group, to, None);
        let share = (time / generated_length(transition)).min(1.0);
        let share = transition.object(p::GeneratedEasingFunction).map_or(share, |function| ease(function, share));
        let mut changes: Changes = Vec::new();
        for (aim, _) in old.iter().chain(&new) {
            if changes.iter().all(|(known, _)| known != aim) {
                let of = |all: &Changes| {
                    all.iter().filter(|(each, _)| each == aim).map(|(_, change)| change.clone()).collect()
                };
                changes.push((aim.clone(), Change::Between { from: of(old), to: of(&new), share }));
            }
        }
        let own = transition
            .local(p::Storyboard)
            .and_then(|written| self.storyboard(written, Home::Transition, group.host, group.scope));
        changes.extend(own.map(|storyboard| self.playing(&storyboard, time)).unwrap_or_default());
        changes
    }

    /// Also adds the groups that the cue puts in a state to `directed`.
    fn cued(&self, cue: &Cue, directed: &mut Vec<(VisualId, Arc<Object>)>) -> Changes {
        let index_in =
            |group: &StateGroup, node| group.states.iter().position(|state| state.object.node() == Some(node));
        let groups_with =
            |node| self.all_state_groups().into_iter().filter_map(move |group| Some((index_in(&group, node)?, group)));
        let mut direct = |group: &StateGroup| directed.push((group.host, group.object.clone()));
        let matching = |test: &dyn Fn(&Storyboard) -> bool, time: f64| {
            self.all_storyboards().iter().filter(|each| test(each)).flat_map(|each| self.playing(each, time)).collect()
        };
        match cue {
            Cue::Storyboard { node, time } => {
                let mut hosts = FxHashSet::default();
                let all = self
                    .all_storyboards()
                    .into_iter()
                    .filter(|each| each.object.node() == Some(*node) && hosts.insert(each.host));
                all.flat_map(|each| self.playing(&each, *time)).collect()
            }
            Cue::Loaded { time } => matching(
                &|each| matches!(&each.home, Home::Trigger(trigger) if event_of(trigger) == Some("Loaded")),
                *time,
            ),
            Cue::Running { storyboard, time } => self.playing(storyboard, *time),
            Cue::State { node } => groups_with(*node)
                .inspect(|(_, group)| direct(group))
                .flat_map(|(state, group)| self.in_state(&group, state, None))
                .collect(),
            Cue::Transition { from, to, time } => {
                let groups = groups_with(*to).inspect(|(_, group)| direct(group));
                groups
                    .flat_map(|(to, group)| self.going(&group, from.and_then(|from| index_in(&group, from)), to, *time))
                    .collect()
            }
        }
    }

    fn staged(&self) -> Staged {
        let mut directed = Vec::new();
        let cued: Changes = self.stage.cues.iter().flat_map(|cue| self.cued(cue, &mut directed)).collect();
        let natural = self
            .stage
            .natural
            .iter()
            .filter(|index| self.stage.player.is_some() || !self.is_empty_state(**index))
            .filter_map(|index| {
                let group = self.state_group(index.host, index.group)?;
                let is_directed =
                    directed.iter().any(|(host, object)| *host == group.host && object.origin == group.object.origin);
                (!is_directed).then(|| {
                    self.on_journey(&group, *index).unwrap_or_else(|| self.in_state(&group, index.state, None))
                })
            });
        let mut changes: FxHashMap<VisualId, Vec<_>> = FxHashMap::default();
        natural
            .flatten()
            .chain(self.played())
            .chain(cued)
            .for_each(|(aim, change)| changes.entry(aim.visual).or_default().push((aim.path, change)));
        Staged { changes, dialect: self.dialect() }
    }
}

impl Stage {
    pub fn over<'a>(&'a self, visuals: &'a Visuals) -> Animations<'a> {
        Animations { visuals, stage: self }
    }

    /// Works out the changes again, and hands them to the visuals.
    pub fn restage(&mut self, visuals: &mut Visuals) {
        let staged = Arc::new(self.over(visuals).staged());
        let (old, new) = (&self.staged.changes, &staged.changes);
        let differing = old.keys().chain(new.keys()).copied().filter(|id| old.get(id) != new.get(id)).collect();
        visuals.set_animated(staged.clone(), differing);
        self.staged = staged;
    }

    /// Starts the clocks, and the storyboards of the states that controls are in already.
    pub fn start_playing(&mut self, visuals: &Visuals) {
        self.player = Some(Player::default());
        self.set_out(&[], &self.natural.clone(), visuals);
    }

    /// Follows controls and state triggers into their states. Returns whether any changed.
    pub fn follow_state_triggers(&mut self, visuals: &mut Visuals) -> bool {
        let last_pass = self.natural_pass.replace(visuals.pass());
        let since = if self.player.is_none() { last_pass } else { None };
        let natural = self.over(visuals).natural_states(&self.natural, since);
        if natural == self.natural {
            return false;
        }
        let former = std::mem::replace(&mut self.natural, natural.clone());
        self.set_out(&former, &natural, visuals);
        self.restage(visuals);
        true
    }
}
