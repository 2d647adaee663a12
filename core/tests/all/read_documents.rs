//! Schedules as traders send them, publishers' JSON, and what workbooks hide.

use rust_xlsxwriter::{Format, Formula, Workbook};

use crate::support::*;

fn ess(root: &str, series: &str, all: &[(&str, &str, &str, [u32; 2])]) -> String {
    let code = |area: &str| if area == "FI" { "10YFI-1--------U" } else { "10Y1001A1001A49F" };
    let one = |&(from, to, more, [first, second]): &(&str, &str, &str, [u32; 2])| {
        format!(
            r#"<{series}><InArea v="{}"/><OutArea v="{}"/>{more}<MeasurementUnit v="MAW"/><Period>
            <TimeInterval v="2019-02-28T22:00Z/2019-03-01T00:00Z"/><Resolution v="PT1H"/>
            <Interval><Pos v="1"/><Qty v="{first}"/></Interval>
            <Interval><Pos v="2"/><Qty v="{second}"/></Interval>
            </Period></{series}>"#,
            code(to),
            code(from)
        )
    };
    let all: String = all.iter().map(one).collect();
    format!(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE {root} SYSTEM \"a.dtd\">\n<{root} \
         DtdVersion=\"2\">{all}</{root}>"
    )
}

#[test]
fn ess_schedules_and_confirmations_are_netted_by_their_areas() {
    let both = [
        ("RU", "FI", r#"<InParty v="ALFA"/><OutParty v="OMEGA"/>"#, [100, 0]),
        ("FI", "RU", r#"<InParty v="OMEGA"/><OutParty v="ALFA"/>"#, [0, 40]),
    ];
    for (root, series) in [
        ("ScheduleMessage", "ScheduleTimeSeries"),
        ("ConfirmationReport", "TimeSeriesConfirmation"),
    ] {
        assert_eq!(outcome("bilateral", &ess(root, series, &both), &[]), "100 -40");
        assert_eq!(outcome("bilateral", &ess(root, series, &both[1..]), &[]), "0 -40");
    }
}

#[test]
fn any_field_that_differs_tells_two_series_apart() {
    for element in [
        "InParty",
        "CapacityAgreementIdentification",
        "SendersTimeSeriesIdentification",
        "MeteringPoint",
    ] {
        let [first, second] = ["K1", "K2"].map(|value| format!(r#"<{element} v="{value}"/>"#));
        let text = ess(
            "ScheduleMessage",
            "ScheduleTimeSeries",
            &[("RU", "FI", &first, [5, 6]), ("RU", "FI", &second, [5, 6])],
        );
        assert_eq!(outcome("bilateral", &text, &[]), "WhichColumn", "{element}");
        assert_eq!(outcome("bilateral", &text, &[("column", "K2")]), "5 6");
        assert_eq!(outcome("bilateral", &text, &[("column", "K1 + K2")]), "10 12");
    }
    let twice = ess("ScheduleMessage", "ScheduleTimeSeries", &[("RU", "FI", "", [5, 6]); 2]);
    assert_eq!(outcome("bilateral", &twice, &[]), "5 6");
}

#[test]
fn a_document_says_its_status_and_its_kind() {
    let prices = |root: &str, head: &str, element: &str| {
        let hour = period("2019-03-01T00:00Z", "2019-03-01T01:00Z", "PT60M", &[(1, "9")])
            .replace("quantity", element);
        let text = format!(
            "<{root}>{head}<TimeSeries><currency_Unit.name>EUR</currency_Unit.name>\
             {hour}</TimeSeries></{root}>"
        );
        outcome("fi_price", &text, &[])
    };
    let status = |code: &str| format!("<docStatus><value>{code}</value></docStatus>");
    assert_eq!(prices("Publication_MarketDocument", &status("A02"), "price.amount"), "9");
    assert_eq!(prices("Publication_MarketDocument", &status("A09"), "price.amount"), "Withdrawn");
    assert_eq!(prices("Balancing_MarketDocument", "", "imbalance_Price.amount"), "WrongKind");
}

#[test]
fn json_keys_are_headings_and_the_fields_around_a_list_count() {
    let cases = [
        (
            concat!(
                r#"{"records":[{"HourUTC":"2019-03-01T00:00:00","#,
                r#""PriceArea":"FI","SpotPriceEUR":9.5}]}"#
            ),
            "9.5",
        ),
        (
            concat!(
                r#"{"records":[{"HourUTC":"2019-03-01T00:00:00","#,
                r#""PriceArea":"DK1","SpotPriceEUR":9.5}]}"#
            ),
            "WrongArea",
        ),
        (r#"{"unit":"NOK/MWh","rows":[{"alkuaika":"2019-03-01T00:00Z","hinta":9}]}"#, "WrongUnit"),
        (r#"[{"t":"2019-03-01T00:00Z","price":9,"currency":"SEK"}]"#, "WrongUnit"),
        (r#"{"data":[["2019-03-01T00:00Z",9],["2019-03-01T01:00Z",null]]}"#, "9"),
        (
            r#"{"measurement_unit":"EUR/MWh","columns":[{"label":"Estonia"},{"label":"Finland"}],
               "timeseries":[{"from":"2019-03-01T00:00Z","to":"2019-03-01T01:00Z",
                              "values":[8,9]}]}"#,
            "9",
        ),
    ];
    assert_all(cases, |text| outcome("fi_price", text, &[]));
}

/// Each sheet's rows have `|` between cells. A cell that starts with `=` is a formula, and one with
/// `'` is text.
fn workbook(sheets: &[(&str, &str)]) -> Workbook {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (line, row) in rows.lines().zip(0..) {
            for (cell, column) in line.split('|').zip(0..).filter(|(cell, _)| !cell.is_empty()) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number),
                    Err(_) if cell.starts_with('=') => sheet.write(row, column, Formula::new(cell)),
                    Err(_) => sheet.write(row, column, cell.trim_start_matches('\'')),
                }
                .unwrap();
            }
        }
    }
    book
}

fn schedule(bytes: &[u8]) -> String {
    let reading = read_as("bilateral", &[("a", bytes)], FINNISH);
    if reading.problems.is_empty() { values(&reading) } else { codes(&reading.problems).join(" ") }
}

fn saved(sheets: &[(&str, &str)]) -> Vec<u8> {
    workbook(sheets).save_to_buffer().unwrap()
}

#[test]
fn sheets_give_their_date_direction_and_unit() {
    let hours = |value: u32| format!("Час|МВт·ч\n00-01|{value}");
    assert_eq!(schedule(&saved(&[("2 марта 2019", &hours(2)), ("2019-03-01", &hours(1))])), "1 2");
    let hour = |value: u32| format!("Aika|Määrä\n1.3.2019 0:00|{value}");
    assert_eq!(schedule(&saved(&[("Import", &hour(100)), ("Export", &hour(40))])), "60");
    assert_eq!(schedule(&saved(&[("Alfa", &hour(100)), ("Beta", &hour(100))])), "WhichColumn");
    assert_eq!(schedule(&saved(&[("Info", "Yksikkö|kWh"), ("Data", &hour(100))])), "WrongUnit");
    assert_eq!(schedule(&saved(&[("a", "Aika|MWh\n1.3.2019 0:00|'100.000")])), "WhichDecimal");
}

#[test]
fn hidden_sheets_merged_cells_and_errors_read_alike_in_every_workbook_format() {
    let rows = "Pvm|Suunta|Tunti|MWh\n||00-01|=4+6\n||01-02|=NA()\n||02-03|30";
    let mut book = workbook(&[("Ohjelma", rows), ("Vanha", "Aika|MWh\n1.3.2019 0:00|999")]);
    book.worksheet_from_index(1).unwrap().set_hidden(true);
    let sheet = book.worksheet_from_index(0).unwrap();
    sheet.merge_range(1, 0, 3, 0, "1.3.2019", &Format::new()).unwrap();
    sheet.merge_range(1, 1, 3, 1, "Vienti", &Format::new()).unwrap();
    let uncalculated = book.save_to_buffer().unwrap();
    assert_eq!(schedule(&uncalculated), "Uncalculated");
    for format in ["xlsx", "xls", "ods"] {
        let bytes = libreoffice("hidden.xlsx", &uncalculated, format);
        let reading = read_as("bilateral", &[("a", &bytes)], FINNISH);
        assert_eq!(values(&reading), "-10 -30", "{format}");
        assert_eq!(reading.accounts[0].unused, ["the hidden sheet “Vanha”"], "{format}");
    }
}

#[test]
fn a_web_page_has_spanned_rows_and_a_title_outside_its_table() {
    let page = "<html><head><title>kWh</title></head><body><h1>Vienti, MWh</h1><table>
        <tr><th rowspan=2>Pvm<th rowspan=2>Tunti<th>Määrä<tr><th>MWh
        <tr><td rowspan=2>1.3.2019<td>00-01<td>10<tr><td>01-02<td>20</table></body></html>";
    assert_eq!(schedule(page.as_bytes()), "-10 -20");
}

#[test]
fn three_rows_of_headings_name_the_area_the_series_and_the_unit() {
    let rows = "Day-ahead Prices [12.1.D]\n01.03.2019 00:00 - 03.03.2019 00:00 - CET/CEST\n\n\
        MTU|BZN¦FI\n|Day-ahead Price\n|[EUR/MWh]\n00:00 - 01:00|'40.50\n\n02.03.2019\n00:00 - \
        01:00|'41.50";
    let bytes = saved(&[("Sheet1", &rows.replace('¦', " "))]);
    assert_eq!(
        points(&read_as("fi_price", &[("a", &bytes)], &[])),
        ["02-28T23:00 60 40.5", "03-01T23:00 60 41.5"]
    );
}

#[test]
fn a_zip_whose_headers_disagree_on_a_time_is_not_damaged() {
    let mut bytes = saved(&[("a", "Aika|MWh\n1.3.2019 0:00|7")]);
    let headers: Vec<usize> =
        (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"PK\x03\x04")).collect();
    headers.into_iter().for_each(|at| bytes[at + 10] ^= 1);
    assert_eq!(schedule(&bytes), "7");
}

#[test]
fn any_json_field_beside_the_rows_may_say_what_they_mean() {
    let fields = [
        (r#""meta":{"unit":"kWh"}"#, "WrongUnit"),
        (r#""metadata":{"direction":"export"}"#, "-10"),
        (r#""meta":{"status":"withdrawn"}"#, "Withdrawn"),
        (r#""from":"FI","to":"RU""#, "-10"),
        (r#""isExport":true"#, "-10"),
        (r#""description":"Export to Russia, kWh""#, "WrongUnit"),
        (r#""pagination":{"from":1,"to":1}"#, "10"),
    ];
    let document =
        |field: &str| format!(r#"{{{field},"rows":[{{"time":"1.3.2019 0:00","value":10}}]}}"#);
    assert_all(fields, |field| schedule(document(field).as_bytes()));
    for field in [r#""utc":true"#, r#""utcOffset":0"#, r#""meta":{"timezone":"UTC"}"#] {
        assert_eq!(points(&reading(document(field), FINNISH)), ["03-01T00:00 60 10"], "{field}");
    }
    let lines = "{\"time\":\"1.3.2019 0:00\",\"mwh\":1}\n{\"time\":\"1.3.2019 1:00\",\"mwh\":2}\n";
    assert_eq!(schedule(lines.as_bytes()), "1 2");
}

#[test]
fn markup_in_a_web_pages_cell_never_joins_two_numbers() {
    let cells = [
        ("<td>20<sup>1</sup>", "NotANumber"),
        ("<td><s>15</s>20", "NotANumber"),
        ("<td>20<br>500", "NotANumber"),
        ("<td><b>20</b>,5", "20.5"),
        ("<td x:num=\"20.44\">20", "20.44"),
    ];
    assert_all(cells, |cell| {
        schedule(
            format!("<table><tr><th>Aika<th>MWh<tr><td>1.3.2019 0:00{cell}</table>").as_bytes(),
        )
    });
}

#[test]
fn a_number_format_may_show_a_unit_and_a_merged_energy_may_be_a_sum() {
    let book = |heading: &str, format: &str, last_row: u32| {
        let (mut book, format) = (Workbook::new(), Format::new().set_num_format(format));
        let sheet = book.add_worksheet();
        sheet.write_column(0, 0, ["Aika", "1.3.2019 0:00", "1.3.2019 1:00"]).unwrap();
        sheet.write(0, 1, heading).unwrap();
        if last_row > 1 {
            sheet.merge_range(1, 1, last_row, 1, "", &format).unwrap();
        }
        sheet.write_with_format(1, 1, 60, &format).unwrap();
        book.save_to_buffer().unwrap()
    };
    let in_kwh = book("Määrä", "0\" kWh\"", 1);
    assert_eq!(schedule(&in_kwh), "WrongUnit");
    for format in ["xls", "ods"] {
        assert_eq!(schedule(&libreoffice("kwh.xlsx", &in_kwh, format)), "WrongUnit", "{format}");
    }
    assert_eq!(schedule(&book("MWh", "0", 2)), "MergedEnergy");
    assert_eq!(schedule(&book("MW", "0", 2)), "60 60");
}

#[test]
fn a_sheets_name_gives_its_day_and_may_not_contradict_its_title() {
    let days = |names: [&str; 2], title: &str, options: &[(&str, &str)]| {
        let rows = format!("{title}\nTunti|MWh\n0|10");
        let bytes = saved(&names.map(|name| (name, rows.as_str())));
        let reading = read_as("bilateral", &[("a", &bytes)], &[FINNISH, options].concat());
        if reading.problems.is_empty() {
            points(&reading).join(", ")
        } else {
            codes(&reading.problems).join(" ")
        }
    };
    let both = "02-28T22:00 60 10, 03-01T22:00 60 10";
    assert_eq!(days(["1", "2"], "Maaliskuu 2019", &[]), both);
    let dated = ["01.03.2019", "02.03.2019"];
    assert_eq!(days(dated, "Päivä 1.3.2019", &[]), "TitleAgainstName");
    assert_eq!(days(dated, "Päivä 1.3.2019", &[("ignore", "row 1")]), both);
}
