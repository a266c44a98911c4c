// Fetches the community boundaries of the subjects' states, once.
import { readdirSync } from "node:fs";
import pMap from "p-map";
import { fipsOfState } from "../geo/atlas.js";
import { readCommunities } from "../read/communities/communities.js";
import type { Request } from "../read/stations/requests.js";
import { stateOfCommunity } from "../study/table/communities.js";
import { unique } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { canSaveByHand, type Folder, refusalIn, type Wanted } from "./folder.js";
import { TurnedAway, Unreachable } from "./http.js";
import type { FetchSettings } from "./options.js";
import { withoutPassword } from "./request.js";

export const COMMUNITIES_DIR = "communities";
/** Places; and county subdivisions, which are New England's towns and New York City's boroughs. */
const LAYERS = ["place", "cousub"];

export function communityFiles({ communitiesUrl }: FetchSettings, subjects: Request[]): Wanted[] {
  const states = unique(subjects.flatMap(({ station }) => fipsOfState(stateOfCommunity(station)) ?? [])).sort();
  return states.flatMap((state) =>
    LAYERS.map((layer) => ({
      name: `${COMMUNITIES_DIR}/${state}_${layer}.zip`,
      url: communitiesUrl.replaceAll("{state}", state).replaceAll("{layer}", layer),
      isStatic: true,
      check: async (path) => void (await readCommunities([path], [])),
    })),
  );
}

const DOWNLOADS_AT_ONCE = 4;

/** After a server could not be reached at all, the rest of its files would only fail as slowly. */
const isOffline = (error: unknown): boolean =>
  error instanceof InputError && error.cause instanceof Unreachable && !(error.cause instanceof TurnedAway);

/** Fetches the boundary files, and returns those that the server does not have. */
export async function fetchCommunities(folder: Folder, files: Wanted[]): Promise<string[]> {
  const absent: Wanted[] = [];
  const failures: unknown[] = [];
  async function bring(file: Wanted): Promise<void> {
    const isSaved = !!(await folder.savedCopy(file.name));
    if (!isSaved && folder.has(file.name)) return void folder.unchanged.push(file.name);
    if (
      !isSaved &&
      (folder.hooks.signal?.aborted || failures.some(isOffline) || (folder.isAbsent(file) && !folder.settings.force))
    )
      return;
    await folder
      .get(file)
      .catch((error: unknown) => (refusalIn(error) === 404 ? absent.push(file) : failures.push(error)));
  }
  await pMap(files, bring, { concurrency: DOWNLOADS_AT_ONCE });

  // Of several failures, one that curl may get around is reported, so that the lines for every missing file are printed.
  if (failures.length > 0)
    throw failures.find((error) => error instanceof InputError && canSaveByHand(error)) ?? failures[0];
  if (absent.length > 0 && !files.some(({ name }) => folder.has(name)))
    throw new InputError(
      `no boundaries were found at ${withoutPassword(folder.settings.communitiesUrl)}; check --communities-url`,
    );
  for (const file of absent) folder.record(file, { isAbsent: true });
  return absent.map(({ name }) => name).sort();
}

export const hasCommunities = (folder: Folder): boolean =>
  folder.has(COMMUNITIES_DIR) && readdirSync(folder.pathOf(COMMUNITIES_DIR)).some((name) => name.endsWith(".zip"));
