//! Walks XML and HTML within the limits.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::failure::{Failure, damaged};
use crate::read::fault::Fault;
use crate::read::limits::MAX_DEPTH;

pub enum Node<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.html_attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|found| found.key.local_name().as_ref().eq_ignore_ascii_case(name))?;
    Some(
        quick_xml::escape::unescape(&found.value)
            .map_or_else(|_| found.value.to_string(), |value| value.into_owned()),
    )
}

/// Calls `visit` with each node and its line. HTML may leave tags open; XML must be whole.
pub fn walk(
    text: &str,
    html: bool,
    visit: &mut dyn FnMut(Node<'_>, u32) -> Result<(), Fault>,
) -> Result<(), Failure> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
        (!html, html, html);
    config.expand_empty_elements = true;
    let format = if html { "HTML" } else { "XML" };
    let (mut depth, mut line, mut counted) = (0_usize, 1, 0);
    // In HTML only the tags that must be closed count towards the depth.
    let nests =
        |name: &str| !html || ["table", "div"].iter().any(|tag| name.eq_ignore_ascii_case(tag));
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count() as u32;
        counted = position;
        let visited = match reader
            .read_event()
            .map_err(|error| Failure(damaged(format, error).0, Some(line)))?
        {
            Event::Start(element) => {
                let name = element.local_name();
                depth += usize::from(nests(name.as_ref()));
                if depth > MAX_DEPTH {
                    Err(Fault::TooDeep)
                } else {
                    visit(Node::Open(name.as_ref(), &element), line)
                }
            }
            Event::End(element) => {
                let name = element.local_name();
                depth = depth.saturating_sub(usize::from(nests(name.as_ref())));
                visit(Node::Close(name.as_ref()), line)
            }
            Event::Text(content) => visit(Node::Text(&content), line),
            Event::CData(content) => visit(Node::Text(&content), line),
            Event::GeneralRef(reference) => {
                let character = reference
                    .resolve_char_ref()
                    .ok()
                    .flatten()
                    .unwrap_or_else(|| named_character(&reference));
                visit(Node::Text(character.encode_utf8(&mut [0; 4])), line)
            }
            Event::DocType(content) if content.contains("<!ENTITY") => Err(Fault::Entities),
            Event::Eof if depth > 0 => return Err(damaged(format, "it ends in the middle")),
            Event::Eof => return Ok(()),
            _ => Ok(()),
        };
        visited.map_err(|fault| Failure(fault, Some(line)))?;
    }
}

fn named_character(name: &str) -> char {
    const NAMED: [(&str, char); 17] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("thinsp", ' '),
        ("minus", '-'),
        ("ndash", '-'),
        ("mdash", '-'),
        ("euro", '€'),
        ("auml", 'ä'),
        ("ouml", 'ö'),
        ("uuml", 'ü'),
        ("aring", 'å'),
        ("oslash", 'ø'),
        ("otilde", 'õ'),
    ];
    NAMED.iter().find(|entry| entry.0 == name).map_or('\u{fffd}', |entry| entry.1)
}
