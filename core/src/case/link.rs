//! A transmission-rights scenario as text for a link. No other kind of case goes in a link:
//! schedules are confidential.

use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::{Case, Kind};
use crate::form::{ReadInputs, Settings};
use crate::lttr;
use crate::message::{Place, Problem, Problems};
use crate::read::Source;
use crate::time::{DAY, Month, Zone};

const MAX_UNPACKED_BYTES: usize = 1 << 20;

messages! {
    enum Fault {
        DamagedLink => "This link is damaged or cut short, so its scenario was not opened.",
            "Ask for it again, and copy all of it.";
    }
}

/// The settings, the forecasts as daily or monthly minima, and each measured Q as a ratio. Price
/// files stay out.
pub fn encode(case: &Case, read_inputs: &ReadInputs, report: &lttr::Report) -> String {
    let settings = with_measured_q(case.settings.clone(), read_inputs, Some(report));
    let mut shared = Case { settings, ..Case::new(Kind::Lttr) };
    for role in lttr::FORECASTS {
        let Some(series) = read_inputs.get(role).map(|reading| &reading.series) else { continue };
        let mut table = String::new();
        let months = Month::of_year(report.year);
        let by_month = series
            .points()
            .iter()
            .all(|point| point.seconds() > 27 * DAY && Zone::Cet.date(point.start).day() == 1);
        for day in months.flat_map(Month::days).filter(|day| !by_month || day.day() == 1) {
            let (label, end) = if by_month {
                (day.month().to_string(), day.month().end())
            } else {
                (day.to_string(), day.plus(1))
            };
            if let Some(lowest) = series.minimum(Zone::Cet.midnight(day), Zone::Cet.midnight(end)) {
                let _ = writeln!(table, "{label},{lowest}");
            }
        }
        if !table.is_empty() {
            let name = file_name(role);
            shared
                .inputs
                .insert(role.to_owned(), Source { files: vec![name.clone()], ..Source::default() });
            shared.files.insert(name, format!("Date,NTC MW\n{table}").into_bytes().into());
        }
    }
    pack(&shared)
}

fn file_name(role: &str) -> String {
    format!("shared-{}.csv", role.replace('_', "-"))
}

/// Whether a file has the name that a link gives to a forecast.
pub fn is_from_link(name: &str) -> bool {
    lttr::FORECASTS.iter().any(|role| file_name(role) == name)
}

/// The settings with each Q that was measured from a file typed in, since that file stays out of a
/// link.
pub fn with_measured_q(
    mut settings: Settings,
    read_inputs: &ReadInputs,
    report: Option<&lttr::Report>,
) -> Settings {
    let Some(report) = report.filter(|_| read_inputs.contains_key("reserved")) else {
        return settings;
    };
    for volume in &report.volumes {
        if let Some(q) = volume.q.as_ref().filter(|q| q.measured.is_some()) {
            settings
                .insert(format!("auction_q.{}", volume.key), format!("{}/{}", q.reserved, q.ntc));
        }
    }
    settings
}

/// Settings alone, such as the baseline that a scenario is compared with. [`decode`] gives them
/// back as a case.
pub fn encode_settings(settings: &Settings) -> String {
    pack(&Case { settings: settings.clone(), ..Case::new(Kind::Lttr) })
}

fn pack(case: &Case) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(case.save().as_bytes(), 9))
}

/// The stream's checksum catches a link that was changed or cut.
pub fn decode(link: &str) -> Result<Case, Problems> {
    let unpacked = URL_SAFE_NO_PAD
        .decode(link)
        .ok()
        .and_then(|bytes| decompress_to_vec_zlib_with_limit(&bytes, MAX_UNPACKED_BYTES).ok());
    let damaged = || Problems::from(Problem::new(Place::default(), Fault::DamagedLink));
    let case = Case::parse(
        "link",
        &unpacked.and_then(|bytes| String::from_utf8(bytes).ok()).ok_or_else(damaged)?,
    )?;
    if case.kind == Kind::Lttr { Ok(case) } else { Err(damaged()) }
}
