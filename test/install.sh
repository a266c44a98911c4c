#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and uses it as a stranger would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

try() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --loglevel=error --prefer-offline "$2"

  node_modules/.bin/classd study --quiet
  test "$(grep -c DEMO outputs/latest/recommendations.csv)" = 5
  grep -q 'class="county" d="M' outputs/latest/report/subjects/*DEMO-RES.html

  pdf=$(node_modules/.bin/classd exhibit --facility DEMO-RES --quiet)
  test "$(head -c 5 "$pdf")" = %PDF-
  # A list of the user's own is compared with the packaged figures.
  cp node_modules/classd/inputs/sample/stations.csv mine.csv
  node_modules/.bin/classd study --stations mine.csv --out mine --no-report --quiet
  grep -q thin-data mine/latest/recommendations.csv

  cat >use.ts <<'EOF'
import { contourDistanceKm, exhibit, study, type Outcome } from "classd";

const km: number = contourDistanceKm("50_50", 60, 6, 100);
const outcomes: Outcome[] = (await study({ report: false })).recommendations.map(({ outcome }) => outcome);
if ((await exhibit({ facility: "DEMO-MOVE" })).exhibits[0].isDraft) throw new Error("the sample's exhibit is a draft");
// @ts-expect-error The types know which curves there are.
export const wrong = () => contourDistanceKm("50_90", 60, 6, 100);
if (Math.round(km) !== 28 || new Set(outcomes).size !== 4) throw new Error(`${km} km, ${outcomes}`);
EOF
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  echo "installed from $1: the sample's study and exhibit run, and the library imports with its types"
}

(cd "$root" && npm pack --loglevel=error --pack-destination "$work" >/dev/null)
try tarball "$work"/classd-*.tgz
try git "git+file://$root"
