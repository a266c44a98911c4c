// Successive nights of the watch into one output folder, for invented stations in Kansas.
import { study } from "../../pipeline/jobs/study/study.js";
import { at, classD, csvOf, file, row, scratch } from "./fixtures.js";

/** Kansas licenses expire on 2029-06-01, and the renewal is due four months before, on a Thursday. */
export const FILE_BY = "2029-02-01";
export const CALM = "2027-01-01";
export const own = classD({ facility_id: 1, call: "KOWN", channel: 250, city: "Here", state: "KS" });
export const other = (status, fields = {}) => row({ facility_id: 2, call: "KBIG", status, ...at(22), ...fields });
export const distant = row({ facility_id: 9, call: "KFAR", ...at(0, 400) });

export const addDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
export const brief = ({ alert, stage, other }) => [alert, stage, other].filter(Boolean).join(" ");

export function watch(always = {}) {
  const [dir, out] = [scratch(), scratch()];
  const write = (rows) => file("stations.csv", csvOf([...rows, distant]), dir);
  async function night(asOf, rows, options = {}) {
    const settings = {
      out,
      asOf,
      report: false,
      assumeComplete: true,
      force: true,
      alert: true,
      ...always,
      ...options,
    };
    const run = await study({ stations: [write(rows)], ...settings });
    const { standingAlerts, unprintedAlerts, recommendations, mail } = run;
    return {
      run,
      alerts: standingAlerts,
      standing: standingAlerts.map(brief),
      fresh: standingAlerts.filter(({ isNew }) => isNew).map(brief),
      printed: unprintedAlerts.map(brief),
      /** Each line of the mail, with its urgency. */
      mailed: mail.map(({ alert, isReminder }) => `${isReminder ? "reminder" : alert.urgency}: ${brief(alert)}`),
      situation: recommendations[0]?.situation,
    };
  }
  return { night, write, dir, out };
}
