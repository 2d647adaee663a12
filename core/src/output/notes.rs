//! What a reader of a result should know about it.

use serde::Serialize;
use serde::ser::SerializeStruct;

use crate::message::Message;
use crate::row;
use crate::table::Table;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Notes {
    pub notices: Vec<Message>,
    /// The unverified defaults that the result rests on. With any, it is provisional.
    pub doubts: Vec<Message>,
    /// One for each file of each input.
    pub inputs: Vec<HowRead>,
}

/// How one file was read for one input, in words.
#[derive(Debug, Clone, PartialEq)]
pub struct HowRead {
    pub input: String,
    pub file: String,
    pub column: String,
    /// With its basis.
    pub zone: String,
    pub sign: String,
    pub unused: String,
}

impl std::fmt::Display for HowRead {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { input, file, column, zone, sign, unused } = self;
        let mut line = format!("{input}: {file}, {column}. Zone: {zone}. Sign: {sign}.");
        if !unused.is_empty() {
            line += &format!(" Left unused: {unused}.");
        }
        f.write_str(&line.replace(char::is_control, " "))
    }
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
        self.inputs.extend(other.inputs.iter().cloned());
    }

    pub fn how_read(&self) -> Table {
        let columns = ["Input", "File", "Column", "Zone", "Sign", "Left unused"];
        Table::new("How each input was read", &columns).with(self.inputs.iter().map(|how| {
            let HowRead { input, file, column, zone, sign, unused } = how.clone();
            let unused = if unused.is_empty() { "nothing".into() } else { unused };
            row![input, file, column, zone, sign, unused]
        }))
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
