//! Whole processes against their baselines: rendering to a file, launching, and the memory of an open window.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::table::{against, median_of, percentile, time};

/// A program that was built along with this one.
fn sibling(name: &str) -> PathBuf {
    let path =
        std::env::current_exe().expect("a path").with_file_name(name).with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.is_file(), "there is no {}: build with --release --workspace", path.display());
    path
}

/// A line of a process's status on Linux, such as `VmRSS`, in megabytes.
pub fn memory(process: u32, line: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|each| each.strip_prefix(line))?.split_whitespace().nth(1)?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

pub fn rendering(folder: &Path) {
    let [xaml, svg, png] = ["scene.xaml", "scene.svg", "scene.png"].map(|name| folder.join(name));
    for (path, text) in [&xaml, &svg].into_iter().zip(crate::scenes::rectangles(10_000)) {
        std::fs::write(path, text).expect("a temporary file");
    }
    let run = |command: &mut Command| {
        median_of(9, || time(|| assert!(command.status().is_ok_and(|status| status.success()))).0)
    };
    let own = run(Command::new(sibling("xamlet")).arg("render").arg(&xaml).arg("-o").arg(&png));
    against(
        "`xamlet render` of 10,000 rectangles, against resvg",
        [own, run(Command::new(sibling("resvg-baseline")).arg(&svg).arg(&png))],
        "ms",
        0.5,
    );
}

/// The time until `marker` exists, and the memory a second later.
fn launch(command: &mut Command, marker: &Path, home: &Path) -> [f64; 2] {
    let _ = std::fs::remove_file(marker);
    let command = command.env("XDG_CONFIG_HOME", home).env("XDG_STATE_HOME", home).stderr(Stdio::null());
    let (took, mut child) = time(|| {
        let mut child = command.spawn().expect("it starts");
        while !marker.exists() {
            assert!(matches!(child.try_wait(), Ok(None)), "the window did not open");
            std::thread::sleep(Duration::from_millis(1));
        }
        child
    });
    std::thread::sleep(Duration::from_secs(1));
    let held = memory(child.id(), "VmRSS").unwrap_or(f64::NAN);
    let _ = child.kill().and_then(|()| child.wait());
    [took, held]
}

pub fn launching(document: &Path) {
    if !cfg!(target_os = "linux") || std::env::var_os("DISPLAY").is_none() {
        return println!("| launch and memory | not measured: these need Linux and an X display | | |");
    }
    let home = tempfile::tempdir().expect("a temporary folder");
    let marker = home.path().join("first-frame");
    let runs = |command: &mut Command| (0..5).map(|_| launch(command, &marker, home.path())).collect::<Vec<_>>();
    let both = [
        runs(Command::new(sibling("xamlet")).arg(document).env("XAMLET_CONTROLS", &marker)),
        runs(Command::new(sibling("empty-window")).arg(&marker)),
    ];
    let medians =
        |figure: usize| both.each_ref().map(|runs| percentile(runs.iter().map(|run| run[figure]).collect(), 0.5));
    against("launch to first picture, form of 1000, against an empty window", medians(0), "ms", 1.5);
    against("memory with that file open, against an empty window", medians(1), "MB", 1.5);
}
