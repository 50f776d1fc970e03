import { expect, test } from "vitest";
import { specimen } from "../verification/filled-specimens.js";
import { follow } from "../verification/frames.js";

test("an eccentric column in P-Δ geometry passes its peak and follows the curve of its hinge", () => {
  // Stiff halves, joined by a spring that yields: P (e + δ) = My from then on.
  const [L, e, My] = [4000, 50, 1e8];
  const frame = specimen(
    { shape: "general", A: 1e5, I: 1e11, material: "steel" },
    [0, L / 2, L],
    {},
    {
      geometry: "p-delta",
      materials: { steel: { type: "elastic", E: 2e5 } },
      springs: { hinge: { type: "bilinear", k: 1e11, yield: My } },
      members: {
        left: { nodes: ["n0", "n1"], section: "s", ends: ["rigid", "hinge"] },
        right: { nodes: ["n1", "n2"], section: "s" },
      },
      supports: { n0: "pinned", n2: ["uy"] },
      loads: { load: { nodes: { n0: { mz: -e }, n2: { fx: -1, mz: e } } } },
    },
  );
  const { loadFactors } = follow(frame, { control: "displacement", node: "n1", dof: "uy", to: -200, steps: 20 });
  expect((loadFactors.at(-1) * (e + 200)) / My).toBeCloseTo(1, 6);
});
