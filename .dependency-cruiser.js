// The order of the folders, which docs/code.md explains. Each may import only those before it.
const LAYERS = "support geo radio rules study read write report workers jobs fetch cli".split(" ");

// The same order holds among the folders within these.
const INNER_LAYERS = {
  read: "bytes table stations terrain communities".split(" "),
  study: "completeness table channels preclusion proposal remedies improvements advice batch alerts scenes".split(" "),
  report: "maps rows pages exhibit".split(" "),
};

const inOrder = (folders) =>
  folders.slice(0, -1).map((folder, i) => ({
    name: "layers",
    severity: "error",
    from: { path: `^${folder}/` },
    to: { path: folders.slice(i + 1).map((later) => `^${later}/`) },
  }));

export default {
  forbidden: [
    { name: "no-circular", severity: "error", from: {}, to: { circular: true } },
    ...inOrder(LAYERS.map((layer) => (layer === "workers" ? layer : `pipeline/${layer}`))),
    ...Object.entries(INNER_LAYERS).flatMap(([layer, inner]) =>
      inOrder(inner.map((name) => `pipeline/${layer}/${name}`)),
    ),
  ],
  options: {
    // An import of a type counts too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.json" },
  },
};
