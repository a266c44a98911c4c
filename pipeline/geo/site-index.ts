// A spatial index of sites, in memory that threads share. It has layers, so that a search can skip whole kinds.
import Flatbush from "flatbush";
import { groupBy, sum } from "../support/collections.js";
import { boxAround, type Offset, offsetOf, shiftsToMeet, type Site, WORLD } from "./distance.js";

export interface SharedSites {
  /** Each site's latitude and longitude in turn. */
  degrees: Float64Array;
  /** The rows of each layer in turn. */
  rows: Int32Array;
  /** Each layer's tree in turn. */
  trees: SharedArrayBuffer;
  /** Three numbers for each layer: its id, and where its rows and its tree start. */
  layers: Int32Array;
}

export interface Found {
  row: number;
  offset: Offset;
}

const aligned = (bytes: number): number => 8 * Math.ceil(bytes / 8);

export function shareSites<T extends Site>(sites: T[], layerOf: (site: T) => number = () => 0): SharedSites {
  const degrees = new Float64Array(new SharedArrayBuffer(16 * sites.length));
  const built = [...groupBy(sites.keys(), (row) => layerOf(sites[row]))].map(([id, members]) => {
    const tree = new Flatbush(members.length);
    for (const row of members) {
      degrees[2 * row] = sites[row].latDeg;
      degrees[2 * row + 1] = sites[row].lonDeg;
      tree.add(sites[row].lonDeg, sites[row].latDeg);
    }
    tree.finish();
    return { id, members, bytes: new Uint8Array(tree.data) };
  });

  const rows = new Int32Array(new SharedArrayBuffer(4 * sites.length));
  const trees = new SharedArrayBuffer(sum(built.map(({ bytes }) => aligned(bytes.length))));
  const layers = new Int32Array(new SharedArrayBuffer(12 * built.length));
  let [firstRow, firstByte] = [0, 0];
  built.forEach(({ id, members, bytes }, i) => {
    layers.set([id, firstRow, firstByte], 3 * i);
    rows.set(members, firstRow);
    new Uint8Array(trees).set(bytes, firstByte);
    firstRow += members.length;
    firstByte += aligned(bytes.length);
  });
  return { degrees, rows, trees, layers };
}

export class SiteIndex {
  private readonly layers = new Map<number, { tree: Flatbush; firstRow: number }>();

  constructor(private readonly shared: SharedSites) {
    const { layers, trees } = shared;
    for (let i = 0; i < layers.length; i += 3) {
      this.layers.set(layers[i], { firstRow: layers[i + 1], tree: Flatbush.from(trees, layers[i + 2]) });
    }
  }

  /** The sites of a layer within a radius, in row order. */
  within(center: Site, radiusKm: number, layerId = 0): Found[] {
    const found: Found[] = [];
    const layer = this.layers.get(layerId);
    if (!layer) return found;
    const box = boxAround(center, radiusKm);
    const { degrees, rows } = this.shared;
    for (const shift of shiftsToMeet(box, WORLD)) {
      for (const hit of layer.tree.search(box.west + shift, box.south, box.east + shift, box.north)) {
        const row = rows[layer.firstRow + hit];
        const offset = offsetOf(center, { latDeg: degrees[2 * row], lonDeg: degrees[2 * row + 1] });
        if (offset.distanceKm <= radiusKm) found.push({ row, offset });
      }
    }
    return found.sort(byRow);
  }
}

const byRow = (a: Found, b: Found): number => a.row - b.row;
