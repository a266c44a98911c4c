// The library as a program that has installed it sees it.
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import * as library from "../pipeline/index.js";
import { hasLinks, ROOT } from "./helpers/data.js";
import { file, SAMPLE, scratch, start } from "./helpers/fixtures.js";
import { DIRECT } from "./helpers/national-server.js";

describe.skipIf(!hasLinks)("the examples in docs/library.md", () => {
  const examples = [...readFileSync(join(ROOT, "docs/library.md"), "utf8").matchAll(/```js\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const server = createServer((_, response) => response.writeHead(404).end());
  const cwd = scratch();
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/classd"));
    copyFileSync(SAMPLE, join(cwd, "fm.csv"));
    copyFileSync(join(ROOT, "inputs/sample/proposals.csv"), join(cwd, "mine.csv"));
  });
  afterAll(() => server.close());

  /** Every address of a download is turned to this test's own server. */
  function onLoopback(code) {
    const url = `http://127.0.0.1:${server.address().port}/{service}{tile}{z}{x}{y}{state}{layer}`;
    const names = ["fm", "tv", "contours", "terrain", "coarseTerrain", "population", "communities"];
    const urls = names.map((name) => `${name}Url: "${url}",`).join(" ");
    expect(code.match(/fetchData\(/g)).toEqual(code.match(/fetchData\((?=\{)/g));
    return code.replaceAll("fetchData({", `fetchData({ ${urls}`);
  }

  it.each([
    [0, /DEMO-KEEP threatened Stay on[^]*FAKE-P250's application for/],
    [1, /73\.509\(a\)[^]*DEMO-MOVE-221\.pdf true/],
    // 10 W at 30 m reaches 3.15 km.
    [2, /^3\.15[^]*\n28\.[23]/],
    [3, /127\.0\.0\.1.*404/],
  ])("run (%i)", async (i, printed) => {
    const script = file(`${i}.mjs`, onLoopback(examples[i]), cwd);
    expect(await start([script], { command: [process.execPath], cwd, env: DIRECT }).done).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(printed),
    });
  });

  it("call every function", () => {
    const functions = Object.keys(library).filter((name) => /^[a-z]/.test(name));
    expect([examples.length, functions.filter((name) => !examples.join().includes(`${name}(`))]).toEqual([4, []]);
  });
});

it("exports every type that its functions take or return", () => {
  const index = join(ROOT, "dist/pipeline/index.d.ts");
  const program = ts.createProgram([index], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isOurs = ({ declarations = [], flags }) =>
    !(flags & ts.SymbolFlags.TypeParameter) &&
    declarations.some((node) => !node.getSourceFile().fileName.includes("node_modules"));
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(index))).map(resolved);

  const named = new Set();
  function visit(node) {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol && isOurs(resolved(symbol))) named.add(resolved(symbol));
    ts.forEachChild(node, visit);
  }
  for (const { declarations } of exported) declarations.forEach(visit);
  const names = (symbols) => symbols.map(({ name }) => name);
  expect(names([...named])).toEqual(expect.arrayContaining(["Preclusion", "StationRecord"]));
  expect(names([...named].filter((symbol) => !exported.includes(symbol)))).toEqual([]);
});
