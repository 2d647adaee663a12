//! An invoiced amount beside the computed one.

use serde::Serialize;

use crate::message::Message;
use crate::row;
use crate::table::Table;
use crate::units::Eur;

messages! {
    enum Finding {
        Matches { basis: String, computed: Eur } =>
            "The invoice matches to the cent: {computed} EUR ({basis}).",
            "";
        Differs { size: Eur, side: &'static str, basis: String, invoiced: Eur, computed: Eur } =>
            "The invoice is {size} EUR too {side}: {invoiced} invoiced against {computed} computed \
             ({basis}).",
            "";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Comparison {
    pub basis: &'static str,
    pub invoiced: Eur,
    pub computed: Eur,
    /// Invoiced less computed.
    pub difference: Eur,
}

impl Comparison {
    pub fn new(basis: &'static str, invoiced: Eur, computed: Eur) -> Self {
        Self { basis, invoiced, computed, difference: invoiced - computed }
    }

    pub fn matches(&self) -> bool {
        self.difference.is_zero()
    }

    pub fn verdict(&self) -> Message {
        let Self { invoiced, computed, difference, .. } = *self;
        let (basis, side) =
            (self.basis.to_owned(), if difference > Eur::ZERO { "high" } else { "low" });
        let verdict = if self.matches() {
            Finding::Matches { basis, computed }
        } else {
            Finding::Differs { size: difference.abs(), side, basis, invoiced, computed }
        };
        verdict.into()
    }

    pub fn table(amounts: &[Self]) -> Table {
        let rows = amounts
            .iter()
            .map(|amount| row![amount.basis, amount.invoiced, amount.computed, amount.difference]);
        Table::new(
            "The invoice against the calculation, EUR",
            &["Amount", "Invoiced", "Computed", "Difference"],
        )
        .with(rows)
    }
}
