//! Closed sets of options, which a case picks by id and the page shows by label.

macro_rules! serialize_as_text {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

/// Declares an enum that a case picks by id. The first variant is the default.
macro_rules! options {
    ($(#[$doc:meta])* $name:ident { $first:ident = $first_id:literal, $first_label:literal;
        $($variant:ident = $id:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name { #[default] $first, $($variant),* }

        impl $crate::message::Choice for $name {
            const ALL: &'static [Self] = &[Self::$first, $(Self::$variant),*];
            const OPTIONS: &'static [(&'static str, &'static str)] =
                &[($first_id, $first_label), $(($id, $label)),*];

            fn index(self) -> usize {
                self as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str($crate::message::Choice::id(*self))
            }
        }

        serialize_as_text!($name);
    };
}

/// One of a closed set of options, each with an id for files and a label for people.
pub trait Choice: Copy + Default + 'static {
    const ALL: &'static [Self];
    const OPTIONS: &'static [(&'static str, &'static str)];

    fn index(self) -> usize;

    fn id(self) -> &'static str {
        Self::OPTIONS[self.index()].0
    }

    fn label(self) -> &'static str {
        Self::OPTIONS[self.index()].1
    }

    fn from_id(id: &str) -> Option<Self> {
        Self::OPTIONS
            .iter()
            .position(|option| option.0.eq_ignore_ascii_case(id))
            .map(|index| Self::ALL[index])
    }
}
