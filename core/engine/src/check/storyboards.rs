//! Storyboards: where each is begun, and whether its animations find their targets from there.

use rustc_hash::FxHashMap;

use super::Checker;
use super::dictionaries::{Entry, holds_entries, is_dictionary};
use super::model::{Item, Text, Thing, ThingId};
use super::motion::{Course, Spot};
use super::names::scope_of;
use super::setters::{Subject, applier_of};
use super::values::Given;
use crate::TypeRef;

/// One place that begins a storyboard.
#[derive(Clone, Copy)]
struct Start<'m> {
    /// The template or style whose names it sees.
    scope: Option<Thing<'m>>,
    /// What is animated where no name says otherwise.
    host: Option<TypeRef>,
    /// The triggers of a style or a template share one frozen copy.
    is_shared: bool,
}

/// The nearest setting of one of Storyboard's attached properties, on the animation or a timeline around it.
fn inherited<'m>(animation: Thing<'m>, name: &str) -> Option<Item<'m>> {
    let timelines = std::iter::once(animation).chain(animation.ancestors().take_while(|outer| outer.is("Timeline")));
    let is_it = |setting: &super::model::Setting| {
        setting.name() == name && setting.attached_by().is_none_or(|owner| owner == "Storyboard")
    };
    timelines.flat_map(Thing::settings).find(is_it)?.items().next()
}

impl<'m> Checker<'m> {
    pub(super) fn check_storyboards(&self) {
        let mut starts: FxHashMap<ThingId, Vec<Start>> = FxHashMap::default();
        for thing in self.model.things() {
            // A control's own property may take states too, to use them on its template.
            let is_state =
                thing.parent().and_then(Thing::holder).is_some_and(|groups| groups.name() == "VisualStateGroups");
            if (thing.is("BeginStoryboard") || is_state)
                && let Some(Entry::Here(storyboard)) = thing.held("Storyboard").find_map(|held| self.followed(held))
            {
                starts.entry(storyboard.id).or_default().push(self.start_at(thing));
            }
            if self.is_wpf() {
                self.check_action(thing);
            }
        }
        let mut courses = Vec::new();
        for storyboard in self.model.things().filter(|thing| thing.is("Storyboard")) {
            let starts =
                starts.remove(&storyboard.id).unwrap_or_else(|| self.start_by_code(storyboard).into_iter().collect());
            for start in starts {
                self.check_frozen(storyboard, start);
                let animations = storyboard.descendants().filter(|thing| thing.is("AnimationTimeline"));
                courses.extend(animations.filter_map(|animation| self.check_animation(animation, start)));
            }
        }
        self.check_courses_on_screen(&courses);
    }

    fn start_at(&self, beginner: Thing<'m>) -> Start<'m> {
        let applier = if beginner.is("BeginStoryboard") { applier_of(beginner) } else { None };
        let host = match applier.map(|applier| self.subject_of(applier)) {
            // What a style is given to may be of any type that derives from its own.
            Some(Subject::Type(ty))
                if ty.wpf.is_some_and(|facts| facts.is_creatable)
                    && ty.name != "Control"
                    && ty.name != "FrameworkElement" =>
            {
                Some(ty)
            }
            Some(_) => None,
            None => beginner.ancestors().find(|outer| outer.ty().is_none_or(|ty| ty.is_visual())).and_then(Thing::ty),
        };
        Start { scope: scope_of(beginner), host, is_shared: applier.is_some() }
    }

    /// Code begins a screen's own storyboard on that screen. Who begins any other, and on what, cannot be told.
    fn start_by_code(&self, storyboard: Thing<'m>) -> Option<Start<'m>> {
        storyboard.holder().filter(|holder| holds_entries(*holder))?;
        let owner = storyboard.ancestors().find(|outer| !is_dictionary(*outer))?;
        let is_on_screen = owner.ty()?.is_visual() && scope_of(storyboard).is_none();
        is_on_screen.then_some(Start { scope: None, host: None, is_shared: false })
    }

    fn check_action(&self, action: Thing) {
        if action.label() == "BeginStoryboard" && action.setting("Storyboard").is_none() && action.facts().is_some() {
            self.error(action.place(), "A BeginStoryboard needs a Storyboard");
        } else if action.is("ControllableStoryboardAction") {
            let scope = scope_of(action);
            let may_inherit = scope.is_some_and(|style| style.setting("BasedOn").is_some());
            match action.value("BeginStoryboardName") {
                None => self.error(action.place(), format!("A {} needs a BeginStoryboardName", action.label())),
                Some(Item::Text(name))
                    if !may_inherit && self.names.find(scope.map(|scope| scope.id), name.word()).is_none() =>
                {
                    self.missing_name(scope.map(|scope| scope.id), name);
                }
                Some(_) => {}
            }
        }
    }

    fn check_frozen(&self, storyboard: Thing, start: Start) {
        let is_live =
            |thing: &Thing| matches!(self.given(*thing), Given::Binding | Given::TemplateBinding | Given::Dynamic(_));
        if let (true, Some(live)) = (start.is_shared && self.is_wpf(), storyboard.descendants().find(is_live)) {
            let message =
                format!("A storyboard in the triggers of a style or a template cannot hold a {}", live.label());
            self.error(live.place(), message + ": use a fixed value or a StaticResource");
        }
    }

    /// Returns its course if nothing is wrong with that as far as the text tells.
    fn check_animation(&self, animation: Thing<'m>, start: Start<'m>) -> Option<Course<'m>> {
        let name = inherited(animation, "TargetName");
        let has_own_target = inherited(animation, "Target").is_some();
        let target = match name {
            _ if has_own_target => None,
            Some(Item::Text(name)) if !name.word().is_empty() => self.target_named(name, start)?.ty(),
            Some(Item::Thing(_)) => None,
            _ => start.host,
        };
        if !self.is_wpf() {
            return None;
        }
        let Some(path) = inherited(animation, "TargetProperty") else {
            if name.is_some() || start.host.is_some() {
                self.error(animation.place(), "The animation needs a Storyboard.TargetProperty");
            }
            return None;
        };
        let course = self.course(animation, name.and_then(Item::text), path.text()?)?;
        let is_sound = self.follow(&course, target.map_or(Spot::Unknown, Spot::Of));
        // Code may give a target to an animation that names none.
        (is_sound && (target.is_some() || start.is_shared) && !has_own_target).then_some(course)
    }

    fn target_named(&self, name: &Text, start: Start<'m>) -> Option<Thing<'m>> {
        let scope = start.scope.map(|scope| scope.id);
        if start.scope.is_some_and(|scope| scope.is("Style")) {
            if start.is_shared {
                let message =
                    "A style animates only its own element: remove TargetName, or use the template's triggers";
                self.error(name.place.clone(), message);
            }
            return None;
        }
        let found = self.names.find(scope, name.word());
        // Silverlight and WinUI go on to the scopes around a template.
        if found.is_none() && (self.is_wpf() || scope.is_none() && self.dialect() == crate::Dialect::Silverlight) {
            self.missing_name(scope, name);
        }
        found
    }
}
