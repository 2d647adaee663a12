//! The public pages: the front page, the explainer of transmission rights, and the glossary.
//!
//! They are functions of a [`View`] and never touch the browser, so the build renders them to HTML
//! files, and the app draws the same markup over those once its wasm has arrived.

mod chart;
pub mod controls;
mod frame;
mod glossary;
mod home;
mod links;
mod location;
pub mod markup;
mod rights;
mod texts;
mod view;

#[cfg(test)]
mod tests;

pub use frame::{footer, masthead, page};
pub use links::{Hosting, Links};
pub use location::{Choices, Language, Location, Page};
pub use view::{Live, View};
