//! Finds the shape of a grid: its headings, its time axis, and the columns that hold values or name series.

mod axis;
mod columns;
mod headings;
pub mod slots;

use super::Grid;
use super::number::{self, Parsed};
use super::stamp::{self, Day, Order};
use super::words;
use crate::time::Zone;

/// How many rows from the top decide the shape.
const SAMPLE_ROWS: usize = 120;

/// How a column writes its dates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    Text,
    /// Seconds or milliseconds since 1970.
    Unix,
    /// A spreadsheet's count of days.
    Serial,
    /// `20190301`, with hours and minutes or without.
    Compact,
    /// 1 to 31, in the chosen month.
    DayOfMonth,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DayFrom {
    Column(usize, Form),
    /// Columns of year, month and day.
    Parts([usize; 3]),
    /// A date above the hours, in the titles or in the file's name.
    Above(Option<Day>),
    /// Each value's own heading.
    Heading,
    Nowhere,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum HourFrom {
    Column(usize),
    /// Each value's own heading.
    Heading,
    /// The sheet's name.
    Sheet(u8),
    /// The date's own cell, or nowhere.
    Day,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    pub day: DayFrom,
    pub hour: HourFrom,
    /// The column in which each row's period ends.
    pub end: Option<usize>,
}

impl Axis {
    /// The columns that a row's time is read from.
    pub fn columns(&self) -> Vec<usize> {
        let mut columns = match self.day {
            DayFrom::Column(column, _) => vec![column],
            DayFrom::Parts(parts) => parts.to_vec(),
            DayFrom::Above(_) | DayFrom::Heading | DayFrom::Nowhere => Vec::new(),
        };
        if let HourFrom::Column(column) = self.hour {
            columns.push(column);
        }
        columns
    }

    /// Whether the value columns are hours or days of one series.
    pub fn runs_across(&self) -> bool {
        self.day == DayFrom::Heading || self.hour == HourFrom::Heading
    }
}

#[derive(Debug)]
pub struct Layout {
    pub axis: Axis,
    pub heading_row: Option<usize>,
    pub first_row: usize,
    /// For each column; two rows of headings are joined.
    pub headings: Vec<String>,
    /// The text above the headings.
    pub titles: String,
    pub title_zone: Option<Zone>,
    pub values: Vec<usize>,
    /// The columns that say which series a row belongs to.
    pub labels: Vec<usize>,
    /// The text of columns that is the same in every row.
    pub constants: String,
    pub publisher: Option<Publisher>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Publisher {
    Entsoe,
    NordPool,
    Ecb,
    Ats,
}

impl Publisher {
    pub fn name(self) -> &'static str {
        match self {
            Self::Entsoe => "ENTSO-E",
            Self::NordPool => "Nord Pool",
            Self::Ecb => "ECB",
            Self::Ats => "ATS",
        }
    }

    pub fn zone(self) -> Option<Zone> {
        match self {
            Self::NordPool | Self::Ecb => Some(Zone::Cet),
            Self::Ats => Some(Zone::Moscow),
            Self::Entsoe => None,
        }
    }
}

impl Layout {
    pub fn has_times(&self) -> bool {
        self.axis.day != DayFrom::Nowhere
    }

    pub fn uses_period(&self) -> bool {
        matches!(self.axis.day, DayFrom::Nowhere | DayFrom::Column(_, Form::DayOfMonth))
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// The headings of the time columns.
    pub fn time_headings(&self) -> String {
        self.axis.columns().iter().map(|&column| self.heading(column)).collect::<Vec<_>>().join(" ")
    }

    /// `monthly` or `daily`, for a table of dates without times.
    pub fn grain(&self, grid: &Grid) -> Option<&'static str> {
        let (DayFrom::Column(column, _), HourFrom::Day) = (self.axis.day, self.axis.hour) else {
            return None;
        };
        let rows = self.first_row..grid.len().min(self.first_row + 3);
        let days: Vec<Day> = rows
            .map(|row| stamp::dated(grid.cell(row, column)).filter(|when| when.time.is_none())?.day)
            .collect::<Option<_>>()?;
        Some(if days.iter().all(|day| day.first == 1) { "monthly" } else { "daily" })
    }

    pub fn describe(&self) -> &'static str {
        match (self.axis.day, self.axis.hour) {
            (DayFrom::Nowhere, _) => "values without times",
            (DayFrom::Heading, _) => "hours down and days across",
            (_, HourFrom::Heading) => "days down and hours across",
            (_, HourFrom::Sheet(_)) => "one sheet for each hour",
            (DayFrom::Above(_), _) => "hours under a date",
            (_, HourFrom::Column(_)) => "date and hour columns",
            (_, HourFrom::Day) => "one time column",
        }
    }
}

/// What a cell looks like.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    Gap,
    Number,
    /// A date with a time.
    Stamp,
    Day,
    Month,
    Clock,
    Text,
}

impl Kind {
    fn of(cell: &str) -> Self {
        match number::parse(cell) {
            Parsed::Gap => return Self::Gap,
            Parsed::Invalid => {}
            _ => return Self::Number,
        }
        match stamp::dated(cell) {
            Some(when) if when.time.is_some() => Self::Stamp,
            Some(when) if when.day.is_some_and(|day| day.order == Order::Month) => Self::Month,
            Some(_) => Self::Day,
            None if stamp::clock(cell).is_some() => Self::Clock,
            None => Self::Text,
        }
    }

    fn is_dated(self) -> bool {
        matches!(self, Self::Stamp | Self::Day | Self::Month)
    }

    fn is_time(self) -> bool {
        self.is_dated() || self == Self::Clock
    }
}

/// The kinds of the cells at the top of a grid.
struct Sample<'a> {
    grid: &'a Grid,
    kinds: Vec<Vec<Kind>>,
    width: usize,
}

impl<'a> Sample<'a> {
    fn new(grid: &'a Grid) -> Self {
        let kinds: Vec<Vec<Kind>> = (0..grid.len().min(SAMPLE_ROWS))
            .map(|row| grid.cells(row).take(1000).map(Kind::of).collect())
            .collect();
        Self { grid, width: kinds.iter().map(Vec::len).max().unwrap_or(0), kinds }
    }

    fn len(&self) -> usize {
        self.kinds.len()
    }

    fn kind(&self, row: usize, column: usize) -> Kind {
        self.kinds.get(row).and_then(|kinds| kinds.get(column)).copied().unwrap_or(Kind::Gap)
    }

    /// How many of a column's cells from row `first` on pass the test.
    fn count(&self, first: usize, column: usize, test: impl Fn(Kind) -> bool) -> usize {
        (first..self.len()).filter(|&row| test(self.kind(row, column))).count()
    }
}

/// The grid's layout, unless it has no column of values.
pub fn find(grid: &Grid, file: &str) -> Option<Layout> {
    let mut layout = Layout {
        axis: Axis { day: DayFrom::Nowhere, hour: HourFrom::Day, end: None },
        heading_row: None,
        first_row: 0,
        headings: Vec::new(),
        titles: String::new(),
        title_zone: None,
        values: Vec::new(),
        labels: Vec::new(),
        constants: String::new(),
        publisher: None,
    };
    let sample = Sample::new(grid);
    if grid.derived {
        let form = axis::numeric_form(&sample, 1, 0, true).unwrap_or(Form::Text);
        layout.axis = Axis { day: DayFrom::Column(0, form), hour: HourFrom::Day, end: Some(1) };
        return Some(Layout {
            heading_row: Some(0),
            first_row: 1,
            values: vec![3],
            labels: vec![2],
            ..layout
        });
    }
    let special = axis::ats_nodes(&sample, file).or_else(|| axis::across(&sample));
    layout.first_row = match &special {
        Some(found) => found.heading_row + 1,
        None => headings::first_data_row(&sample)?,
    };
    headings::read(&sample, &mut layout);
    if let Some(found) = special {
        (layout.axis, layout.values, layout.labels) = (found.axis, found.values, found.labels);
    } else {
        layout.axis = axis::down(&sample, &layout, file);
        columns::sort(&sample, &mut layout);
    }
    layout.publisher = publisher(&sample, &layout);
    (!layout.values.is_empty() && layout.first_row < grid.len()).then_some(layout)
}

fn publisher(sample: &Sample<'_>, layout: &Layout) -> Option<Publisher> {
    const AREAS: &[&str] =
        &["sys", "se", "se1", "se2", "se3", "se4", "no1", "no2", "dk1", "dk2", "oslo"];
    let headed =
        |vocabulary: &[&str]| layout.headings.iter().any(|heading| words::has(heading, vocabulary));
    let hour_ranges = matches!(layout.axis.hour, HourFrom::Column(column)
        if stamp::clock(sample.grid.cell(layout.first_row, column)).is_some_and(|when| when.end_time.is_some()));
    if headed(&["зсп", "узловая"]) {
        Some(Publisher::Ats)
    } else if headed(&["mtu"]) {
        Some(Publisher::Entsoe)
    } else if hour_ranges && (headed(AREAS) || words::has(&layout.titles, &["elspot"])) {
        Some(Publisher::NordPool)
    } else if headed(&["usd"]) && headed(&["jpy"]) {
        Some(Publisher::Ecb)
    } else {
        None
    }
}
