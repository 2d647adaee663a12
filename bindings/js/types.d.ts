/** An exact decimal, such as `"679520.21"`. */
export type Decimal = string;
/** UTC, such as `"2019-03-31T01:00:00Z"`. */
export type Instant = string;
export type Content = string | Uint8Array | ArrayBuffer;

export interface Message {
  code: string;
  text: string;
  remedy: string;
  /** The values inside `text`, by name. */
  values: Record<string, string>;
}

/** Rows and columns count from 1. */
export interface Place {
  key: string | null;
  file: string | null;
  sheet: string | null;
  row: number | null;
  column: number | null;
}

/** One cause, with every place that has it. */
export interface Problem {
  place: Place;
  /** How many places have it, `place` included. */
  count: number;
  /** The first few of the others, with what stands there if that differs. */
  others: { place: Place; text: string | null }[];
  message: Message;
  /** The option that would settle it, and each answer's value and label. */
  question: { option: string; answers: [string, string][] } | null;
}

/** Bad input, with every problem that was found. */
export class TielineError extends Error {
  problems: Problem[];
}

/** How a file was read. */
export type Account = { file: string } & Partial<
  Record<
    | "layout"
    | "encoding"
    | "column"
    | "zone"
    | "unit"
    | "sign"
    | "resolution"
    | "period"
    | "edits"
    | "unused"
    | "notes",
    string
  >
>;

interface Common {
  version: string;
  note?: string;
  provisional: boolean;
  provisional_reasons: Message[];
  notices: Message[];
  inputs: Record<string, Account[]>;
}

export interface Taxed {
  net: Decimal;
  vat: Decimal;
  gross: Decimal;
}
export interface Sourced {
  value: Decimal;
  source: string;
  address: string;
  doubt: string;
}
export interface Comparison {
  basis: string;
  invoiced: Decimal;
  computed: Decimal;
  difference: Decimal;
}
export type Portfolio = "bilateral" | "direct";

export type FeeLine = Record<
  "energy_mwh" | "formula" | "cap_effect" | "itc_top_up" | "rounding" | "fee" | "itc_included",
  Decimal
> &
  Record<"hours_at_floor" | "hours_at_cap", number>;

export interface Statement extends Taxed {
  month: string;
  agreement: "2015" | "2019";
  hours: number;
  portfolios: Partial<Record<Portfolio, FeeLine>>;
  total: FeeLine;
  invoiced?: Decimal;
  balance_fees_contained: Record<
    "imports_mwh" | "production_fee" | "exports_mwh" | "consumption_fee",
    Decimal
  > | null;
  parameters: Record<string, Sourced>;
  peak: { hours: number[]; days: number[]; hours_confirmed: boolean; days_confirmed: boolean };
  readings: Record<string, string>;
  as_if: string[];
}

export interface InvoiceCheck extends Partial<Comparison> {
  /** The month or months that it is for, in words. */
  period: string;
  /** Everything agrees to the cent, and that is no mere fit. */
  matches: boolean;
  /** The fee rests on a value from this invoice, which the invoice does not confirm. */
  unconfirmed: boolean;
  /** The fee under the verdict is provisional. */
  provisional: boolean;
  remarks: Message[];
  amounts: Comparison[];
  /** Causes, pairs such as `"no-cap + vat-included"`, or values such as `"k_noncap=0.12"`. */
  explained_by: string[];
  nearest: { cause: string; off_by: Decimal } | null;
  tried: { cause: string; off_by: Decimal }[];
  not_tried: { cause: string; needs: string }[];
  hourly: {
    pattern: Message;
    differences: ({ start: Instant; portfolio: Portfolio | null } & Omit<Comparison, "basis">)[];
  } | null;
  due_date: string | null;
  interest: {
    days: number;
    amount: Decimal;
    periods: { from: string; to: string; days: number; percent: Decimal }[];
    summary: Message;
  } | null;
}

/** A parameter that was worked out from the invoice of `month`. `proof` says what that shows. */
export interface Inferred {
  month: string;
  value: Decimal;
  confirms: boolean;
  proof: Message;
}
export type Inferences = Partial<
  Record<"itc" | "k_noncap" | "k_cap" | "cap" | "capacity", Inferred>
>;

/** One month has its statement's fields at the top; several have `months`. */
export interface FeeReport extends Common, Taxed, Partial<Omit<Statement, keyof Taxed>> {
  kind: "fee";
  months?: Record<string, Statement>;
  charges: { label: string; amount: Decimal }[];
  invoice?: InvoiceCheck;
  /** By month, for the amounts under `months.*.invoiced`. */
  invoices?: Record<string, InvoiceCheck>;
  /** What reproduces all of `invoices`. */
  common_cause?: string;
  /** In a case of several months, the first value of each. */
  inferred?: Inferences;
  inferred_by_month?: Record<string, Inferences>;
  retrospective?: {
    itc: Decimal;
    months: Record<string, { before: Decimal; after: Decimal; difference: Taxed }>;
    difference: Taxed;
  };
  worth?: {
    key: string;
    label: string;
    change: string;
    effect: Decimal | null;
    needs: string | null;
  }[];
  hourly?: Record<string, unknown>[];
}

/** Whole megawatts. */
export interface Volumes {
  yearly: number;
  quarterly?: Record<string, number>;
  monthly: Record<string, number>;
}

export interface LttrReport extends Common, Volumes {
  kind: "lttr";
  border: "FI-EE" | "EE-LV";
  direction: "FI-EE" | "EE-FI" | "EE-LV";
  year: number;
  by_reading?: Record<"as-written" | "remaining", Volumes>;
  readings: { q: "as-written" | "remaining" };
  auctions: Record<
    string,
    {
      mw: Decimal;
      limited_by: "cap" | "ntc" | "reduction";
      publication_date: string | null;
    } & Record<string, unknown>
  >;
  mwh: Record<"yearly" | "quarterly" | "monthly", Decimal>;
  /** By month, what the rights exceed the daily NTC by. */
  oversold_mwh: Record<string, Decimal>;
  reduced_days: {
    date: string;
    ntc: Decimal | null;
    reduced_to: Decimal;
    mw: [Decimal, Decimal, Decimal];
  }[];
  payouts: Record<string, { per_mw: Decimal; by_product: [Decimal, Decimal, Decimal] | null }>;
}

export interface Settlement extends Taxed {
  hours: number;
  lines: Record<string, Decimal>;
  imbalance_cost: Decimal;
}

export interface BalanceReport extends Common, Settlement {
  kind: "balance";
  weeks: Record<string, Settlement>;
  invoice?: Comparison;
  fees: [string, string, Sourced][];
  hourly: Record<string, unknown>[];
}

export interface CurtailmentReport extends Common {
  kind: "curtailment";
  allowed: Record<Instant, Record<string, Partial<Record<Portfolio, Decimal>>>>;
  cut_mwh: Decimal;
  trade_differences: Record<
    Instant,
    Record<string, Record<"confirmed" | "exchange" | "difference", Decimal>>
  >;
  timeline: {
    delivery_day: string;
    agreement: string;
    summer_time: boolean;
    deadlines: Record<string, string | null>[];
  } | null;
  hourly: Record<string, unknown>[];
}

export interface Accepted {
  mwh: Decimal;
  eur: Decimal;
}

export interface AreaReport extends Common {
  kind: "area";
  area: "import" | "export";
  accepted: Record<Instant, Record<string, Accepted>>;
  members: Record<string, Accepted>;
  total: Accepted;
  hourly: Record<string, unknown>[];
}

export type Report = FeeReport | LttrReport | BalanceReport | CurtailmentReport | AreaReport;

/**
 * Calculates a case, as `tieline run --json` does. `files` holds each input file under the name that the case gives it;
 * a saved case needs none.
 * @throws {TielineError}
 */
export function run(caseText: string, files?: Record<string, Content>): Report;

export interface ReadOptions {
  /** A series' name. `"A + B"` adds two up. */
  column?: string;
  zone?: string;
  date_order?: "day-first" | "month-first";
  decimal?: "point" | "comma";
  hours?: "starting" | "ending";
  sign?: "as-given" | "reversed";
  /** Wins over what the file's headings and titles say. */
  zone_override?: string;
  /** A heading, or `"column B"`. */
  time_column?: string;
  across?: "hours" | "days";
  /** For a table that has only hours, such as `"2019-03-01"`. */
  date?: string;
  /** Such as `"column C, row 3"`. */
  ignore?: string;
  repeats?: "merge" | "add";
  mismatch?: "refuse" | "accept";
  /** For a table without dates, such as `"2019-03"`. */
  month?: string;
}

/**
 * Reads one file, or several by name and merged, as `tieline read` does.
 * @throws {TielineError}
 */
export function read(
  files: Content | Record<string, Content>,
  options?: ReadOptions,
): { rows: { start: Instant; end: Instant; value: Decimal }[]; files: Account[] };
