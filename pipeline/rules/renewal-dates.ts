// §73.1020 and §73.3539: when licenses expire, and when renewals are due. Dates are YYYY-MM-DD.
import { addDays, weekdayOf } from "../support/dates.js";

const TERM_MONTHS = 96;
const FILING_LEAD_MONTHS = 4;
const MONTHS_BETWEEN_GROUPS = 2;

/** The first group expires on this date, and each later one two months after the last. */
const FIRST_EXPIRY = "2027-10-01";
// prettier-ignore
const GROUPS = [
  "DC MD VA WV", "NC SC", "FL PR VI", "AL GA", "AR LA MS", "IN KY TN", "MI OH", "IL WI", "IA MO", "CO MN MT ND SD",
  "KS NE OK", "TX", "AZ ID NM NV UT WY", "CA", "AK AS GU HI MP OR WA", "CT MA ME NH RI VT", "NJ NY", "DE PA",
].map((group) => group.split(" "));

const monthOf = (date: string): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
const firstOf = (month: number): string => `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-01`;

export interface RenewalDates {
  licenseExpires: string;
  fileBy: string;
}

const termEnding = (expiryMonth: number): RenewalDates => ({
  licenseExpires: firstOf(expiryMonth),
  fileBy: firstOf(expiryMonth - FILING_LEAD_MONTHS),
});

export const termBefore = ({ licenseExpires }: RenewalDates): RenewalDates =>
  termEnding(monthOf(licenseExpires) - TERM_MONTHS);

/** A renewal that was filed from a year before a term's deadline to a year after its expiry is taken to be that term's. */
export const isRenewalOf = ({ fileBy, licenseExpires }: RenewalDates, filedOn: string | undefined): boolean =>
  !!filedOn && filedOn >= firstOf(monthOf(fileBy) - 12) && filedOn <= firstOf(monthOf(licenseExpires) + 12);

/** §73.3539(a): a deadline that falls on a weekend runs to the Monday. */
export const lastDayFor = (deadline: string): string =>
  addDays(deadline, { Saturday: 2, Sunday: 1 }[weekdayOf(deadline)] ?? 0);

/**
 * The dates of the first term that ends on or after `asOf`, or of the next term where that one's renewal has been
 * filed. Null for an unknown state.
 */
export function renewalDates(state: string, asOf: string, renewalFiledOn?: string): RenewalDates | null {
  const group = GROUPS.findIndex((states) => states.includes(state));
  if (group < 0) return null;
  const known = monthOf(FIRST_EXPIRY) + group * MONTHS_BETWEEN_GROUPS;
  const earliest = monthOf(asOf) + (asOf.endsWith("-01") ? 0 : 1);
  const expiry = known + TERM_MONTHS * Math.ceil((earliest - known) / TERM_MONTHS);
  return termEnding(isRenewalOf(termEnding(expiry), renewalFiledOn) ? expiry + TERM_MONTHS : expiry);
}

/** Whether the filing date falls within some months of a date, or has passed. */
export const isDueWithin = ({ fileBy }: RenewalDates, asOf: string, months: number): boolean =>
  monthOf(fileBy) <= monthOf(asOf) + months;
