/** How a caller watches or stops a study. */
export interface Hooks {
  /** Aborting stops the work, cleans up and publishes nothing. */
  signal?: AbortSignal;
  onProgress?: (stage: string, done: number, total: number) => void;
}
