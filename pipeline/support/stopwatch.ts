/** Times the stages of a run, in whole milliseconds. */
export function stopwatch(): { lap(name: string): void; laps(): Record<string, number> } {
  const startMs = performance.now();
  const laps: Record<string, number> = {};
  let lastMs = startMs;
  return {
    lap(name) {
      laps[name] = Math.round(performance.now() - lastMs);
      lastMs = performance.now();
    },
    laps: () => ({ ...laps, total: Math.round(performance.now() - startMs) }),
  };
}
