// Progress on standard error: a bar on a terminal, a few plain lines anywhere else.
import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import { tell } from "./output.js";

const PLAIN_LINES = 4;

export class Progress {
  private bar: SingleBar | null = null;
  private stage = "";
  private linesShown = 0;

  constructor(private readonly quiet: boolean) {}

  readonly show = (stage: string, done: number, total: number): void => {
    if (this.quiet || total === 0) return;
    if (stage !== this.stage) this.start(stage, total);
    this.bar?.update(done);
    const due = Math.floor((PLAIN_LINES * done) / total);
    if (!this.bar && due > this.linesShown) tell(`${stage}: ${done} of ${total}`);
    this.linesShown = due;
    if (done >= total) this.stop();
  };

  stop(): void {
    this.bar?.stop();
    this.bar = null;
  }

  private start(stage: string, total: number): void {
    this.stop();
    this.stage = stage;
    this.linesShown = 0;
    if (!process.stderr.isTTY) return;
    // The bar's library is loaded only here, since it is slow to load and a nightly run has no terminal.
    const library = createRequire(import.meta.url)("cli-progress") as { SingleBar: typeof SingleBar };
    this.bar = new library.SingleBar({ format: `${stage} [{bar}] {value}/{total}`, barsize: 30, linewrap: true });
    this.bar.start(total, 0);
  }
}
