mod animation;
mod faults;
mod history;
mod paths;
mod placement;
mod structure;
mod support;
