//! A display and a home folder for one test alone.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use kurbo::Rect;
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Desktop {
    server: Child,
    display: String,
    folder: TempDir,
}

/// The `xamlet` that Cargo built along with these tests.
pub fn xamlet() -> PathBuf {
    let path = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("xamlet");
    assert!(path.is_file(), "there is no {}: test with --workspace", path.display());
    path
}

/// Polls until there is an answer.
pub fn patiently<T>(mut answer: impl FnMut() -> Option<T>) -> Option<T> {
    let began = Instant::now();
    loop {
        match answer() {
            None if began.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(15)),
            answer => return answer,
        }
    }
}

impl Desktop {
    pub fn start() -> Self {
        Self::start_with(&[])
    }

    /// `options` are for Xvfb.
    pub fn start_with(options: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut server = Command::new("Xvfb");
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1600x960x24"]);
        // With repeats, a key that a busy machine is slow to release would be typed twice.
        server.args(options).args(["-r", "-fbdir"]).arg(folder.path());
        let mut server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let desktop = Self { server, display: format!(":{}", number.trim()), folder };
        desktop.write("config/xamlet/settings.json", r#"{"version": 1, "system_file_dialogs": false}"#);
        desktop
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    }

    /// Empty for a file that is not there.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// A program that sees only this display and this home.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").env("WINIT_X11_SCALE_FACTOR", "1");
        command.env("HOME", self.folder.path()).current_dir(self.folder.path());
        command.env("XDG_CONFIG_HOME", self.path("config")).env("XDG_STATE_HOME", self.path("state"));
        command
    }

    /// Returns what the program printed.
    #[track_caller]
    pub fn run(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
        let output = self.command(program).args(arguments).output().expect("the program is installed");
        let printed = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{arguments:?}: {printed}{}", String::from_utf8_lossy(&output.stderr));
        printed
    }

    /// The box around the pixels of one colour, given as `0xRRGGBB`, within an area of the screen.
    pub fn find_color(&self, color: u32, area: Rect) -> Option<Rect> {
        // Xvfb keeps its screen in a file, as an X window dump: a header, a colour map and then the rows.
        let dump = fs::read(self.path("Xvfb_screen0")).ok()?;
        let header = |index: usize| u32::from_be_bytes(dump[index * 4..][..4].try_into().unwrap()) as usize;
        let (start, stride) = (header(0) + header(19) * 12, header(12));
        let mut found: Option<Rect> = None;
        for y in area.y0 as usize..area.y1 as usize {
            for x in area.x0 as usize..area.x1 as usize {
                if dump[start + y * stride + x * 4..][..3] == color.to_le_bytes()[..3] {
                    let pixel = Rect::from_origin_size((x as f64, y as f64), (1.0, 1.0));
                    found = Some(found.map_or(pixel, |found| found.union(pixel)));
                }
            }
        }
        found
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // Asked politely, the server removes its socket.
        let _ = Command::new("sh").args(["-c", "kill $0", &self.server.id().to_string()]).status();
        let _ = self.server.wait();
    }
}
