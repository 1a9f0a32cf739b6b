//! The `xamlet` program: the window, which holds the panels together, and the command line.
//!
//! Invariants of the window:
//! - Panels know nothing of each other. Each reads the active document and returns requests, which are applied here.
//! - Every command is a row of one table, which menus, shortcuts and the palette all read.
//! - One place has the keyboard, and is outlined. Keys act there and nowhere else.
//! - No fault, in a file, on the disk or in a panel, loses the user's text.
//!
//! A module uses only those on the lines above its own, and only `window` knows `Designer`:
//!
//! | modules | job |
//! |---|---|
//! | `paths`, `fault`, `docks`, `automation` | small parts that stand alone |
//! | `job`, `settings`, `language` | other threads, what is kept between runs, help for the text editor |
//! | `command`, `documents` | the command table; the open files and their views |
//! | `keyboard`, `session`, `action` | who has the keys; opening, saving and editing; what a part may ask of the window |
//! | `tasks` | jobs that reach beyond one edit |
//! | `availability` | which commands can run |
//! | `menus`, `dialogs` | rows of commands; the stack of dialogs |
//! | `panels` | what the docks hold |
//! | `chrome` | the bars and the docks |
//! | `window` | owns all these, and does what they ask |

mod action;
mod automation;
mod availability;
mod chrome;
mod command;
mod dialogs;
mod docks;
mod documents;
mod fault;
mod job;
mod keyboard;
mod language;
mod menus;
mod panels;
mod paths;
mod session;
mod settings;
mod tasks;
mod window;

use std::path::PathBuf;

pub use window::Designer;
use xamlet_project::store::Folders;

const MAIN_STACK: usize = 8 << 20;

struct App(Designer);

impl eframe::App for App {
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.0.keep_up();
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.0.show(ui);
    }
}

/// Opens the window on a file, folder, project or solution, and returns when it closes.
pub fn run_window(path: Option<PathBuf>) -> Result<(), String> {
    if let Some(missing) = path.as_ref().filter(|path| !path.exists()) {
        return Err(format!("{}: there is no such file or folder", missing.display()));
    }
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(is_set) {
        return Err("there is no display to open the window on. `xamlet --help` lists what works without one".into());
    }
    let ctx = egui::Context::default();
    xamlet_widgets::install(&ctx);
    automation::install(&ctx);
    // The system takes about as long to make a window as the files take to load, so the two go side by side.
    let opening = std::thread::Builder::new().stack_size(MAIN_STACK).spawn({
        let ctx = ctx.clone();
        move || {
            let mut designer = Designer::new(&ctx, Folders::of_user(), path.as_deref());
            designer.set_patience(std::time::Duration::from_millis(25));
            xamlet_code_view::prepare_highlighting();
            designer
        }
    });
    let opening = opening.map_err(|error| error.to_string())?;
    let icon = eframe::icon_data::from_png_bytes(xamlet_assets::ICON).unwrap_or_default();
    let viewport = egui::ViewportBuilder::default().with_title("Xamlet").with_app_id("xamlet").with_icon(icon);
    let viewport = viewport.with_inner_size([1600.0, 960.0]).with_min_inner_size([800.0, 520.0]);
    let options = eframe::NativeOptions { viewport, dithering: false, ..Default::default() };
    let create = |_: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        Ok(Box::new(App(opening.join().map_err(|_| "the files could not be opened")?)))
    };
    eframe::run_native_ext("Xamlet", options, Some(ctx), Box::new(create)).map_err(|error| match error {
        eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_) => {
            format!("the window needs OpenGL 2 or later, from a graphics driver or from Mesa: {error}")
        }
        eframe::Error::WinitEventLoop(_) if cfg!(all(unix, not(target_os = "macos"))) => {
            "there is no display at the place that DISPLAY or WAYLAND_DISPLAY names, or its libraries are missing"
                .into()
        }
        _ => format!("the window could not be opened: {error}"),
    })
}
