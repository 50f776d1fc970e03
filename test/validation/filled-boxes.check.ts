import { benchmark } from "../verification/benchmark.js";
import { beam, eccentric, peakOf, uniformMoment } from "../verification/filled-specimens.js";

const box = (h, b, t, fc, fy, more = {}) => ({ shape: "filled-box", h, b, t, fc, fy, ...more });
const row = (quantity, reference, ours) => ({ quantity, reference, ours, basis: "published", tolerance: 0.15 });

function compare(title: string, table: string, note: string, rows): void {
  const source = `the data of Schiller and Hajjar (1996), ${table}; strengths from Denavit's database of composite columns`;
  benchmark({ topic: "Joints and composite members", title: `Rectangular filled tubes: ${title}`, source, note }, rows);
}

compare("the eccentric columns of Bridge (1976)", "table 5.3", "Four mixed members, without imperfection.", () =>
  [
    ["SHC-1", box(203.7, 203.9, 9.96, 29.9, 291), 2130, 38, 1956],
    ["SHC-7", box(152.5, 152.3, 6.48, 31.1, 254), 3050, 38, 680],
    ["SHC-8", box(152.5, 152.3, 6.48, 31.1, 254), 3050, 64, 513],
  ].map(([name, section, L, e, tested]) => row(`${name}, kN`, tested, peakOf(eccentric(section, L, e)) / 1e3)),
);

compare(
  "the beams of Lu and Kennedy (1994)",
  "table 5.2",
  "The tests' last deflections are not printed, so the peak is taken up to a thirtieth of the span.",
  () =>
    [
      ["CB12", box(152.4, 152.4, 4.43, 47, 389), 235, 1305, 73.6],
      ["CB22", box(152.4, 152.4, 8.95, 46.9, 432), 236, 1305, 146.5],
      ["CB33", box(253.4, 152, 6.17, 45.2, 377), 766, 1508, 210.7],
      ["CB45", box(253, 152.2, 9.04, 43.8, 394), 1276, 1508, 282.2],
      ["CB53", box(152, 253.4, 6.17, 42.1, 377), 463, 1305, 146.7],
    ].map(([name, section, a, middle, tested]) => {
      const { force } = beam(section, a, middle, (2 * a + middle) / 30, { steps: 60 });
      return row(`${name}, kN·m`, tested, Math.max(...force) / 1e6);
    }),
);

compare(
  "the annealed beam-columns of Tomii and Sakino (1979)",
  "tables 5.2 and 5.4",
  "The database gives second-order moments, so ours are the section's, up to a curvature of 0.04 over the depth.",
  () =>
    [14, 14.6, 15.2, 14.5, 13.3, 12.5, 10.8].map((tested, i) => {
      const t = i < 3 ? 2.98 : 2.99;
      const core = (100 - 2 * t) ** 2 - (4 - Math.PI) * t ** 2;
      const squash = 289 * (100 ** 2 - (4 - Math.PI) * 4 * t ** 2 - core) + 20.6 * core;
      const section = box(100, 100, t, 20.6, 289, { forming: "annealed" });
      const { force } = uniformMoment(section, 300, (i / 10) * squash, 0.04 / 100, {
        member: { element: "fibre" },
        steps: 100,
      });
      return row(`III-${i}, kN·m`, tested, Math.max(...force) / 1e6);
    }),
);
