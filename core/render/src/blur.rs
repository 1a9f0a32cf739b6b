//! Separable blurs of small radius. Larger ones are done on a reduced copy.

use crate::BlurKernel;

/// The weights sum to this.
const ONE: u32 = 1 << 16;

/// Blurs interleaved 8-bit channels in place. Beyond the edges everything is zero.
pub(crate) fn blur(data: &mut [u8], width: usize, channels: usize, radius: f64, kernel: BlurKernel) {
    let weights = weights(radius, kernel);
    let (reach, stride) = (weights.len() / 2, width * channels);
    if reach == 0 || stride == 0 {
        return;
    }
    let mut sums = vec![0; stride];
    let mut padded = vec![0; stride + 2 * reach * channels];
    let mut across = vec![0; data.len() + 2 * reach * stride];
    for (row, to) in data.chunks_exact(stride).zip(across[reach * stride..].chunks_exact_mut(stride)) {
        padded[reach * channels..][..stride].copy_from_slice(row);
        convolve(&padded, channels, &weights, &mut sums, to);
    }
    for (y, to) in data.chunks_exact_mut(stride).enumerate() {
        convolve(&across[y * stride..], stride, &weights, &mut sums, to);
    }
}

/// Sums shifted copies of a whole row, which the compiler can vectorise.
fn convolve(source: &[u8], step: usize, weights: &[u32], sums: &mut [u32], to: &mut [u8]) {
    sums.fill(ONE / 2);
    for (tap, &weight) in weights.iter().enumerate() {
        for (sum, &value) in sums.iter_mut().zip(&source[tap * step..]) {
            *sum = sum.wrapping_add(weight.wrapping_mul(u32::from(value)));
        }
    }
    for (to, sum) in to.iter_mut().zip(sums) {
        *to = (*sum / ONE).min(255) as u8;
    }
}

fn weights(radius: f64, kernel: BlurKernel) -> Vec<u32> {
    let reach = radius.ceil() as i32;
    if radius.is_nan() || radius < 0.5 {
        return vec![ONE];
    }
    let weight = |tap: i32| match kernel {
        BlurKernel::Gaussian => (-0.5 * (f64::from(tap) * 3.0 / radius).powi(2)).exp(),
        BlurKernel::Box => (radius + 1.0 - f64::from(tap.abs())).min(1.0),
    };
    let total: f64 = (-reach..=reach).map(weight).sum();
    (-reach..=reach).map(|tap| (weight(tap) / total * f64::from(ONE)).round() as u32).collect()
}
