/** A sorted copy: by the first key, ties by the next, and so on. */
export function sortedBy<T>(items: Iterable<T>, keysOf: (item: T) => (number | string)[]): T[] {
  return [...items]
    .map((item) => ({ item, keys: keysOf(item) }))
    .sort((a, b) => {
      for (let i = 0; i < a.keys.length; i++) if (a.keys[i] !== b.keys[i]) return a.keys[i] < b.keys[i] ? -1 : 1;
      return 0;
    })
    .map(({ item }) => item);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The cached value for a key, made on first use. */
export function remember<K, V>(
  cache: Pick<Map<K, V>, "get"> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** A value made on first use, so that importing a module costs nothing. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];
export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The whole numbers from first to last, both included. */
export const range = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

/** The first item with each key, in order. */
export const uniqueBy = <T, K>(items: Iterable<T>, keyOf: (item: T) => K): T[] =>
  [...groupBy(items, keyOf).values()].map(([first]) => first);
