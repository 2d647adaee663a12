//! What qualifies an answer: why it is provisional, and the notices.

use tieline_core::message::Message;
use tieline_core::notes::Notes;
use yew::prelude::*;

use super::{Fold, boxed, paragraph, tagged};

/// More notes of one kind than this are folded under the first.
const MOST_ALIKE: usize = 2;

fn banner(class: &'static str, note: &Message) -> Html {
    tagged("p", class, note.to_string().into())
}

fn by_kind(class: &'static str, notes: &[Message]) -> Vec<Html> {
    let mut banners = Vec::new();
    for (position, note) in notes.iter().enumerate() {
        let alike: Vec<&Message> = notes.iter().filter(|other| other.code == note.code).collect();
        if alike.len() <= MOST_ALIKE {
            banners.push(banner(class, note));
        } else if notes[..position].iter().all(|earlier| earlier.code != note.code) {
            banners.push(html! {
                <div {class}>
                    { paragraph(&note.to_string()) }
                    <Fold title={format!("{} more like it", alike.len() - 1)}>
                        { for alike[1..].iter().map(|other| paragraph(&other.to_string())) }
                    </Fold>
                </div>
            });
        }
    }
    banners
}

pub fn in_brief(notes: &Notes) -> Html {
    boxed(
        "notes",
        [by_kind("banner warn", &notes.doubts), by_kind("banner", &notes.notices)].concat(),
    )
}

pub fn in_full(notes: &Notes) -> Html {
    boxed("notes", notes.doubts.iter().chain(&notes.notices).map(|note| banner("banner", note)))
}
