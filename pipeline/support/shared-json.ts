// Plain data in memory that threads share, so that sending it to a worker copies nothing.

export function sharedJson(value: unknown): Uint8Array {
  const text = JSON.stringify(value);
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

export const fromSharedJson = <T>(bytes: Uint8Array): T => JSON.parse(Buffer.from(bytes).toString());
