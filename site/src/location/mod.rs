//! Where a reader is among the public pages, and how an address says so.

mod choices;

pub use choices::Choices;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Finnish,
    Estonian,
    Latvian,
}

impl Language {
    pub const ALL: [Self; 4] = [Self::English, Self::Finnish, Self::Estonian, Self::Latvian];

    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Finnish => "fi",
            Self::Estonian => "et",
            Self::Latvian => "lv",
        }
    }

    /// In the language itself.
    pub fn name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Finnish => "Suomi",
            Self::Estonian => "Eesti",
            Self::Latvian => "Latviešu",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Home,
    Rights,
    Glossary,
}

impl Page {
    pub const ALL: [Self; 3] = [Self::Home, Self::Rights, Self::Glossary];

    /// Its folder under a language's.
    fn folder(self) -> &'static str {
        match self {
            Self::Home => "",
            Self::Rights => "rights/",
            Self::Glossary => "glossary/",
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Location {
    pub language: Language,
    pub page: Page,
    /// The id of the part to show, or nothing.
    pub anchor: String,
    /// The explainer's [`Choices`], or nothing.
    pub query: String,
}

impl Location {
    pub fn new(language: Language, page: Page) -> Self {
        Self { language, page, ..Self::default() }
    }

    /// Reads `fi/rights/try?q=40`. Every part may be left out.
    pub fn parse(route: &str) -> Option<Self> {
        let (path, query) = route.split_once('?').unwrap_or((route, ""));
        let mut parts = path.split('/').filter(|part| !part.is_empty()).peekable();
        let named = Language::ALL.into_iter().find(|own| parts.peek() == Some(&own.code()));
        if named.is_some() {
            parts.next();
        }
        let page = match parts.next() {
            None | Some("home") => Page::Home,
            Some("rights") => Page::Rights,
            Some("glossary") => Page::Glossary,
            Some(_) => return None,
        };
        let anchor = parts.next().unwrap_or_default().to_owned();
        Some(Self { language: named.unwrap_or_default(), page, anchor, query: query.to_owned() })
    }

    /// The page that is the file in this folder, at the part that a fragment such as `try?q=40`
    /// names.
    pub fn in_folder(folder: &str, fragment: &str) -> Option<Self> {
        let (anchor, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        Some(Self { anchor: anchor.to_owned(), query: query.to_owned(), ..Self::parse(folder)? })
    }

    /// The same page with other choices, at the part that shows their result.
    pub fn with(&self, choices: Choices, anchor: &str) -> Self {
        Self { anchor: anchor.to_owned(), query: choices.query(), ..self.clone() }
    }

    /// `fi/rights/`.
    pub fn folder(&self) -> String {
        format!("{}/{}", self.language.code(), self.page.folder())
    }

    /// `try?q=40`.
    pub(crate) fn part(&self) -> String {
        let mark = if self.query.is_empty() { "" } else { "?" };
        format!("{}{mark}{}", self.anchor, self.query)
    }

    /// What [`Self::parse`] reads.
    pub(crate) fn route(&self) -> String {
        let needs_name = self.page == Page::Home && !self.anchor.is_empty();
        format!("{}{}{}", self.folder(), if needs_name { "home/" } else { "" }, self.part())
    }
}
