//! `fuzz TARGET SECONDS [FIRST_SEED]` runs one fuzz target, and writes the input of each finding to a temporary folder.

use std::process::ExitCode;
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

use xamlet_tests::fuzz::{TARGETS, Target};

/// A case that takes longer is a finding.
const PATIENCE: Duration = Duration::from_secs(20);
const MOST_FINDINGS: usize = 25;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let number = |index: usize| arguments.get(index).and_then(|text| text.parse::<u64>().ok());
    let target = TARGETS.into_iter().find(|target| arguments.first().is_some_and(|name| name == target.name));
    let Some((target, seconds)) = target.zip(number(1)) else {
        eprintln!("usage: fuzz TARGET SECONDS [FIRST_SEED]\ntargets: {}", TARGETS.map(|target| target.name).join(", "));
        return ExitCode::from(2);
    };
    if fuzz(target, Duration::from_secs(seconds), number(2).unwrap_or(0)) == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// Returns the number of findings.
fn fuzz(target: Target, duration: Duration, first_seed: u64) -> usize {
    let (name, input) = (target.name, Arc::new(Mutex::new((first_seed, String::new()))));
    let (report, reports) = mpsc::channel();
    let current = Arc::clone(&input);
    std::thread::spawn(move || {
        let started = Instant::now();
        for seed in first_seed.. {
            let log = |text: &str| *current.lock().unwrap() = (seed, text.to_owned());
            let finding = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| target.run(seed, &log))).err();
            if report.send(finding.map(|_| current.lock().unwrap().clone())).is_err() || started.elapsed() >= duration {
                break;
            }
        }
    });
    let (mut cases, mut findings) = (0, 0);
    let mut keep = |(seed, text): (u64, String), what: &str| {
        let path = std::env::temp_dir().join(format!("xamlet-{name}-{seed}.xaml"));
        std::fs::write(&path, text).expect("the temporary folder can be written");
        println!("seed {seed} {what}: {}", path.display());
        findings += 1;
        findings
    };
    loop {
        match reports.recv_timeout(PATIENCE) {
            Ok(finding) => {
                cases += 1;
                if finding.is_some_and(|finding| keep(finding, "panics") == MOST_FINDINGS) {
                    break;
                }
            }
            Err(mpsc::RecvTimeoutError::Timeout) => {
                keep(input.lock().unwrap().clone(), "hangs");
                break;
            }
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
        }
    }
    println!("{name}: {cases} cases, {findings} findings");
    findings
}
