//! What XML forbids but does not keep a file from opening.

use crate::{Span, Tree, entities};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub span: Span,
    pub message: &'static str,
    /// What to put in place of the span, where that is plain.
    pub cure: Option<String>,
}

impl Tree {
    /// Those in comments, processing instructions, text and character references.
    pub fn flaws(&self) -> Vec<Flaw> {
        let text = self.text();
        let is_special = |at: &usize| *at > 0 && text.as_bytes()[at - 1] == b'<';
        let (mut flaws, mut done) = (Vec::new(), 0);
        for start in memchr::memchr2_iter(b'!', b'?', text.as_bytes()).filter(is_special).map(|at| at - 1) {
            if start < done {
                continue;
            }
            self.find_in_data(done..start, &mut flaws);
            let rest = &text[start..];
            let (opening, closing) = [("<!--", "-->"), ("<![CDATA[", "]]>")]
                .into_iter()
                .find(|(opening, _)| rest.starts_with(opening))
                .unwrap_or(("<?", "?>"));
            let length = rest[opening.len()..].find(closing).unwrap_or(rest.len() - opening.len());
            let body = start + opening.len()..start + opening.len() + length;
            done = (body.end + closing.len()).min(text.len());
            match opening {
                "<!--" => flaws.extend(in_comment(text, body)),
                "<?" => flaws.extend(in_instruction(&text[body], start..done)),
                _ => {}
            }
        }
        self.find_in_data(done..text.len(), &mut flaws);
        flaws
    }

    fn find_in_data(&self, span: Span, flaws: &mut Vec<Flaw>) {
        let text = self.text();
        let places =
            |needle| memchr::memmem::find_iter(&text.as_bytes()[span.clone()], needle).map(|at| span.start + at);
        for at in places("&#") {
            if let Some((character, length)) = entities::reference(&text[at..])
                && !entities::is_xml_char(character)
            {
                flaws.push(Flaw { span: at..at + length, message: "XML does not allow this character", cure: None });
            }
        }
        for at in places("]]>") {
            if self.element_at(at).is_some_and(|element| !element.tag_span().contains(&at)) {
                let message = "XML does not allow ]]> in text: write ]]&gt;";
                flaws.push(Flaw { span: at..at + 3, message, cure: Some("]]&gt;".into()) });
            }
        }
    }
}

fn in_comment(text: &str, body: Span) -> Option<Flaw> {
    let inside = &text[body.clone()];
    if let Some(at) = inside.find("--") {
        let run = inside[at..].bytes().take_while(|&byte| byte == b'-').count();
        let is_last = at + run == inside.len();
        let cure = Some(if is_last { "- " } else { "-" }.to_owned());
        let span = body.start + at..body.start + at + run;
        return Some(Flaw { span, message: "XML does not allow -- inside a comment: use one hyphen", cure });
    }
    let message = "A comment cannot end in --->: put a space before the -->";
    inside.ends_with('-').then(|| Flaw { span: body.end - 1..body.end, message, cure: Some("- ".into()) })
}

fn in_instruction(body: &str, span: Span) -> Option<Flaw> {
    let (target, settings) = body.split_once(char::is_whitespace).unwrap_or((body, ""));
    if !target.eq_ignore_ascii_case("xml") {
        return None;
    }
    let version =
        settings.trim_start().strip_prefix("version").map(|rest| rest.trim_start_matches([' ', '=', '"', '\'']));
    let message = if span.start > 0 {
        "The XML declaration must be the very first thing in the file"
    } else if !version.is_some_and(|version| version.starts_with("1.0")) {
        "The XML declaration must start with version=\"1.0\""
    } else {
        return None;
    };
    Some(Flaw { span, message, cure: None })
}
