//! The numbers of the Ink Serialized Format, and how it compresses the coordinates of a stroke.

/// For each of the format's Huffman codes, how many bits follow a prefix of 1, 2, 3... ones.
const CODES: [&[u32]; 8] = [
    &[1, 2, 4, 6, 8, 12, 16, 24, 32],
    &[1, 1, 2, 4, 8, 12, 16, 24, 32],
    &[1, 1, 1, 2, 4, 8, 14, 22, 32],
    &[2, 2, 3, 5, 8, 12, 16, 24, 32],
    &[3, 4, 5, 8, 12, 16, 24, 32],
    &[4, 6, 8, 12, 16, 24, 32],
    &[6, 8, 12, 16, 24, 32],
    &[7, 8, 12, 16, 24, 32],
];

// The parts of the byte that names a compression.
const IS_HUFFMAN: u8 = 0x80;
const HAS_DIFFERENCES: u8 = 0x20;
const PARAMETER: u8 = 0x1F;

/// What is left to read. Every method gives `None` where the data ends too soon.
pub(super) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub fn take(&mut self, count: u64) -> Option<&'a [u8]> {
        self.0.split_off(..usize::try_from(count).ok()?)
    }

    /// Seven bits to a byte, the lowest first.
    pub fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.take(1)?[0];
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    pub fn signed(&mut self) -> Option<i64> {
        Some(with_sign(self.number()?, 0))
    }

    pub fn float(&mut self) -> Option<f64> {
        Some(f32::from_le_bytes(self.take(4)?.try_into().ok()?).into())
    }

    /// Bytes that follow their count.
    pub fn block(&mut self) -> Option<Self> {
        let size = self.number()?;
        self.take(size).map(Self)
    }

    /// One quantity, such as x, of each of a stroke's points.
    pub fn packets(&mut self, count: u64) -> Option<Vec<i64>> {
        let method = self.take(1)?[0];
        let (parameter, mut values) = (method & PARAMETER, Vec::new());
        if method & (IS_HUFFMAN | HAS_DIFFERENCES) == HAS_DIFFERENCES {
            values.extend([self.signed()?, self.signed()?]);
        }
        let mut bits = Bits { bytes: self.0, read: 0 };
        while (values.len() as u64) < count {
            values.push(if method & IS_HUFFMAN != 0 {
                bits.coded(CODES.get(usize::from(parameter))?)?
            } else {
                bits.twos_complement(if parameter == 0 { 32 } else { parameter.into() })?
            });
        }
        self.take(bits.read.div_ceil(8) as u64)?;
        if method & (IS_HUFFMAN | HAS_DIFFERENCES) != 0 {
            // Each is the change in the step from one value to the next.
            let (mut step, mut last) = (0_i64, 0_i64);
            for value in &mut values {
                step = step.wrapping_add(*value);
                last = last.wrapping_add(step);
                *value = last;
            }
        }
        Some(values)
    }
}

/// The lowest bit is the sign, and the rest counts from `least`.
fn with_sign(number: u64, least: i64) -> i64 {
    let size = (number >> 1) as i64 + least;
    if number & 1 == 1 { -size } else { size }
}

struct Bits<'a> {
    bytes: &'a [u8],
    read: usize,
}

impl Bits<'_> {
    fn take(&mut self, count: u32) -> Option<u64> {
        let mut number = 0;
        for _ in 0..count {
            number = number << 1 | u64::from(self.bytes.get(self.read / 8)? >> (7 - self.read % 8) & 1);
            self.read += 1;
        }
        Some(number)
    }

    fn twos_complement(&mut self, count: u32) -> Option<i64> {
        Some((self.take(count)? as i64) << (64 - count) >> (64 - count))
    }

    fn coded(&mut self, code: &[u32]) -> Option<i64> {
        if self.take(1)? == 0 {
            return Some(0);
        }
        let mut least = 1;
        for &length in code {
            if self.take(1)? == 0 {
                return Some(with_sign(self.take(length)?, least));
            }
            least += 1 << (length - 1);
        }
        None
    }
}
