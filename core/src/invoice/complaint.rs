//! A draft of the written complaint of clause 6.2.

use super::Check;
use crate::fee::Statement;
use crate::message::Choice;
use crate::units::signed;

impl Check {
    /// The letter, if the invoice differs. Brackets mark what the user has yet to fill in.
    pub fn complaint(&self, statement: &Statement) -> Option<String> {
        let verdict = self.verdict().filter(|_| !self.matches)?;
        let entered = &self.entered;
        let number = entered.number.as_deref().unwrap_or("[invoice number]");
        let date = entered.date.map_or("[invoice date]".to_owned(), |date| date.to_string());
        let (total, amounts) = (&statement.total, &statement.amounts);
        let figures = self.amounts.iter().map(|amount| {
            format!(
                "  Invoiced {}, computed {}, difference {} EUR ({})",
                amount.invoiced,
                amount.computed,
                signed(amount.difference.shown()),
                amount.basis
            )
        });
        let parameters: Vec<String> = statement
            .parameters
            .in_force()
            .map(|(parameter, sourced)| format!("\n  {}: {}", parameter.label(), sourced.value))
            .collect();
        let mut paragraphs = vec![
            format!(
                "To: Fingrid Oyj\nSubject: Complaint about invoice {number} of {date}, service fee for {}",
                statement.month.name()
            ),
            format!(
                "Under clause 6.2 of the agreement on transmission service on the cross-border connections between \
                 Russia and Finland ({}), we ask you to inspect this invoice. {verdict}",
                statement.agreement.label()
            ),
            format!(
                "Our calculation under clause 5 covers {} hours and {} MWh. The formula amount is {} EUR, the effect \
                 of the hourly cap {} EUR and the top-up to the ITC perimeter fee {} EUR. The net fee is {} EUR and \
                 VAT {} EUR. We used these parameters:{}",
                statement.hours,
                total.energy_mwh,
                total.formula,
                total.cap_effect,
                total.itc_top_up,
                amounts.net,
                amounts.vat,
                parameters.concat()
            ),
            figures.collect::<Vec<_>>().join("\n"),
        ];
        let explanations = self.search.iter().flat_map(|search| &search.explained_by);
        paragraphs.extend(explanations.map(|explanation| explanation.finding().text));
        paragraphs.extend(
            self.hourly
                .iter()
                .filter(|hourly| !hourly.differences.is_empty())
                .map(|hourly| hourly.pattern.text.clone()),
        );
        paragraphs.extend(
            statement
                .as_if
                .iter()
                .map(|cause| format!("Our figure is calculated as if {}.", cause.label())),
        );
        paragraphs.extend(
            statement
                .notes
                .doubts
                .iter()
                .map(|doubt| format!("Our figure is provisional. {}", doubt.text)),
        );
        let inputs: String =
            statement.notes.inputs.iter().map(|how| format!("\n  {how}")).collect();
        if !inputs.is_empty() {
            paragraphs.push(format!("We read our data as follows:{inputs}"));
        }
        let due = self.due_date.map(|due| format!(", {due}")).unwrap_or_default();
        paragraphs.extend([
            "Please send us your hourly calculation and, where necessary, a rectification invoice.".to_owned(),
            format!(
                "We note that under clause 6.2 payment is still due by the due date{due}, unless we agree otherwise."
            ),
            entered.customer.clone().unwrap_or("[company and signature]".to_owned()),
        ]);
        Some(paragraphs.join("\n\n") + "\n")
    }
}
