//! Everything that the reader can refuse, with its remedy.

messages! {
    pub(super) enum Fault {
        FileTooLarge => "The file is larger than the limit of 64 MB.", "Export a shorter period, or split the file.";
        UnpackedTooLarge => "The file unpacks to more than the limit of 256 MB.", "Export a shorter period.";
        TooManyRows => "The file has more than the limit of 2 million rows.", "Export a shorter period.";
        TooManyCells => "The sheet spans more than the limit of 40 million cells.",
            "Delete any stray cell far below or to the right of the table, and save it again.";
        TooDeep => "The file nests deeper than the limit of 64 levels.", "Download it again from its publisher.";
        Entities => "The file defines XML entities, which are never expanded.", "Download it again from its publisher.";
        Empty => "The file is empty.", "Export or copy the table again.";
        NotATable { what: &'static str } => "This is {what}, not a table.", "Export the figures as CSV or xlsx, or paste them.";
        Damaged { format: &'static str, detail: String } => "The {format} is damaged or cut short ({detail}).",
            "Download or save it again.";
        ReaderStopped => "The file could not be read: it is damaged, or the browser ran out of memory or could not load the reader.",
            "Save it again as CSV, or reload the page.";
        Protected => "The workbook is protected with a password.", "Save a copy without the password.";
        NoTableInside => "The archive holds no table.", "Add the CSV, XML or workbook itself.";
        Frameset => "This is an Excel frameset stub and holds no data: Excel put the sheet in a folder beside it.",
            "Add sheet001.htm from that folder, or save the workbook as xlsx.";
        Acknowledgement { reason: String } => "The ENTSO-E platform returned no data, only an acknowledgement: {reason}.",
            "Check the area and period of the query, and download again.";
        NoSeries { format: &'static str } => "This {format} holds no time series that Tieline knows.",
            "Use an ENTSO-E, Nord Pool, Fingrid, Elering or ECB download, or a table.";
        BadElement { element: &'static str, text: String } => "The {element} {text} does not fit its period or cannot be read.",
            "Download the document again.";
        OpenQuote => "A quotation mark opens here and never closes.", "Remove it or add the closing mark.";
        NoValues => "No column of numbers was found.", "Give a column of times and a column of values.";
        NoTimes => "The table has no dates or times, and there is no period to take them from.",
            "Add a column of times, or choose the month.";
        NoDay => "The rows have hours but no date.", "Add a column of dates, or put the date above the hours.";
        BareCount { found: usize, hours: usize } => "The column has {found} values and no times, but the period has {hours} hours.",
            "Give exactly one value for each hour, without a total, or add a column of times.";
        WhichColumn { count: usize } => "Which series is meant? The file holds {count}.", "";
        NoSuchColumn { name: String } => "The file has no series named {name}. Which is meant?", "";
        NoSuchField { name: &'static str, needed: String } => "No column is headed {name}.", "Head the columns {needed}.";
        EmptyField { name: &'static str } => "The {name} is empty.", "Fill it in, or remove the row.";
        WhichZone => "Which time zone are the times in? The file does not say.", "";
        WhichDateOrder { text: String } => "In {text}, does the day or the month come first?", "";
        MixedDateOrder { text: String } => "{text} has its day and month in the other order than the rest.",
            "Write all dates the same way.";
        ShortYear { text: String } => "In {text} it is unclear which number is the year.", "Write years with four digits.";
        WhichHours => "Does each hour's label mark its start (0 to 23) or its end (1 to 24)?", "";
        WhichDecimal { text: String } => "Is the mark in {text} a decimal mark or a thousands separator?", "";
        WhichUnit => "The values are not hourly. Are they MW or MWh?", "";
        WrongUnit { found: String, wanted: &'static str } => "The heading {found} gives another unit than {wanted}.",
            "Choose another series, or convert the values and the heading.";
        TooCoarse { step: String } => "The values are {step}, but hourly or finer ones are needed.", "Export the hourly series.";
        NotDaily { step: String } => "The rates are {step}, but the rule takes each day’s quote.", "Use the ECB’s daily rates.";
        NotANumber { text: String } => "{text} is not a number.", "Type only the number, such as 1234.5.";
        OutOfRange { text: String, range: &'static str } => "{text} is outside the range of this input, {range}.",
            "Check the value and its unit.";
        NotATime { text: String } => "{text} is not a date or time that exists.", "Write it like 2019-03-31 04:00.";
        TimeMissing => "The row has values but no time.", "Fill in its time, or label it Total if it is one.";
        SkippedTime { text: String, zone: String } => "{text} does not exist in {zone}: the clocks skipped that hour.",
            "Check the time zone, or empty the row.";
        NoSuchHour { text: String, zone: String } => "That day has no hour {text} in {zone}.", "Check the time zone, or empty the cell.";
        EndBeforeStart { text: String } => "The period {text} does not end after it starts.", "Correct its end.";
        OffStep { text: String, minutes: i64 } => "{text} is not at the start of a {minutes}-minute step like the other rows.",
            "Correct the time, or check the time zone.";
        RowTooWide => "The row has more cells than the heading.",
            "If a decimal comma split a number, quote it or use semicolons between columns.";
        HeadingChanged => "The heading repeats here with other columns.", "Split the file at this row, and add both parts.";
        Conflict { time: String, value: String, other_value: String, other: String } =>
            "{time} is given twice: {value} here and {other_value} at {other}.", "Remove or correct one of them.";
        OnlyGaps => "The series has no values, only gaps.", "Choose another series or period.";
        MoreProblems { count: usize } => "{count} more problems like these are not listed.", "Mend the ones above first.";
        BadOption { option: &'static str, text: String, allowed: &'static str } => "{option} cannot be {text}.", "Use {allowed}.";
    }
}
