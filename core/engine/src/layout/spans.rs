//! The children of a Grid that span several rows or columns, in the order in which WPF makes room for them.
//!
//! Where spans overlap, the order decides the sizes. WPF's is that of a .NET Hashtable, from its last bucket to its
//! first, so this table hashes, probes and grows as that one does.

use std::ops::Range;

use crate::choices::Orientation;

const BUCKET_COUNTS: [usize; 7] = [3, 7, 17, 37, 89, 197, 431];
const LOAD_FACTOR: f64 = 0.72;
const PROBE_PRIME: u32 = 101;
const ROWS_BIT: u32 = 0x800_0000;

#[derive(Clone)]
pub(super) struct Span {
    pub direction: Orientation,
    pub range: Range<usize>,
    pub wanted: f64,
}

#[derive(Default)]
pub(super) struct Spans {
    buckets: Vec<Option<Span>>,
    count: usize,
}

impl Spans {
    /// Of children with the same span only the largest counts.
    pub fn add(&mut self, span: Span) {
        let known = if self.count == 0 { None } else { self.buckets[self.bucket_of(&span)].as_ref() };
        if known.is_some_and(|known| known.wanted >= span.wanted) {
            return;
        }
        if self.count >= (self.buckets.len() as f64 * LOAD_FACTOR) as usize {
            self.grow();
        }
        let bucket = self.bucket_of(&span);
        self.count += usize::from(self.buckets[bucket].replace(span).is_none());
    }

    pub fn in_order(self) -> impl Iterator<Item = Span> {
        self.buckets.into_iter().rev().flatten()
    }

    fn grow(&mut self) {
        let old = self.buckets.len();
        let is_prime = |number: &usize| (2..=number.isqrt()).all(|factor| !number.is_multiple_of(factor));
        let size = BUCKET_COUNTS.into_iter().chain((2 * old..).filter(is_prime)).find(|&size| size > old);
        for span in std::mem::replace(&mut self.buckets, vec![None; size.unwrap_or(old)]).into_iter().flatten() {
            let bucket = self.bucket_of(&span);
            self.buckets[bucket] = Some(span);
        }
    }

    /// The one that holds this span, or else is free for it. The table's size is prime, so probing reaches them all.
    fn bucket_of(&self, span: &Span) -> usize {
        let of_rows = if span.direction == Orientation::Vertical { ROWS_BIT } else { 0 };
        let (hash, size) = ((span.range.start ^ (span.range.len() << 2)) as u32 | of_rows, self.buckets.len());
        let step = 1 + hash.wrapping_mul(PROBE_PRIME) as usize % (size - 1);
        let mut bucket = hash as usize % size;
        while self.buckets[bucket].as_ref().is_some_and(|it| it.direction != span.direction || it.range != span.range) {
            bucket = (bucket + step) % size;
        }
        bucket
    }
}
