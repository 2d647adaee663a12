//! Writes a [`Book`] as xlsx (ECMA-376). Text goes in as strings, so it can never become a formula.
//!
//! A general library for this would add a tenth to what the page downloads. The tests read the
//! result with calamine and LibreOffice.

mod sheet;
mod styles;
mod zip;

use super::Book;
use crate::message::{Place, Problem, Problems, quoted};
use sheet::escaped;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const LINK_KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const LONGEST_NAME: usize = 31;

messages! {
    enum Fault {
        NotWritten { detail: String } =>
            "The workbook could not be written: {detail}",
            "Export a shorter period, or CSV.";
    }
}

/// A part that the workbook links to.
struct LinkedPart {
    /// The format's word for it.
    kind: &'static str,
    /// Within `xl/`.
    path: String,
    xml: String,
}

impl Book {
    pub fn to_xlsx(&self) -> Result<Vec<u8>, Problems> {
        let blank = [("Sheet1".to_owned(), Vec::new())];
        let sheets = if self.sheets.is_empty() { &blank[..] } else { &self.sheets };
        let (mut parts, mut names) = (Vec::new(), Vec::new());
        for (name, tables) in sheets {
            check_name(name, &names)?;
            names.push(name.as_str());
            let content = sheet::content(tables)
                .ok_or_else(|| refusal("it has more rows or columns than a sheet holds."))?;
            parts.push(LinkedPart {
                kind: "worksheet",
                path: format!("worksheets/sheet{}.xml", names.len()),
                xml: element("worksheet", SPREADSHEET, &content),
            });
        }
        let xml = element("styleSheet", SPREADSHEET, &styles::content());
        parts.push(LinkedPart { kind: "styles", path: "styles.xml".to_owned(), xml });
        zip::pack(&members(&names, parts)).ok_or_else(|| refusal("it is too large."))
    }
}

fn refusal(detail: &str) -> Problems {
    Problem::new(Place::default(), Fault::NotWritten { detail: detail.to_owned() }).into()
}

fn check_name(name: &str, earlier: &[&str]) -> Result<(), Problems> {
    let is_allowed = (1..=LONGEST_NAME).contains(&name.chars().count())
        && !name.contains(['*', '?', ':', '[', ']', '\\', '/'])
        && name.trim_matches('\'') == name
        && !earlier.iter().any(|other| other.to_lowercase() == name.to_lowercase());
    if is_allowed {
        Ok(())
    } else {
        Err(refusal(&format!("{} cannot name a sheet.", quoted(name))))
    }
}

/// The zip's members. The sheets are the first of the parts.
fn members(sheet_names: &[&str], parts: Vec<LinkedPart>) -> Vec<(String, String)> {
    let mut types = String::from(concat!(
        r#"<Default Extension="rels" "#,
        r#"ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#,
        r#"<Default Extension="xml" ContentType="application/xml"/>"#,
    ));
    types += &content_type("workbook.xml", "sheet.main");
    let mut links = String::new();
    for (id, part) in (1..).zip(&parts) {
        types += &content_type(&part.path, part.kind);
        links += &link(id, part.kind, &part.path);
    }
    let linking =
        |links: &str| element("Relationships", &format!("{PACKAGE}/relationships"), links);
    let types = element("Types", &format!("{PACKAGE}/content-types"), &types);
    let mut members = vec![
        ("[Content_Types].xml".to_owned(), types),
        ("_rels/.rels".to_owned(), linking(&link(1, "officeDocument", "xl/workbook.xml"))),
        ("xl/_rels/workbook.xml.rels".to_owned(), linking(&links)),
        ("xl/workbook.xml".to_owned(), workbook(sheet_names)),
    ];
    for LinkedPart { path, xml, .. } in parts {
        members.push((format!("xl/{path}"), xml));
    }
    members
}

fn workbook(sheet_names: &[&str]) -> String {
    let mut sheets = String::new();
    for (id, name) in (1..).zip(sheet_names) {
        sheets += &format!(r#"<sheet name="{}" sheetId="{id}" r:id="rId{id}"/>"#, escaped(name));
    }
    format!(
        "{DECLARATION}\n<workbook xmlns=\"{SPREADSHEET}\" xmlns:r=\"{LINK_KINDS}\">\
         <bookViews><workbookView/></bookViews><sheets>{sheets}</sheets>\
         <calcPr fullCalcOnLoad=\"1\"/></workbook>"
    )
}

/// A whole XML document.
fn element(name: &str, namespace: &str, content: &str) -> String {
    format!("{DECLARATION}\n<{name} xmlns=\"{namespace}\">{content}</{name}>")
}

fn content_type(path: &str, kind: &str) -> String {
    let family = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    format!(r#"<Override PartName="/xl/{path}" ContentType="{family}.{kind}+xml"/>"#)
}

fn link(id: usize, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="rId{id}" Type="{LINK_KINDS}/{kind}" Target="{target}"/>"#)
}
