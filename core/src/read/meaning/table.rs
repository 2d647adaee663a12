//! The meaning of one table: the part that each of its rows and columns plays.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::message::{column_letters, quoted};
use crate::read::grid::Grid;
use crate::read::text::phrase::Phrase;
use crate::read::text::stamp::{When, WrittenDay};
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::time::Zone;

/// The rows and columns of a grid that one table takes up, titles included.
#[derive(Debug, Clone, PartialEq)]
pub struct Window {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Window {
    /// The row's cells that hold anything, with their columns.
    pub fn filled<'a>(
        &self,
        grid: &'a Grid,
        row: usize,
    ) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        let cells = grid.cells(row).enumerate().take(self.columns.end).skip(self.columns.start);
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    /// The row as one line of text.
    pub fn line(&self, grid: &Grid, row: usize) -> String {
        let words = self.filled(grid, row).take(200).flat_map(|(_, cell)| cell.split_whitespace());
        words.collect::<Vec<_>>().join(" ")
    }
}

/// How a column writes its dates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DateNotation {
    Text,
    /// Seconds or milliseconds since 1970.
    Unix,
    /// A spreadsheet's count of days.
    Serial {
        from_1904: bool,
    },
    /// `20190301`, with hours and minutes or without.
    Compact,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DayFrom {
    Column(usize, DateNotation),
    /// Columns of their own. A part that has none comes from a title, or from the case's period.
    Parts {
        year: Option<usize>,
        month: Option<usize>,
        day: Option<usize>,
    },
    /// A date above the hours, or in the name of the sheet or file.
    Above,
    /// Each value's own heading.
    Heading,
    Nowhere,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum HourFrom {
    Column(usize),
    /// Quarter-hours, numbered through the day.
    Quarters(usize),
    /// Each value's own heading.
    Heading,
    /// The sheet's name.
    Sheet(u8),
    /// The date's own cell, or nowhere.
    Day,
}

/// A column that divides each hour.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Within {
    Minutes(usize),
    /// 1 to 4.
    Quarters(usize),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    pub day: DayFrom,
    pub hour: HourFrom,
    pub within: Option<Within>,
    /// The column in which each row's period ends.
    pub end: Option<usize>,
}

impl Axis {
    pub const fn new(day: DayFrom, hour: HourFrom) -> Self {
        Self { day, hour, within: None, end: None }
    }

    /// The columns that a row's start is read from.
    pub fn columns(&self) -> Vec<usize> {
        let mut columns = match self.day {
            DayFrom::Column(column, _) => vec![column],
            DayFrom::Parts { year, month, day } => {
                [year, month, day].into_iter().flatten().collect()
            }
            DayFrom::Above | DayFrom::Heading | DayFrom::Nowhere => Vec::new(),
        };
        if let HourFrom::Column(column) | HourFrom::Quarters(column) = self.hour {
            columns.push(column);
        }
        if let Some(Within::Minutes(column) | Within::Quarters(column)) = self.within {
            columns.push(column);
        }
        columns
    }

    /// Whether the value columns are hours or days of one series.
    pub fn runs_across(&self) -> bool {
        self.day == DayFrom::Heading || self.hour == HourFrom::Heading
    }

    pub fn describe(&self) -> &'static str {
        match (self.day, self.hour) {
            (DayFrom::Nowhere, _) => "values without times",
            (DayFrom::Heading, HourFrom::Day) => "times across",
            (DayFrom::Heading, _) => "hours down and days across",
            (_, HourFrom::Heading) => "days down and hours across",
            (_, HourFrom::Sheet(_)) => "one sheet for each hour",
            (DayFrom::Above, _) => "hours under a date",
            (_, HourFrom::Quarters(_)) => "date and quarter-hour columns",
            (_, HourFrom::Column(_)) => "date and hour columns",
            (_, HourFrom::Day) => "one time column",
        }
    }
}

/// What a column is for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Part {
    /// It holds nothing, or belongs to another table.
    #[default]
    Empty,
    Time,
    Value,
    /// It says which series a row belongs to: its area, party, direction or unit.
    Label,
    /// It gives each row's time zone.
    Zone,
    /// It says the same of every row, and so is among the captions.
    Constant,
    /// Another way to write the time, or the time of something else.
    OtherTime,
    /// It only numbers the rows.
    Counter,
    Total,
    /// Comments, identifiers and the like. They tell two rows apart, but change no value.
    Detail,
    Ignored,
}

impl Part {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Empty => "",
            Self::Time => "Time",
            Self::Value => "Values",
            Self::Label => "Series",
            Self::Zone => "Zone",
            Self::Constant => "Description",
            Self::OtherTime => "Other time",
            Self::Counter => "Row number",
            Self::Total => "Total",
            Self::Detail => "Not used",
            Self::Ignored => "Ignored",
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Column {
    /// Several rows of headings are joined.
    pub heading: String,
    pub phrase: Phrase,
    pub part: Part,
    /// What the heading says of the time, in a table whose times run across.
    pub when: Option<When>,
}

impl Column {
    pub fn headed(heading: String) -> Self {
        Self { phrase: Phrase::of(&heading), heading, ..Self::default() }
    }
}

/// Where a caption stands. The nearest to the values comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CaptionPosition {
    /// In every row of this column, or as the heading of an empty one.
    Column(usize),
    Title,
    SheetName,
    /// What an XML document or a web page says around the table.
    Document,
    /// Under the table.
    Note,
    /// With another table of the file, or on a cover sheet.
    Elsewhere,
}

/// A text that is about a whole table.
#[derive(Debug, Clone)]
pub struct Caption {
    pub text: String,
    pub phrase: Phrase,
    pub position: CaptionPosition,
}

impl Caption {
    pub fn new(text: &str, position: CaptionPosition) -> Self {
        Self { text: text.chars().take(400).collect(), phrase: Phrase::of(text), position }
    }
}

/// The terms by which two tables under one heading are different series.
pub const TELLING: TermSet = group::WAYS.with(group::KINDS).with(group::AREAS);

/// Something that must be settled before the table can be read.
#[derive(Debug, Clone, PartialEq)]
pub enum Doubt {
    TimeColumns(usize, usize),
    NoSuchTimeColumn(String),
    Across,
    Dates(WrittenDay, WrittenDay),
    /// The row of a title that gives another day than its sheet's name.
    TitleAgainstName(usize),
    /// A cell that could be a time, in a table that would otherwise go by position.
    UnreadTime {
        row: usize,
        column: usize,
    },
    /// A heading among the hours or days across that is neither.
    UnreadHeading(usize),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Publisher {
    Entsoe,
    EntsoeExtract,
    NordPool,
    Ecb,
    Ats,
}

impl Publisher {
    pub fn name(self) -> &'static str {
        match self {
            Self::Entsoe | Self::EntsoeExtract => "ENTSO-E",
            Self::NordPool => "Nord Pool",
            Self::Ecb => "ECB",
            Self::Ats => "ATS",
        }
    }

    pub fn zone(self) -> Option<Zone> {
        match self {
            Self::NordPool | Self::Ecb => Some(Zone::Cet),
            Self::Ats => Some(Zone::Moscow),
            Self::EntsoeExtract => Some(Zone::UTC),
            Self::Entsoe => None,
        }
    }
}

#[derive(Debug, Clone)]
pub struct FoundTable {
    /// The position of its grid in the file.
    pub sheet: usize,
    pub window: Window,
    /// Empty if it has no headings of its own.
    pub heading_rows: Range<usize>,
    pub first_row: usize,
    pub axis: Axis,
    /// By the grid's own columns.
    pub columns: Vec<Column>,
    /// The label columns of the area that energy leaves, and of the one that it enters.
    pub route_columns: Option<(usize, usize)>,
    pub captions: Vec<Caption>,
    /// The day or month that a title or name gives.
    pub date: Option<WrittenDay>,
    pub publisher: Option<Publisher>,
    pub doubts: Vec<Doubt>,
}

static NO_COLUMN: Column = Column {
    heading: String::new(),
    phrase: Phrase { words: Vec::new(), terms: TermSet::NONE },
    part: Part::Empty,
    when: None,
};

impl FoundTable {
    pub fn new(sheet: usize, window: Window, first_row: usize) -> Self {
        Self {
            sheet,
            window,
            heading_rows: first_row..first_row,
            first_row,
            axis: Axis::new(DayFrom::Nowhere, HourFrom::Day),
            columns: Vec::new(),
            route_columns: None,
            captions: Vec::new(),
            date: None,
            publisher: None,
            doubts: Vec::new(),
        }
    }

    pub fn rows(&self) -> Range<usize> {
        self.first_row..self.window.rows.end
    }

    pub fn column(&self, column: usize) -> &Column {
        self.columns.get(column).unwrap_or(&NO_COLUMN)
    }

    pub fn heading(&self, column: usize) -> &str {
        &self.column(column).heading
    }

    pub fn phrase(&self, column: usize) -> &Phrase {
        &self.column(column).phrase
    }

    pub fn has_headings(&self) -> bool {
        self.columns.iter().any(|column| !column.heading.is_empty())
    }

    /// The lowest row of headings.
    pub fn heading_row(&self) -> Option<usize> {
        self.heading_rows.clone().last()
    }

    pub fn playing(&self, part: Part) -> Vec<usize> {
        (0..self.columns.len()).filter(|&column| self.columns[column].part == part).collect()
    }

    pub fn has_times(&self) -> bool {
        self.axis.day != DayFrom::Nowhere
    }

    /// Whether a row has a word for a total in place of its time.
    pub fn is_total(&self, grid: &Grid, row: usize) -> bool {
        let column = match (self.axis.hour, self.axis.day) {
            (HourFrom::Column(column) | HourFrom::Quarters(column), _) => column,
            (_, DayFrom::Column(column, _) | DayFrom::Parts { day: Some(column), .. }) => column,
            _ => return false,
        };
        let time = grid.cell(row, column);
        let is_total = |cell: &str| Phrase::of(cell).has(Term::Total);
        if time.contains(|c: char| c.is_ascii_digit()) {
            // Every letter's bytes are from `A` up, and few others in a time are.
            let letters = || time.bytes().filter(|&byte| byte >= b'A').count();
            return time.bytes().fold(0, u8::max) >= b'A' && letters() > 2 && is_total(time);
        }
        self.window.filled(grid, row).any(|(_, cell)| is_total(cell))
    }

    /// The headings of the time columns, as one text.
    pub fn time_headings(&self) -> String {
        let headings: Vec<&str> = self.axis.columns().iter().map(|&c| self.heading(c)).collect();
        headings.join(" ")
    }

    /// `column C`, as the `ignore` and `time_column` options take it.
    pub fn column_id(column: usize) -> String {
        format!("column {}", column_letters(column as u32 + 1))
    }

    /// The heading in quotation marks, or else the column's letter.
    pub fn column_name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => Self::column_id(column),
            heading => quoted(heading),
        }
    }

    /// The name of the series that a row belongs to. `labels` are the label columns.
    pub fn label(&self, grid: &Grid, labels: &[usize], row: usize) -> String {
        let mut label = String::new();
        for &column in labels {
            let cell = grid.cell(row, column);
            if cell.is_empty() || self.route_columns.is_some_and(|(_, to)| to == column) {
                continue;
            }
            label.push_str(if label.is_empty() { "" } else { " · " });
            label.push_str(cell);
            if let Some((_, to)) = self.route_columns.filter(|&(from, _)| from == column) {
                label.extend([" > ", grid.cell(row, to)]);
            }
        }
        label
    }
}
