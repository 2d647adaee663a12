//! Reads the chosen series of each file, and makes one series of them.

use std::collections::BTreeMap;

use super::cells;
use super::checks::Checks;
use super::choose::{self, Addend};
use super::combine::{self, Merger};
use super::sighting::Run;
use super::signs::{FlowSide, Sense};
use super::strand::{self, StrandValues};
use super::{added, convert, energy};
use crate::message::{Place, quoted};
use crate::read::account::{Account, Used};
use crate::read::document::Understood;
use crate::read::fault::Fault;
use crate::read::meaning::facts::Facts;
use crate::read::meaning::offer::Strand;
use crate::read::pass::{Findings, Observations, Pass, Request};
use crate::read::role::Quantity;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::Term;
use crate::read::text::way::Way;
use crate::read::times;
use crate::series::Series;
use crate::time::{Instant, Zone};

/// The values of one strand, before they have their sign.
struct Piece {
    file: usize,
    /// Its position in the sum.
    addend: usize,
    is_subtracted: bool,
    sense: Sense,
    run: Run,
}

struct Gathering<'a> {
    files: &'a [Understood<'a>],
    request: &'a Request<'a>,
    checks: Checks<'a>,
    findings: &'a mut Findings,
    pieces: Vec<Piece>,
    /// The starts of values that could not be read.
    unread: Vec<Instant>,
    unit: Option<Unit>,
    holds_prices: bool,
}

pub fn read(
    files: &[Understood<'_>],
    request: &Request<'_>,
    findings: &mut Findings,
) -> (Series, Vec<Account>) {
    // Price files of different publishers name one series differently: a name need only fit one of
    // them.
    let fits_one =
        |name: &str| files.iter().any(|file| !choose::named(&file.meaning, name).is_empty());
    let is_lenient = files.len() > 1
        && request.role.quantity.is_price()
        && request.options.column.is_some_and(fits_one);
    let mut gathering = Gathering {
        files,
        request,
        checks: Checks::new(request.role),
        findings,
        pieces: Vec::new(),
        unread: Vec::new(),
        unit: None,
        holds_prices: false,
    };
    let mut accounts: Vec<Account> =
        (0..files.len()).map(|file| gathering.read_file(file, is_lenient)).collect();
    let zone =
        accounts.first().and_then(|account| account.zone).map_or(Zone::UTC, |(zone, _)| zone);
    let lanes = gathering.signed(&mut accounts);
    let mut run = gathering.combined(lanes, zone);
    if request.options.reversed == Some(true) {
        run.negate();
    }
    let Gathering { findings, unread, .. } = gathering;
    if let Some(account) = accounts.first_mut() {
        account.notes.append(&mut findings.file.notes);
    }
    if run.sightings.is_empty() && !findings.has_problems() {
        findings.refuse(Fault::OnlyGaps, || {
            files.first().map(|file| Place::file(file.name)).unwrap_or_default()
        });
    }
    let mut points = run.sightings.into_iter().map(|sighting| sighting.point).collect();
    let additions = added::add(&mut points, request, zone, findings);
    if let Some(account) = accounts.first_mut() {
        account.edits.extend(additions);
    }
    let is_summed = matches!(request.role.quantity, Quantity::Energy | Quantity::Money);
    (Series::new(points, is_summed).with_unread(unread), accounts)
}

impl Gathering<'_> {
    fn read_file(&mut self, index: usize, is_lenient: bool) -> Account {
        let file = &self.files[index];
        let offers = &file.meaning.offers;
        let addends = choose::addends(file, self.request, is_lenient, self.findings);
        let (first_piece, mut used) = (self.pieces.len(), Used::default());
        for (position, &Addend { offer, is_subtracted }) in addends.iter().enumerate() {
            let joint = match (position, is_subtracted) {
                (0, _) => "",
                (_, true) => " minus ",
                (_, false) => " + ",
            };
            used.name.extend([joint, &offers[offer].name]);
            let sides = match offers[offer].sides {
                Some((plus, minus)) => {
                    vec![(plus, Some(FlowSide::Inward)), (minus, Some(FlowSide::Outward))]
                }
                None => vec![(offer, None)],
            };
            for (side, paired) in sides {
                used.offers.push(side);
                for strand in &offers[side].strands {
                    used.columns.push((strand.table, strand.column));
                    let facts = file.meaning.facts(&offers[side], strand);
                    let run = self.read_strand(index, facts, strand);
                    let mut sense = Sense::of(facts, self.request.role, self.unit, paired);
                    // To subtract a series is to say that it is outward, so it is not negated
                    // twice.
                    let is_subtracted = is_subtracted && sense.side != FlowSide::Outward;
                    sense.is_open &= addends.len() == 1 || paired.is_some();
                    self.pieces.push(Piece {
                        file: index,
                        addend: position,
                        is_subtracted,
                        sense,
                        run,
                    });
                }
            }
        }
        let points = || {
            let sightings =
                self.pieces[first_piece..].iter().flat_map(|piece| &piece.run.sightings);
            sightings.map(|sighting| &sighting.point)
        };
        let observations: Observations = std::mem::take(&mut self.findings.file);
        let mut account = Account::new(file, &used, observations);
        account.resolution = times::describe(points());
        account.cover(points().map(|point| (point.start, point.end)));
        account
    }

    fn read_strand(&mut self, file: usize, facts: Facts<'_>, strand: &Strand) -> Run {
        let mut pass = Pass::new(&self.files[file], facts.table, self.request, self.findings);
        let StrandValues { mut run, unread, unit: in_cells, has_ends } =
            strand::read(&mut pass, file, strand);
        self.unread.extend(unread);
        let stated = facts.units(self.checks.wants_price()).first().map(|unit| unit.value);
        self.unit = in_cells.map(|(unit, _)| unit).or(stated);
        self.holds_prices |=
            self.unit.is_some_and(Unit::is_price) || facts.offer.phrase.has(Term::Price);
        check(&mut pass, &self.checks, facts, in_cells);
        pass.findings.file.unit = self.unit.and_then(Unit::name);
        if self.request.role.quantity == Quantity::Energy || self.unit == Some(Unit::Mwh) {
            energy::ask_about_merged_cells(&mut pass, &run, self.unit);
            if strand.label.is_none() && !facts.table.axis.runs_across() {
                energy::compare_with_total(&mut pass, &run, strand.column);
            }
        }
        convert::to_input(&mut pass, &mut run, self.unit, has_ends);
        run
    }

    /// The runs with their signs, by addend and side.
    fn signed(&mut self, accounts: &mut [Account]) -> BTreeMap<(usize, FlowSide), Run> {
        let has = |addend: usize, side: FlowSide| {
            self.pieces.iter().any(|piece| (piece.addend, piece.sense.side) == (addend, side))
        };
        let addends = self.pieces.iter().map(|piece| piece.addend + 1).max().unwrap_or(0);
        let paired: Vec<bool> = (0..addends)
            .map(|addend| has(addend, FlowSide::Inward) && has(addend, FlowSide::Outward))
            .collect();
        let mut lanes: BTreeMap<(usize, FlowSide), Run> = BTreeMap::new();
        for Piece { file, addend, is_subtracted, sense, mut run } in
            std::mem::take(&mut self.pieces)
        {
            let place = Place::file(self.files[file].name);
            let how = sense.apply(&mut run, paired[addend], self.request, &place, self.findings);
            accounts[file].add_sign(&how);
            if is_subtracted {
                run.negate();
            }
            let is_side =
                paired[addend] && matches!(sense.side, FlowSide::Inward | FlowSide::Outward);
            lanes
                .entry((addend, if is_side { sense.side } else { FlowSide::Signed }))
                .or_default()
                .append(run);
        }
        if self.request.options.reversed == Some(true) {
            for account in accounts {
                account.sign = match account.sign.as_str() {
                    "as written" | "" => "reversed, as chosen".to_owned(),
                    how => format!("{how}; then reversed, as chosen"),
                };
            }
        }
        lanes
    }

    /// Nets each addend's two sides, merges that with what came signed, and adds the addends up.
    fn combined(&mut self, mut lanes: BTreeMap<(usize, FlowSide), Run>, zone: Zone) -> Run {
        let quantity = self.request.role.quantity;
        let is_energy =
            matches!(quantity, Quantity::Energy | Quantity::Money) || self.unit == Some(Unit::Mwh);
        let could_add = matches!(quantity, Quantity::Energy | Quantity::Money)
            || quantity == Quantity::Any && !self.holds_prices;
        let merger = Merger {
            files: self.files,
            zone,
            could_add,
            adds_repeats: self.request.options.adds_repeats,
        };
        let mut addends = Vec::new();
        while let Some(&(addend, _)) = lanes.keys().next() {
            let mut take = |side: FlowSide| lanes.remove(&(addend, side)).unwrap_or_default();
            let (mut run, mut sides) =
                (take(FlowSide::Signed), [take(FlowSide::Inward), take(FlowSide::Outward)]);
            for side in &mut sides {
                merger.merge(&mut side.sightings, self.findings);
            }
            run.append(combine::sum(sides.into(), is_energy, self.findings));
            merger.merge(&mut run.sightings, self.findings);
            addends.push(run);
        }
        combine::sum(addends, is_energy, self.findings)
    }
}

/// Reports what speaks against the series. `in_cells` is the unit that its cells give.
fn check(
    pass: &mut Pass<'_>,
    checks: &Checks<'_>,
    facts: Facts<'_>,
    in_cells: Option<(Unit, cells::At)>,
) {
    let (options, quantity) = (&pass.request.options, pass.request.role.quantity);
    if let Some((_, (row, column))) = in_cells.filter(|(unit, _)| !quantity.accepts(*unit)) {
        let found = quoted(pass.grid.cell(row, column));
        return pass.refuse(
            row,
            Some(column),
            Fault::WrongUnit { found, wanted: quantity.unit_name() },
        );
    }
    let route = facts.way().and_then(|way| match way.value {
        Way::Along(route) => Some(route),
        Way::Border(route) if way.text == facts.offer.text => Some(route),
        _ => None,
    });
    pass.findings.file.route = route.or(pass.findings.file.route);
    let place = pass.sheet();
    match checks.mismatch(facts) {
        None => {}
        Some(Fault::UnclearUnit { .. }) if in_cells.is_some() || options.unit.is_some() => {}
        // Another unit is never converted, and never taken for this one.
        Some(fault @ Fault::WrongUnit { .. }) => pass.findings.refuse(fault, || place),
        Some(fault) => pass.object(fault),
    }
}
