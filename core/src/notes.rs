//! What a reader of a result should know about it.

use serde::Serialize;
use serde::ser::SerializeStruct;

use crate::message::Message;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Notes {
    pub notices: Vec<Message>,
    /// The unverified defaults that the result rests on. With any, it is provisional.
    pub doubts: Vec<Message>,
}

fn add_once(messages: &mut Vec<Message>, message: Message) {
    if !messages.contains(&message) {
        messages.push(message);
    }
}

impl Notes {
    pub fn notice(&mut self, message: impl Into<Message>) {
        add_once(&mut self.notices, message.into());
    }

    pub fn doubt(&mut self, message: impl Into<Message>) {
        add_once(&mut self.doubts, message.into());
    }

    pub fn include(&mut self, other: &Self) {
        other.notices.iter().for_each(|message| self.notice(message.clone()));
        other.doubts.iter().for_each(|message| self.doubt(message.clone()));
    }

    pub fn is_provisional(&self) -> bool {
        !self.doubts.is_empty()
    }
}

impl Serialize for Notes {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Notes", 3)?;
        fields.serialize_field("provisional", &self.is_provisional())?;
        fields.serialize_field("provisional_reasons", &self.doubts)?;
        fields.serialize_field("notices", &self.notices)?;
        fields.end()
    }
}
