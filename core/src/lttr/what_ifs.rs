//! Names each way in which a case departs from the method and its forecasts.

use super::{Border, Product, published_cap};
use crate::form::Form;
use crate::message::{Choice, counted, listed};
use crate::notes::Notes;
use crate::time::Month;

messages! {
    enum Note {
        ChangedForecasts { percent: String } =>
            "What-if: every forecast is changed by {percent}%.",
            "";
        OwnCap { product: Product, given: String, published: String } =>
            "What-if: the {product} cap is {given} MW, in place of the published {published} MW.",
            "";
        Outages { count: String } => "What-if: the forecasts are lowered by {count}.", "";
        TypedForecasts { months: String } =>
            "What-if: typed values replace the forecast files in {months}.",
            "";
    }
}

/// `outages` counts those that touch the year.
pub fn note(form: &Form<'_>, border: Border, year: i32, outages: usize, notes: &mut Notes) {
    if let Some(percent) = form.text("parameters.ntc_change_percent").filter(|text| *text != "0") {
        notes.notice(Note::ChangedForecasts { percent: percent.to_owned() });
    }
    for &product in Product::ALL {
        let given = form.text(&format!("parameters.{product}_cap"));
        let published =
            published_cap(border, product, false, year).map(|cap| cap.value.to_string());
        if let Some((given, published)) =
            given.zip(published).filter(|(given, published)| given != published)
        {
            notes.notice(Note::OwnCap { product, given: given.to_owned(), published });
        }
    }
    if outages > 0 {
        notes.notice(Note::Outages { count: counted(outages, "outage") });
    }
    let replaces_file = |month: &Month| {
        [("monthly_mw", "monthly_ntc"), ("daily_mw", "daily_ntc")].iter().any(|(name, role)| {
            form.text(&format!("forecast.{month}.{name}")).is_some() && form.series(role).is_some()
        })
    };
    let months: Vec<String> = Month::of_year(year).filter(replaces_file).map(Month::name).collect();
    if !months.is_empty() {
        notes.notice(Note::TypedForecasts { months: listed(months, 12) });
    }
}
