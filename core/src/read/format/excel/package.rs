//! The parts of an xlsx workbook that its sheets share (ECMA-376).

use super::number_formats::NumberFormats;
use super::sheets::broken;
use crate::read::fault::Fault;
use crate::read::format::encoding;
use crate::read::format::failure::Failure;
use crate::read::format::markup::{Node, attribute, walk};
use crate::read::format::zip::Zip;

#[derive(Default)]
pub struct Package {
    pub sheets: Vec<SheetPart>,
    pub strings: Vec<String>,
    pub formats: NumberFormats,
    /// Whether it asks to be calculated when it is opened.
    pub asks_for_calculation: bool,
}

pub struct SheetPart {
    pub name: String,
    pub path: String,
    pub is_hidden: bool,
}

/// One part's link to another.
struct Link {
    id: String,
    /// The last word of the link's type, such as `worksheet`.
    kind: String,
    path: String,
}

impl Package {
    pub fn read(zip: &Zip<'_>) -> Result<Self, Failure> {
        let main = path_of(&links(zip, "")?, "officeDocument", "xl/workbook.xml");
        let links = links(zip, &main)?;
        let mut package = Self::default();
        package.read_main(&required(zip, &main)?, &links)?;
        package.read_styles(&text(zip, &path_of(&links, "styles", "xl/styles.xml"))?)?;
        let strings = path_of(&links, "sharedStrings", "xl/sharedStrings.xml");
        package.read_strings(&text(zip, &strings)?)?;
        Ok(package)
    }

    fn read_main(&mut self, xml: &str, links: &[Link]) -> Result<(), Failure> {
        walk_part(xml, &mut |node| {
            let Node::Open(tag, element) = node else { return Ok(()) };
            let get = |name: &str| attribute(element, name).unwrap_or_default();
            let is_set = |name: &str| matches!(get(name).as_str(), "1" | "true");
            match tag {
                "workbookPr" => self.formats.counts_from_1904 |= is_set("date1904"),
                "calcPr" => self.asks_for_calculation = is_set("fullCalcOnLoad"),
                "sheet" => {
                    let (id, name) = (get("id"), get("name"));
                    let is_hidden = !matches!(get("state").as_str(), "" | "visible");
                    let path = match links.iter().find(|link| link.id == id) {
                        // The other kinds are charts, dialogs and macros.
                        Some(link) if link.kind != "worksheet" => return Ok(()),
                        Some(link) => link.path.clone(),
                        None if is_hidden => String::new(),
                        None => return Err(broken("a sheet is missing").0),
                    };
                    self.sheets.push(SheetPart { name, path, is_hidden });
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn read_styles(&mut self, xml: &str) -> Result<(), Failure> {
        let (mut format_ids, mut in_cell_styles) = (Vec::new(), false);
        let id = |text: Option<String>| text.and_then(|id| id.trim().parse().ok()).unwrap_or(0);
        walk_part(xml, &mut |node| {
            match node {
                Node::Open("numFmt", element) => self.formats.define(
                    id(attribute(element, "numFmtId")),
                    attribute(element, "formatCode").unwrap_or_default(),
                ),
                Node::Open("cellXfs", _) => in_cell_styles = true,
                Node::Close("cellXfs") => in_cell_styles = false,
                Node::Open("xf", element) if in_cell_styles => {
                    format_ids.push(id(attribute(element, "numFmtId")));
                }
                _ => {}
            }
            Ok(())
        })?;
        self.formats.set_styles(&format_ids);
        Ok(())
    }

    fn read_strings(&mut self, xml: &str) -> Result<(), Failure> {
        let mut string = RichText::default();
        walk_part(xml, &mut |node| {
            match node {
                Node::Close("si") => {
                    self.strings.push(unescaped(&std::mem::take(&mut string.text)))
                }
                _ => string.visit(&node),
            }
            Ok(())
        })
    }
}

/// Gathers the runs of a string, without the guides to its pronunciation.
#[derive(Default)]
pub struct RichText {
    pub text: String,
    in_run: bool,
    in_guide: bool,
}

impl RichText {
    pub fn visit(&mut self, node: &Node<'_>) {
        match *node {
            Node::Open("t" | "v", _) => self.in_run = true,
            Node::Close("t" | "v") => self.in_run = false,
            Node::Open("rPh", _) => self.in_guide = true,
            Node::Close("rPh") => self.in_guide = false,
            Node::Text(text) if self.in_run && !self.in_guide => self.text.push_str(text),
            _ => {}
        }
    }
}

/// The format writes a character that XML cannot hold as `_x000D_`.
pub fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("_x") {
        plain.push_str(before);
        let digits = after.get(..5).and_then(|escape| escape.strip_suffix('_'));
        match digits.and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
            Some(character) => {
                plain.push(character);
                text = &after[5..];
            }
            None => {
                plain.push_str("_x");
                text = after;
            }
        }
    }
    plain + text
}

/// A line of a part's XML is no row of a sheet, so a failure names none.
pub fn walk_part(
    xml: &str,
    visit: &mut dyn FnMut(Node<'_>) -> Result<(), Fault>,
) -> Result<(), Failure> {
    walk(xml, false, &mut |node, _| visit(node)).map_err(|failure| failure.0.into())
}

/// A part that is missing is empty.
fn text(zip: &Zip<'_>, path: &str) -> Result<String, Failure> {
    let bytes = zip.part(path)?;
    Ok(encoding::decode(&bytes).map_err(|_| broken("a part is not XML"))?.0.into_owned())
}

pub fn required(zip: &Zip<'_>, path: &str) -> Result<String, Failure> {
    let xml = text(zip, path)?;
    if xml.is_empty() { Err(broken(&format!("{path} is missing"))) } else { Ok(xml) }
}

/// The links from a part, or with an empty path those from the package itself.
fn links(zip: &Zip<'_>, from: &str) -> Result<Vec<Link>, Failure> {
    let (folder, name) = from.split_at(from.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    walk_part(&text(zip, &format!("{folder}_rels/{name}.rels"))?, &mut |node| {
        if let Node::Open("Relationship", element) = node {
            let get = |name: &str| attribute(element, name).unwrap_or_default();
            let kind = get("Type").rsplit('/').next().unwrap_or_default().to_owned();
            links.push(Link { id: get("Id"), kind, path: resolved(zip, folder, &get("Target")) });
        }
        Ok(())
    })?;
    Ok(links)
}

/// A target is relative to the folder, though some programs give it from the root unannounced.
fn resolved(zip: &Zip<'_>, folder: &str, target: &str) -> String {
    let target = target.replace('\\', "/");
    let is_from_root =
        target.starts_with('/') || target.starts_with(folder) && zip.find(&target).is_some();
    let whole = if is_from_root { target } else { format!("{folder}{target}") };
    let mut steps = Vec::new();
    for step in whole.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

fn path_of(links: &[Link], kind: &str, usual: &str) -> String {
    links.iter().find(|link| link.kind == kind).map_or(usual, |link| &link.path).to_owned()
}
