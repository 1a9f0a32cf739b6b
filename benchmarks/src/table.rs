//! Times, and the rows that report them.

use std::time::Instant;

/// In milliseconds.
pub fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let began = Instant::now();
    let result = std::hint::black_box(work());
    (began.elapsed().as_secs_f64() * 1000.0, result)
}

pub fn percentile(mut samples: Vec<f64>, share: f64) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() - 1) as f64 * share).round() as usize]
}

pub fn median_of(runs: usize, sample: impl FnMut() -> f64) -> f64 {
    percentile(std::iter::repeat_with(sample).take(runs).collect(), 0.5)
}

pub fn heading() {
    println!("| measure | measured | target | |\n|---|---|---|---|");
}

pub fn row(measure: &str, measured: &str, target: &str, is_met: bool) {
    println!("| {measure} | {measured} | {target} | {} |", if is_met { "met" } else { "**missed**" });
}

pub fn within(measure: &str, milliseconds: f64, most: f64) {
    row(measure, &format!("{milliseconds:.1} ms"), &format!("{most} ms"), milliseconds <= most);
}

pub fn against(measure: &str, [own, baseline]: [f64; 2], unit: &str, most: f64) {
    row(
        measure,
        &format!("{:.2}× ({own:.1} against {baseline:.1} {unit})", own / baseline),
        &format!("{most}×"),
        own / baseline <= most,
    );
}
