/** Lets only so many pieces of work run at once, in the order that they come. */
export function inTurns(most: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let present = 0;
  return async (work) => {
    if (present++ >= most) await new Promise<void>((start) => waiting.push(start));
    try {
      return await work();
    } finally {
      present--;
      waiting.shift()?.();
    }
  };
}
