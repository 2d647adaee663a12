//! Workbooks, archives and the publishers' layouts, on fixtures made here.

use rust_xlsxwriter::{Format, Workbook};

use crate::support::*;

const UTC: &[(&str, &str)] = &[("zone", "UTC")];

pub fn dated_workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Version").unwrap().write(0, 1, 3).unwrap();
    let format = Format::new().set_num_format("yyyy-mm-dd hh:mm");
    for (sheet, rows) in [
        ("March", [(43_555.916_666_666_664, 24.022 - 4e-15), (43_555.958_333_3, 1.234)]),
        ("April", [(43_556.0, -5.0), (43_556.041_666_7, 0.0)]),
    ] {
        let sheet = workbook.add_worksheet().set_name(sheet).unwrap();
        sheet.write(0, 1, "Report").unwrap().write_row(2, 1, ["Start time UTC", "MWh"]).unwrap();
        for (row, (time, value)) in (3..).zip(rows) {
            sheet.write_with_format(row, 1, time, &format).unwrap().write(row, 2, value).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn xlsx_xls_and_ods_read_alike_with_sheets_merged_and_serial_times_rounded() {
    let xlsx = dated_workbook();
    for bytes in [
        libreoffice("dated.xlsx", &xlsx, "xls"),
        libreoffice("dated.xlsx", &xlsx, "ods"),
        zipped(&[("inner.xlsx", &xlsx)]),
        xlsx,
    ] {
        assert_eq!(
            rows(bytes, &[]),
            [
                "03-31T22:00 60 24.022",
                "03-31T23:00 60 1.234",
                "04-01T00:00 60 -5",
                "04-01T01:00 60 0"
            ]
        );
    }
}

#[test]
fn sheets_for_the_same_hours_are_separate_series() {
    let mut workbook = Workbook::new();
    for (name, value) in [("Bilateral", "1"), ("Direct", "x")] {
        workbook
            .add_worksheet()
            .set_name(name)
            .unwrap()
            .write_row_matrix(
                0,
                0,
                [["Start", "MWh"], ["2019-03-15 00:00", "7"], ["2019-03-15 01:00", value]],
            )
            .unwrap();
    }
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(rows(&bytes, &[UTC[0], ("column", "Bilateral")]).len(), 2);
    assert!(
        reading(&bytes, &[UTC[0], ("column", "Direct")])
            .problems
            .to_string()
            .starts_with("input, sheet Direct, row 3, column B")
    );
}

pub const HTML: &str = "\r\n<html><body><table><thead><tr><td colspan=\"4\">Elspot Prices in \
    EUR/MWh</td></tr><tr><td></td><td>Hours</td><td>SYS</td><td>FI</td></tr></thead>\
    <tbody><tr><td>02-01-2019</td><td>23&nbsp;-&nbsp;00</td><td>1,00</td>\
    <td><b>1&#160;028,32</b></td></tr>\
    <tr><td>03-01-2019<td>00&nbsp;-&nbsp;01<td>2<td>-3,5</tbody></table></body></html>";

#[test]
fn nord_pools_xls_is_html_in_cet_with_the_day_first() {
    assert_eq!(rows(HTML, &[("column", "FI")]), ["01-02T22:00 60 1028.32", "01-02T23:00 60 -3.5"]);
    assert_eq!(
        refusal("<html><head><meta name=\"Excel Workbook Frameset\"></head></html>", &[]),
        "Frameset"
    );
}

#[test]
fn entsoe_and_nord_pool_csv_across_the_autumn_change() {
    let expected = ["10-27T00:00 60 1", "10-27T01:00 60 2"];
    let old = "\"MTU (CET/CEST)\",\"Day-ahead Price \
        [EUR/MWh]\",\"Currency\",\"BZN|FI\"\n\"27.10.2019 02:00 - 27.10.2019 \
        03:00\",\"1\",\"EUR\"\n\"27.10.2019 02:00 - 27.10.2019 03:00\",\"2\",\"EUR\"\n";
    let new = "MTU (CET/CEST),Area,Day-ahead Price (EUR/MWh),Intraday Price (EUR/MWh)\n27/10/2019 \
        02:00:00 (CEST) - 27/10/2019 02:00:00 (CET),BZN|FI,1,\n27/10/2019 02:00:00 (CET) - \
        27/10/2019 03:00:00,BZN|FI,2,\n";
    let portal = "Delivery Start (CET);Delivery End (CET);FI Price (EUR)\n27.10.2019 \
        02:00:00;27.10.2019 02:00:00;1\n27.10.2019 02:00:00;27.10.2019 03:00:00;2\n";
    [old, new, portal].iter().for_each(|text| assert_eq!(rows(text, &[]), expected));
    assert_eq!(rows(old, &[("column", "FI")]), expected);
}

pub const NORD_POOL_JSON: &str = concat!(
    r#"{"currency": "EUR", "multiAreaEntries": ["#,
    r#"{"deliveryStart": "2024-11-04T23:00:00Z", "deliveryEnd": "2024-11-04T23:15:00Z", "#,
    r#""entryPerArea": {"FI": 0.1, "EE": null}}],"#,
    "\n    ",
    r#""blockPriceAggregates": [{"blockName": "Peak", "#,
    r#""deliveryStart": "2024-11-05T07:00:00Z", "deliveryEnd": "2024-11-05T19:00:00Z", "#,
    r#""averagePricePerArea": {"FI": {"average": 9}}}]}"#
);

#[test]
fn json_from_nord_pool_elering_and_fingrid() {
    assert_eq!(rows(NORD_POOL_JSON, &[("column", "FI")]), ["11-04T23:00 15 0.1"]);
    let elering = concat!(
        r#"{"success": true, "data": {"ee": [{"timestamp": 1704060000, "price": 1}], "#,
        r#""fi": [{"timestamp": 1704060000, "price": 22.2200}]}}"#
    );
    assert_eq!(rows(elering, &[("column", "fi")]), ["12-31T22:00 60 22.22"]);
    let fingrid = concat!(
        r#"{"data": [{"datasetId": 244, "startTime": "2021-01-01T00:00:00.000Z", "#,
        r#""endTime": "2021-01-01T01:00:00.000Z", "value": -3}], "pagination": {"total": 1}}"#
    );
    assert_eq!(rows(fingrid, &[]), ["01-01T00:00 60 -3"]);
}

#[test]
fn elering_csv_is_read_by_its_unix_column() {
    let text = "\"Ajatempel (UTC)\";\"Kuupäev (Eesti aeg)\";\"NPS \
        Soome\"\n\"1729987200\";\"27.10.2024 03:00\";\"1,5\"\n\"1729990800\";\"27.10.2024 \
        03:00\";\"2\"\n";
    assert_eq!(rows(text, &[]), ["10-27T00:00 60 1.5", "10-27T01:00 60 2"]);
}

#[test]
fn ecb_rates_as_csv_zip_and_xml() {
    let csv = "Date,USD,JPY,RUB,\n2019-03-04,1.1,120,74.125,\n2019-03-01,1.1,120,N/A,\n";
    let xml = concat!(
        r#"<gesmes:Envelope><Cube><Cube time="2019-03-04">"#,
        r#"<Cube currency="USD" rate="1.1"/><Cube currency="RUB" rate="74.125"/>"#,
        "</Cube></Cube></gesmes:Envelope>"
    );
    let one_day = "Date, USD, JPY, RUB, \n4 March 2019, 1.1, 120, 74.125, \n";
    for bytes in [
        csv.as_bytes(),
        &zipped(&[("eurofxref-hist.csv", csv.as_bytes())]),
        xml.as_bytes(),
        one_day.as_bytes(),
    ] {
        assert_eq!(
            points(&read_as("rates", &[("rates", bytes)], &[])),
            ["03-03T23:00 1440 74.125"]
        );
    }
}

#[test]
fn ats_node_prices_have_a_sheet_for_each_hour_and_a_file_for_each_day() {
    let day = |offset: u32| {
        let mut workbook = Workbook::new();
        for hour in 0..24 {
            let sheet = workbook.add_worksheet().set_name(hour.to_string()).unwrap();
            sheet
                .write(0, 0, "Отчёт")
                .unwrap()
                .write_row(
                    2,
                    0,
                    ["Номер узла", "Имя узла", "Uном", "Равновесная узловая цена, руб./МВт.ч"],
                )
                .unwrap();
            for (row, node, price) in [(3, 403_440, 7), (4, 403_441, offset + hour)] {
                sheet
                    .write(row, 0, node)
                    .unwrap()
                    .write(row, 1, "ПС")
                    .unwrap()
                    .write(row, 2, 330)
                    .unwrap()
                    .write(row, 3, price)
                    .unwrap();
            }
        }
        workbook.save_to_buffer().unwrap()
    };
    let (first, second) = (libreoffice("ats.xlsx", &day(1000), "xls"), day(1024));
    let files = [
        ("20190301_eur_big_nodes_prices_pub.xls", &first[..]),
        ("20190302_eur_big_nodes_prices_pub.xls", &second[..]),
    ];
    let read = points(&read_as("ru_price", &files, &[]));
    assert_eq!(
        (read.len(), read[0].as_str(), read[47].as_str()),
        (48, "02-28T21:00 60 1000", "03-02T20:00 60 1047")
    );
}

#[test]
fn ats_zone_prices_are_chosen_by_zone_and_column() {
    let text =
        "ЗСП;Час;Цена покупки;Цена продажи\n26;0;1;2\n27;0;900,5;4\n26;1;5;6\n27;1;901,5;8\n";
    let read = read_as(
        "ru_price",
        &[("20170201_trade_zsp.csv", text.as_bytes())],
        &[("column", "27, Цена покупки")],
    );
    assert_eq!(points(&read), ["01-31T21:00 60 900.5", "01-31T22:00 60 901.5"]);
}

#[test]
fn files_that_hold_no_table_are_refused_with_their_cause() {
    let cut = dated_workbook()[..2000].to_vec();
    for (bytes, code) in [
        (&b""[..], "Empty"),
        (b"%PDF-1.7 invoice", "NotATable"),
        (b"Dear Sir,\nplease find attached", "NoValues"),
        (b"<Publication_MarketDocument><TimeSeries>", "Damaged"),
        (b"{\"data\": [", "Damaged"),
        (b"{\"message\": \"Forbidden\"}", "NoSeries"),
        (&cut, "Damaged"),
        (&zipped(&[("photo.png", b"x")]), "NoTableInside"),
    ] {
        assert_eq!(refusal(bytes, UTC), code);
    }
}
