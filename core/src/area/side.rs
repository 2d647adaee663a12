//! Which of the two areas a case is for.

options! {
    Area {
        Import = "import", "Import area";
        Export = "export", "Export area";
    }
}
