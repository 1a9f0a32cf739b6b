//! The sums that number fields accept.

const MAX_DEPTH: usize = 64;

/// Evaluates `+ - * /` and brackets. A comma is a decimal mark, and a trailing unit is ignored.
pub fn evaluate(text: &str) -> Result<f64, String> {
    let cleaned = text.trim().trim_end_matches("px").trim_end_matches(['%', '°', 's']).replace(',', ".");
    let mut parser = Parser { rest: &cleaned, depth: 0 };
    match parser.sum() {
        Some(value) if parser.rest.trim().is_empty() && value.is_finite() => Ok(value),
        Some(_) if parser.rest.trim().is_empty() => Err(format!("“{}” has no finite result.", text.trim())),
        _ => Err(format!("“{}” is not a number. Try 12, 0.5 or 120/2+8.", text.trim())),
    }
}

/// At most `decimals` places, without trailing zeros and whatever the locale.
pub fn format_number(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0" } else { text }.to_owned()
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut value = self.product()?;
        loop {
            if self.eat('+') {
                value += self.product()?;
            } else if self.eat('-') {
                value -= self.product()?;
            } else {
                return Some(value);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut value = self.factor()?;
        loop {
            if self.eat('*') {
                value *= self.factor()?;
            } else if self.eat('/') {
                value /= self.factor()?;
            } else {
                return Some(value);
            }
        }
    }

    fn factor(&mut self) -> Option<f64> {
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let value = if self.eat('-') {
            self.factor().map(|value| -value)
        } else if self.eat('+') {
            self.factor()
        } else if self.eat('(') {
            let sum = self.sum()?;
            self.eat(')').then_some(sum)
        } else {
            self.number()
        };
        self.depth -= 1;
        value
    }

    fn number(&mut self) -> Option<f64> {
        let text = self.rest.trim_start();
        let mut previous = ' ';
        let end = text.find(|c: char| {
            let exponent_sign = matches!(c, '+' | '-') && matches!(previous, 'e' | 'E');
            previous = c;
            !(c.is_ascii_digit() || matches!(c, '.' | 'e' | 'E') || exponent_sign)
        });
        let (number, rest) = text.split_at(end.unwrap_or(text.len()));
        self.rest = rest;
        number.parse().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_follow_precedence_and_accept_a_decimal_comma() {
        for (text, value) in [("120/2+8", 68.0), ("-(1+2)*3", -9.0), ("1,5", 1.5), (" 50 % ", 50.0), ("1e-2-1", -0.99)]
        {
            assert_eq!(evaluate(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "abc", "1/0", "(1", "1 2", "NaN", &"(".repeat(100_000)] {
            assert!(evaluate(text).is_err());
        }
    }

    #[test]
    fn numbers_lose_only_idle_zeros() {
        assert_eq!([format_number(100.0, 2), format_number(1.256, 2), format_number(-0.001, 2)], ["100", "1.26", "0"]);
    }
}
