//! A draft of the written complaint of clause 6.2. It states all that its figure rests on.

use super::bill::Basis;
use super::check::Check;
use crate::fee::{CapReading, Peak, Statement, tables};
use crate::message::Choice;
use crate::units::{grouped, signed};

/// The notices that say what the figure was calculated from. The others are advice to the user.
const STATED_NOTICES: [&str; 7] =
    ["Substituted", "StaleQuote", "Zeroed", "Replaced", "TermsAssumed", "AsIf", "Edited"];

/// A lead, and one indented line for each item.
fn list(lead: &str, items: impl IntoIterator<Item = String>) -> Option<String> {
    let lines: String = items.into_iter().map(|item| format!("\n  {item}")).collect();
    (!lines.is_empty()).then(|| format!("{lead}{lines}"))
}

impl Check {
    /// The letter, if the invoice differs. Brackets mark what the user has yet to fill in.
    pub fn complaint(&self, statement: &Statement) -> Option<String> {
        let is_checked = !matches!(self.bill.basis, Basis::Credit { .. });
        let verdict = self.verdict().filter(|_| self.differs() && is_checked)?;
        let entered = &self.entered;
        let number = entered.number.as_deref().unwrap_or("[invoice number]");
        let date = entered.date.map_or("[invoice date]".to_owned(), |date| date.to_string());
        let figures = self.amounts.iter().map(|amount| {
            let difference = signed(amount.difference.shown());
            format!(
                "Invoiced {}, computed {}, difference {difference} EUR ({})",
                amount.invoiced, amount.computed, amount.basis
            )
        });
        let mut paragraphs = vec![
            format!(
                "To: Fingrid Oyj\nSubject: Complaint about invoice {number} of {date}, service fee \
                 for {}",
                self.period
            ),
            format!(
                "Under clause 6.2 of the agreement on transmission service on the cross-border \
                 connections between Russia and Finland ({}), we ask you to inspect this invoice. \
                 {}",
                statement.agreement.label(),
                verdict.text
            ),
        ];
        paragraphs.extend(list("The amounts are:", figures));
        paragraphs.extend(self.remainder_paragraph());
        if self.search.as_ref().is_some_and(|search| !search.explained_by.is_empty()) {
            paragraphs.push(
                self.findings()
                    .into_iter()
                    .map(|finding| finding.text)
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        }
        paragraphs.extend(self.observations().into_iter().map(|observation| observation.text));
        paragraphs.extend(grounds(statement));
        if self.bill.jobs.len() > 1 {
            paragraphs.push(
                "The other months are calculated in the same way, each under its own parameters."
                    .to_owned(),
            );
        }
        paragraphs.extend([
            "Please send us your hourly calculation and, where necessary, a rectification invoice."
                .to_owned(),
            self.payment_paragraph(),
            entered.customer.clone().unwrap_or("[company and signature]".to_owned()),
        ]);
        Some(paragraphs.join("\n\n") + "\n")
    }

    /// What is left over from a fit is no claim.
    fn remainder_paragraph(&self) -> Option<String> {
        let names = self.worked_out_names().filter(|_| self.unconfirmed)?;
        Some(format!(
            "We worked out {names} from the invoice, so we do not claim the difference as an \
             overcharge. It shows only that no {} fits. Please tell us what you used.",
            self.kind_of_value()
        ))
    }

    fn payment_paragraph(&self) -> String {
        if let Some(paid) = self.entered.paid {
            return format!(
                "The invoice was paid on {paid}. We ask you to refund anything that was charged in \
                 excess."
            );
        }
        let due = self.due_date.map(|due| format!(", {due}")).unwrap_or_default();
        format!(
            "We note that under clause 6.2 payment is still due by the due date{due}, unless we \
             agree otherwise."
        )
    }
}

/// The calculation, its parameters, readings and data.
fn grounds(statement: &Statement) -> Vec<String> {
    let Statement { total, amounts, notes, peak, .. } = statement;
    let calculation = format!(
        "Our calculation of {} under clause 5 covers {} hours and {} MWh. The formula amount is {} \
         EUR, the effect of the hourly cap {} EUR and the top-up to the ITC perimeter fee {} EUR. \
         The net fee is {} EUR and VAT {} EUR.",
        statement.month.name(),
        statement.hours,
        total.energy_mwh,
        total.formula,
        total.cap_effect,
        total.itc_top_up,
        amounts.net,
        amounts.vat,
    );
    let parameters = statement.parameters.in_force().map(|(parameter, own)| {
        format!("{}: {} ({})", parameter.label(), grouped(own.value), own.source)
    });
    let calendar = format!(
        "Peak hours, Moscow time: {}, on days {}",
        Peak::ranges(&peak.hours),
        Peak::ranges(&peak.days)
    );
    let readings =
        tables::readings(statement).rows.into_iter().map(|row| format!("{}: {}", row[0], row[1]));
    let cap = statement.job.limits().cap.map(|_| match statement.readings.cap {
        CapReading::Fee => {
            "We read the cap of clause 5.3 as your notice of 2018-12-17 describes it: the tariff \
             is worked out as before, and then limited to the ceiling. To the letter, the clause \
             charges the cap whenever the bracket exceeds it."
        }
        CapReading::Bracket => {
            "We read clause 5.3 to the letter: the cap is charged whenever the bracket exceeds it. \
             Your notice of 2018-12-17 describes it as a limit on the fee only."
        }
    });
    let stated =
        notes.notices.iter().filter(|notice| STATED_NOTICES.contains(&notice.code.as_str()));
    let paragraphs = [
        Some(calculation),
        list("We used these parameters:", parameters.chain([calendar])),
        list("Where the agreement can be read in two ways, we read it so:", readings),
        cap.map(str::to_owned),
        list("We read our data as follows:", notes.inputs.iter().map(ToString::to_string)),
        list("Please also note:", stated.map(|notice| notice.text.clone())),
        list("Our figure is provisional:", notes.doubts.iter().map(|doubt| doubt.text.clone())),
    ];
    paragraphs.into_iter().flatten().collect()
}
