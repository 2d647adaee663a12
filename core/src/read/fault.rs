//! Everything that the reader can refuse, with its remedy.

messages! {
    pub(super) enum Fault {
        FileTooLarge =>
            "The file is larger than the limit of 64 MB.",
            "Export a shorter period, or split the file.";
        UnpackedTooLarge =>
            "The file unpacks to more than the limit of 256 MB.",
            "Export a shorter period.";
        TooManyRows =>
            "The file has more than the limit of 2 million rows.",
            "Export a shorter period.";
        TooManyCells => "The sheet spans more than the limit of 40 million cells.",
            "Delete any stray cell far below or to the right of the table, and save it again.";
        TooDeep =>
            "The file nests deeper than the limit of 64 levels.",
            "Download it again from its publisher.";
        Entities =>
            "The file defines XML entities, which are never expanded.",
            "Download it again from its publisher.";
        Empty => "The file is empty.", "Export or copy the table again.";
        NotATable { what: &'static str } =>
            "This is {what}, not a table.",
            "Export the figures as CSV or xlsx, or paste them.";
        Damaged { format: &'static str, detail: String } =>
            "The {format} is damaged or cut short ({detail}).",
            "Download or save it again.";
        ReaderStopped =>
            "The file could not be read: it is damaged, or the browser ran out of memory or could \
             not load the reader.",
            "Save it again as CSV, or reload the page.";
        UnknownCodePage { number: u16 } =>
            "The workbook’s text is in code page {number}, which cannot be read.",
            "Save it again as xlsx.";
        Protected =>
            "The file is protected with a password.",
            "Save a copy without the password.";
        NoTableInside => "The archive holds no table.", "Add the CSV, XML or workbook itself.";
        Frameset =>
            "This is an Excel frameset stub and holds no data: Excel put the sheet in a folder \
             beside it.",
            "Add sheet001.htm from that folder, or save the workbook as xlsx.";
        Acknowledgement { reason: String } =>
            "The ENTSO-E platform returned no data, only an acknowledgement: {reason}.",
            "Check the area and period of the query, and download again.";
        NoSeries { format: &'static str } =>
            "This {format} holds no time series that Tieline knows.",
            "Use an ENTSO-E, Nord Pool, Fingrid, Elering or ECB download, or a table.";
        BadElement { element: &'static str, text: String } =>
            "The {element} {text} does not fit its period or cannot be read.",
            "Download the document again.";
        OpenQuote =>
            "A quotation mark opens here and never closes.",
            "Remove it or add the closing mark.";
        NoValues =>
            "No column of numbers was found.",
            "Give a column of times and a column of values.";
        NoTimes => "The table has no dates or times, and there is no period to take them from.",
            "Add a column of times, or choose the month.";
        NoDay =>
            "The rows have hours but no date.",
            "Add a column of dates, or put the date above the hours.";
        BareCount { found: usize, hours: usize } =>
            "The column has {found} values and no times, but the period has {hours} hours.",
            "Give exactly one value for each hour, without a total, or add a column of times.";
        WhichColumn { count: usize } => "Which series is meant? The file holds {count}.", "";
        NoSuchColumn { name: String } => "The file has no series named {name}. Which is meant?", "";
        NoSuchField { name: &'static str, needed: String } =>
            "No column is headed {name}.",
            "Head the columns {needed}.";
        EmptyField { name: &'static str } =>
            "The {name} is empty.",
            "Fill it in, or remove the row.";
        WhichZone => "Which time zone are the times in? The file does not say.", "";
        WhichDateOrder { text: String } => "In {text}, does the day or the month come first?", "";
        MixedDateOrder { text: String } =>
            "{text} has its day and month in the other order than the rest.",
            "Write all dates the same way.";
        ShortYear { text: String } =>
            "In {text} it is unclear which number is the year.",
            "Write years with four digits.";
        WhichHours => "Does each hour's label mark its start (0 to 23) or its end (1 to 24)?", "";
        WhichDecimal { text: String } =>
            "Is the mark in {text} a decimal mark or a thousands separator?",
            "";
        WhichUnit => "The values are not hourly. Are they MW or MWh?", "";
        WrongUnit { found: String, wanted: &'static str } =>
            "{found} gives another unit than {wanted}.",
            "Choose another series, or convert the values and their unit.";
        TooCoarse { step: String } => "The values are {step}, but hourly or finer ones are needed.",
            "Export the hourly series. A schedule’s blocks are read too, if they are in MW.";
        NotDaily { step: String } =>
            "The rates are {step}, but the rule takes each day’s quote.",
            "Use the ECB’s daily rates.";
        NotANumber { text: String } =>
            "{text} is not a number.",
            "Type only the number, such as 1234.5.";
        OutOfRange { text: String, range: &'static str } =>
            "{text} is outside the range of this input, {range}.",
            "Check the value and its unit.";
        NotATime { text: String } =>
            "{text} is not a date or time that exists.",
            "Write it like 2019-03-31 04:00.";
        TimeMissing =>
            "The row has values but no time.",
            "Fill in its time, or label it Total if it is one.";
        SkippedTime { text: String, zone: String } =>
            "{text} does not exist in {zone}: the clocks skipped that hour.",
            "Check the time zone, or empty the row.";
        NoSuchHour { text: String, zone: String } =>
            "That day has no hour {text} in {zone}.",
            "Check the time zone, or empty the cell.";
        EndBeforeStart { text: String } =>
            "The period {text} does not end after it starts.",
            "Correct its end.";
        OffStep { text: String, minutes: i64 } =>
            "{text} is not at the start of a {minutes}-minute step like the other rows.",
            "Correct the time, or check the time zone.";
        RowTooWide => "The row has more cells than the heading.",
            "If a decimal comma split a number, quote it or use semicolons between columns.";
        Conflict { time: String, value: String, other_value: String, other: String } =>
            "{time} is given twice: {value} here and {other_value} at {other}.",
            "Remove or correct one of them.";
        AutumnRows { text: String } =>
            "The clocks showed {text} twice, and with several rows for each hour it is unclear \
             which is meant.",
            "Mark the rows of that hour a and b, as in 03:00a, or give the times in UTC.";
        NoSuchTimeColumn { name: String } =>
            "No column of dates or times is called {name}.",
            "Give its heading, or its letter as in “column B”.";
        OnlyGaps => "The series has no values, only gaps.", "Choose another series or period.";
        Edifact =>
            "This is an EDIFACT message, which Tieline does not read.",
            "Export the series as CSV, xlsx or ESS XML.";
        BankOfRussia =>
            "These are the Bank of Russia’s exchange rates, and the fee needs the ECB’s.",
            "Remove the file: the ECB’s rouble rates are built in.";
        OwnExport => "This is one of Tieline’s own exports, which holds results and not inputs.",
            "Add the files that it was made from, or open the saved case.";
        Withdrawn { text: String } =>
            "The file says that it is withdrawn or cancelled: {text}.",
            "Use the version that replaced it.";
        Uncalculated => "The cell holds a formula that has no calculated result.",
            "Open the workbook in a spreadsheet program, let it calculate, and save it again.";
        UnclearZone { text: String } =>
            "{text} may name a time zone. Which zone are the times in?",
            "";
        TwoZones { first: String, second: String } =>
            "The file names two zones, in {first} and {second}. Which are the times in?",
            "";
        WhichTimeColumn { first: String, second: String } =>
            "Both {first} and {second} could give the time of delivery. Which does?",
            "";
        WhichAcross => "Are the numbers across the top days or hours?", "";
        WhichDate { first: String, second: String } =>
            "The titles give two dates, {first} and {second}. Which is the day of delivery?",
            "";
        TitleAgainstName { text: String } => "{text} gives another day than the name of its sheet.",
            "Correct one of them, or have the title ignored so that each sheet’s name dates it.";
        WhichRanges { text: String } =>
            "Each range starts an hour after the last one ended. Does {text} give clock times, or \
             numbered hours with both included?",
            "";
        MergedEnergy { text: String } =>
            "{text} is one merged cell over several times. Does it hold for each of them?",
            "If it is their sum, give each time its own value.";
        HoursWrap { text: String } =>
            "The day’s hours end with {text}, at 0:00 of the same date. Does each label mark the \
             start or the end of its hour?",
            "";
        NoYear { text: String } =>
            "{text} has no year.",
            "Write the year in the date or in a title, or choose the month.";
        OtherMonth { title: String, period: String } =>
            "The values have no times, and {title} is not {period}.",
            "Choose that month, or add a column of times.";
        UnreadTimes { text: String } =>
            "{text} could be a date or time, but cannot be read as one.",
            "Write it like 2019-03-31 04:00, or have the column ignored so that the values go by \
             position.";
        UnclearRow { text: String } =>
            "{text} stands between the rows, and may change what those under it mean.",
            "Put it in a heading or a column, or have the row ignored.";
        UnclearColumn { text: String } => "The column {text} may change what its rows mean.",
            "Remove the rows that do not belong, or have the column ignored.";
        UnclearUnit { text: String, wanted: &'static str } =>
            "{text} may name a unit that is not known. Are the values in {wanted}?",
            "";
        MixedUnits { text: String } =>
            "{text} has another unit than the cells above it.",
            "Give the whole column in one unit.";
        WhichSign { text: String } =>
            "{text} leaves the direction open. Is a positive value an import to Finland?",
            "";
        WrongArea { text: String, found: String, wanted: String } =>
            "{text} is about {found}, but this input is for {wanted}.",
            "Choose another series or file.";
        WrongKind { text: String, wanted: &'static str } =>
            "{text} is another kind of series than this input, {wanted}.",
            "Choose another series or file.";
        WhichField { name: &'static str, first: String, second: String } =>
            "Both {first} and {second} could be the {name}. Which is to be left out?", "";
        Repeated { time: String, other: String } =>
            "{time} is also given at {other}, in a row that differs from this one. Are they \
             separate trades?",
            "";
        NoSuchCell { spot: String } =>
            "An edit is for {spot}, and the file has no such row.",
            "Take the edit back.";
        AddedTwice { time: String } =>
            "{time} was typed in as a missing hour, but the file has it.",
            "Empty the typed value.";
        UnclearAddition { text: String } =>
            "{text} could have a decimal mark or a thousands separator.",
            "Add a fourth decimal, or leave the separator out.";
        BadOption { option: &'static str, text: String, allowed: &'static str } =>
            "{option} cannot be {text}.",
            "Use {allowed}.";
    }
}
