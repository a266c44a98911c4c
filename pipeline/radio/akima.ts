// Akima's bivariate interpolation (1974), the method of the FCC's curves program.

/** The value at each node with its slopes along x, along y and across both. */
interface Node {
  z: number;
  zx: number;
  zy: number;
  zxy: number;
}

/** Slopes between neighboring values, with two more extrapolated at each end. Interval i is at i + 2. */
function paddedSlopes(axis: number[], values: number[]): number[] {
  const slopes = values.slice(1).map((value, i) => (value - values[i]) / (axis[i + 1] - axis[i]));
  for (let pad = 0; pad < 2; pad++) {
    slopes.unshift(2 * slopes[0] - slopes[1]);
    slopes.push(2 * slopes[slopes.length - 1] - slopes[slopes.length - 2]);
  }
  return slopes;
}

/** Akima's weight for the slope before node i. The slope after it takes the rest. */
function weightBefore(slopes: number[], i: number): number {
  const bendAfter = Math.abs(slopes[i + 3] - slopes[i + 2]);
  const bends = bendAfter + Math.abs(slopes[i + 1] - slopes[i]);
  return bends < 1e-9 ? 0.5 : bendAfter / bends;
}

const blend = (slopes: number[], i: number, weight: number): number =>
  weight * slopes[i + 1] + (1 - weight) * slopes[i + 2];

function hermite(t: number, width: number, from: number, fromSlope: number, to: number, toSlope: number): number {
  const u = 1 - t;
  return u * u * ((1 + 2 * t) * from + t * width * fromSlope) + t * t * ((1 + 2 * u) * to - u * width * toSlope);
}

/** The index of the interval that holds a value. Past either end of the axis, it is the edge interval. */
function cellOf(axis: number[], value: number): number {
  let cell = 0;
  while (cell < axis.length - 2 && value >= axis[cell + 1]) cell++;
  return cell;
}

/** A smooth surface through z[i][j] at (xs[i], ys[j]). For any y, it gives the surface as a function of x. */
export function akimaSurface(xs: number[], ys: number[], z: number[][]): (y: number) => (x: number) => number {
  const alongY = z.map((row) => paddedSlopes(ys, row));
  const slopesAlongX = (rows: number[][]): number[][] =>
    rows[0].map((_, j) =>
      paddedSlopes(
        xs,
        rows.map((row) => row[j]),
      ),
    );
  const alongX = slopesAlongX(z);
  const across = slopesAlongX(alongY);
  const nodes = z.map((row, i) =>
    row.map((value, j): Node => {
      const wx = weightBefore(alongX[j], i);
      const wy = weightBefore(alongY[i], j);
      const zxy = wy * blend(across[j + 1], i, wx) + (1 - wy) * blend(across[j + 2], i, wx);
      return { z: value, zx: blend(alongX[j], i, wx), zy: blend(alongY[i], j, wy), zxy };
    }),
  );

  return (y) => {
    const j = cellOf(ys, y);
    const dy = ys[j + 1] - ys[j];
    const t = (y - ys[j]) / dy;
    const valueAt = (row: Node[]): number => hermite(t, dy, row[j].z, row[j].zy, row[j + 1].z, row[j + 1].zy);
    const slopeAt = (row: Node[]): number => hermite(t, dy, row[j].zx, row[j].zxy, row[j + 1].zx, row[j + 1].zxy);
    // Callers walk along x, so the ends of the last cell are kept.
    let cell = -1;
    let ends: number[] = [];
    return (x) => {
      const i = cellOf(xs, x);
      if (i !== cell) ends = [valueAt(nodes[i]), slopeAt(nodes[i]), valueAt(nodes[i + 1]), slopeAt(nodes[i + 1])];
      cell = i;
      const dx = xs[i + 1] - xs[i];
      return hermite((x - xs[i]) / dx, dx, ends[0], ends[1], ends[2], ends[3]);
    };
  };
}
