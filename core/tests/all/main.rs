//! The core's tests, as one binary. Expected values are worked out by hand or by the oracles here,
//! never by the code.

mod area;
mod balance;
mod case;
mod curtailment;
mod editing;
mod export;
mod fee;
mod fee_properties;
mod invoice;
mod invoice_inference;
mod invoice_properties;
mod invoice_verdicts;
mod lttr;
mod lttr_history;
mod read_checks;
mod read_directions;
mod read_documents;
mod read_even;
mod read_excel;
mod read_formats;
mod read_layouts;
mod read_limits;
mod read_placing;
mod read_properties;
mod read_rule;
mod read_shapes;
mod read_traps;
mod read_zones;
mod support;
mod typed;
