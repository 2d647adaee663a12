//! The few looks that a cell can have.

const MOST_DECIMALS: u32 = 6;
/// The ids below this are Excel's own formats.
const FIRST_FORMAT: u32 = 164;

#[derive(Clone, Copy)]
pub enum Style {
    Text { is_total: bool },
    Title,
    Heading { is_numeric: bool },
    Number { decimals: u32, is_total: bool },
}

impl Style {
    /// Its position among the styles of [`content`].
    pub fn id(self) -> u32 {
        match self {
            Self::Text { is_total } => u32::from(is_total),
            Self::Title => 2,
            Self::Heading { is_numeric } => 3 + u32::from(is_numeric),
            Self::Number { decimals, is_total } => {
                5 + 2 * decimals.min(MOST_DECIMALS) + u32::from(is_total)
            }
        }
    }
}

/// Plain, bold, and large for a title.
const FONTS: &str = concat!(
    r#"<fonts count="3"><font><sz val="11"/><name val="Calibri"/><family val="2"/></font>"#,
    r#"<font><b/><sz val="11"/><name val="Calibri"/><family val="2"/></font>"#,
    r#"<font><b/><sz val="13"/><name val="Calibri"/><family val="2"/></font></fonts>"#,
);
/// Excel requires these two.
const FILLS: &str = concat!(
    r#"<fills count="2"><fill><patternFill patternType="none"/></fill>"#,
    r#"<fill><patternFill patternType="gray125"/></fill></fills>"#,
);
/// None, and a rule under a heading.
const BORDERS: &str = concat!(
    r#"<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border>"#,
    r#"<border><left/><right/><top/><bottom style="thin"><color auto="1"/></bottom><diagonal/>"#,
    "</border></borders>",
);
const BASE: &str = concat!(
    r#"<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>"#,
    "</cellStyleXfs>",
);
const NAMED: &str =
    r#"<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

pub fn content() -> String {
    let mut styles = Vec::from([0, 1, 2].map(|font| style(0, font, None)));
    styles.extend(["left", "right"].map(|side| style(0, 1, Some(side))));
    let mut formats = String::new();
    for decimals in 0..=MOST_DECIMALS {
        let (id, code) =
            (FIRST_FORMAT + decimals, "#,##0.".to_owned() + &"0".repeat(decimals as _));
        let code = code.trim_end_matches('.');
        formats += &format!(r#"<numFmt numFmtId="{id}" formatCode="{code}"/>"#);
        styles.extend([0, 1].map(|font| style(id, font, None)));
    }
    format!(
        "<numFmts count=\"{}\">{formats}</numFmts>{FONTS}{FILLS}{BORDERS}{BASE}\
         <cellXfs count=\"{}\">{}</cellXfs>{NAMED}",
        MOST_DECIMALS + 1,
        styles.len(),
        styles.concat()
    )
}

/// A heading has a side that it keeps to, and a rule under it.
fn style(format: u32, font: u32, heading_side: Option<&str>) -> String {
    let border = u32::from(heading_side.is_some());
    let alignment = heading_side.map(|side| format!(r#"<alignment horizontal="{side}"/>"#));
    format!(
        "<xf numFmtId=\"{format}\" fontId=\"{font}\" fillId=\"0\" borderId=\"{border}\" xfId=\"0\" \
         applyNumberFormat=\"1\" applyFont=\"1\" applyBorder=\"1\" applyAlignment=\"1\">{}</xf>",
        alignment.unwrap_or_default()
    )
}
