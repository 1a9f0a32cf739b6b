mod animation;
mod history;
mod paths;
mod placement;
mod structure;
mod support;
