// Node cannot load a TypeScript worker by itself, so a run from source enters through here.
import { register } from "tsx/esm/api";

register();
const worker = await import("./worker.ts");

export default worker.default;
export const { prepareReport } = worker;
