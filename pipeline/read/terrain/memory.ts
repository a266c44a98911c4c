// A cache in memory that keeps the most recently used values, up to a number of bytes.
import { LRUCache } from "lru-cache";

/** A value larger than the whole cache is counted as just filling it, so that the newest value always stays. */
export function memoryOf<K extends string | number | object, V extends object>(
  mostBytes: number,
  bytesOf: (value: V) => number,
): LRUCache<K, V> {
  const maxSize = Math.max(1, Math.floor(mostBytes));
  return new LRUCache({ maxSize, sizeCalculation: (value) => Math.max(1, Math.min(maxSize, bytesOf(value))) });
}

/** The value in memory, made if it is not there. */
export async function recalled<K extends string | number | object, V extends object>(
  memory: LRUCache<K, V>,
  key: K,
  make: () => V | Promise<V>,
): Promise<V> {
  let value = memory.get(key);
  if (!value) memory.set(key, (value = await make()));
  return value;
}
