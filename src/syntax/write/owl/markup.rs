//! Indented XML, for the two syntaxes that are written in it.

use super::{Written, cannot, indentation};

pub(super) const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

pub(super) type Attributes<'a> = &'a [(&'a str, &'a str)];

/// The content of a root element.
pub(super) struct Markup {
    pub out: String,
    depth: usize,
}

impl Markup {
    pub fn new() -> Self {
        Self { out: String::new(), depth: 1 }
    }

    pub fn open(&mut self, name: &str, attributes: Attributes<'_>) -> Written {
        self.tag(name, attributes)?;
        self.out.push_str(">\n");
        self.depth += 1;
        Ok(())
    }

    pub fn close(&mut self, name: &str) {
        self.depth -= 1;
        self.out.extend([indentation(self.depth), "</", name, ">\n"]);
    }

    pub fn empty(&mut self, name: &str, attributes: Attributes<'_>) -> Written {
        self.tag(name, attributes).map(|()| self.out.push_str("/>\n"))
    }

    pub fn text(&mut self, name: &str, attributes: Attributes<'_>, text: &str) -> Written {
        self.tag(name, attributes)?;
        self.out.push('>');
        escape(&mut self.out, text, false)?;
        self.out.extend(["</", name, ">\n"]);
        Ok(())
    }

    /// The whole document, with one attribute of the root on each line.
    pub fn document(self, root: &str, attributes: Attributes<'_>) -> Written<String> {
        let mut start = format!("{DECLARATION}<{root}");
        for (index, &(name, value)) in attributes.iter().enumerate() {
            start.push_str(if index == 0 { "" } else { "\n    " });
            attribute(&mut start, name, value)?;
        }
        Ok(format!("{start}>\n{}</{root}>\n", self.out))
    }

    fn tag(&mut self, name: &str, attributes: Attributes<'_>) -> Written {
        self.out.extend([indentation(self.depth), "<", name]);
        attributes.iter().try_for_each(|&(name, value)| attribute(&mut self.out, name, value))
    }
}

fn attribute(out: &mut String, name: &str, value: &str) -> Written {
    out.extend([" ", name, "=\""]);
    escape(out, value, true).map(|()| out.push('"'))
}

/// Readers normalise the ends of lines, and all white space in an attribute, unless it is a reference.
fn escape(out: &mut String, text: &str, in_attribute: bool) -> Written {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '\u{a0}' => out.push_str("&#160;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\n' if in_attribute => out.push_str("&#10;"),
            '\t' if in_attribute => out.push_str("&#9;"),
            '\n' | '\t' => out.push(character),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                return cannot(format!("the character U+{:04X}", u32::from(character)));
            }
            _ => out.push(character),
        }
    }
    Ok(())
}
