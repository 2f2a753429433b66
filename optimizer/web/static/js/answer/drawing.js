// A vessel from the side, in metres, bow to the right. The hull is its own; the rig is a sketch.

import { svg } from "../core/dom.js";
import { plain } from "../core/format.js";
import { t } from "../core/words.js";

const PERSON_M = 1.75;
const line = (points) => points.map(([x, z]) => `${x.toFixed(2)},${(-z).toFixed(2)}`).join(" ");
const polygon = (kind, points) => svg(`polygon.${kind}`, { points: line(points) });
const polyline = (kind, points) => svg(`polyline.${kind}`, { points: line(points) });
const box = (kind, x0, x1, z0, z1) =>
  polygon(kind, [
    [x0, z0],
    [x1, z0],
    [x1, z1],
    [x0, z1],
  ]);

/** Every design of a study is drawn at the scale of its `largest`, so that they can be compared. */
export function drawing(hull, largest) {
  const { x_m, keel_m, deck_m, chine_m, draft_m } = hull;
  const length = x_m.at(-1);
  const along = (heights) => x_m.map((x, at) => [x, heights[at]]);
  const deckAt = (share) => deck_m[Math.round(share * (x_m.length - 1))];
  const outline = [...along(deck_m), ...along(keel_m).reverse()];
  const width = 1.14 * largest.length_m;
  const left = (length - width) / 2;
  const [top, bottom] = [largest.depth_m + 3 + 0.24 * largest.length_m, -0.07 * width];
  const bar = largest.length_m > 20 ? 10 : 5;
  const [barX, barZ] = [left + 0.03 * width, bottom + 0.025 * width];

  return svg(
    "svg.vessel",
    {
      viewBox: `${left} ${-top} ${width} ${top - bottom}`,
      role: "img",
      "aria-label": t(
        `The vessel from the side, ${plain(length)} m long`,
        `El buque de perfil, de ${plain(length)} m de eslora`,
      ),
    },
    rig(length, deckAt, hull.depth_m),
    polygon("hull", outline),
    polyline("strake", along(deck_m.map((z) => z - 0.3)).slice(0, -1)),
    polyline("chine", along(chine_m).slice(0, -2)),
    box("sea", left, left + width, bottom, draft_m),
    polyline("surface", [
      [left, draft_m],
      [left + width, draft_m],
    ]),
    polyline("rule", [
      [barX, barZ + 0.3],
      [barX, barZ],
      [barX + bar, barZ],
      [barX + bar, barZ + 0.3],
    ]),
    svg("text", { x: barX + bar + 0.5, y: -barZ + 0.2, "font-size": 0.028 * width }, `${bar} m`),
  );
}

function rig(length, deckAt, depth) {
  const x = (share) => share * length;
  const deck = deckAt(0.4);
  const [house, bridge] = [deckAt(0.72) + 2.1, deckAt(0.72) + 4.2];
  const [mast, masthead] = [x(0.56), depth + 2 + 0.24 * length];
  const block = [x(0.2), deck + 0.2 * length];
  const windows = Math.floor(x(0.12) / 0.95);
  const net = [
    [0.02, 0],
    [0.035, 0.8],
    [0.07, 1.3],
    [0.12, 1.5],
    [0.17, 1.35],
    [0.21, 0.85],
    [0.235, 0],
  ];
  return [
    polyline("stay", [block, [mast, masthead - 0.4], [x(0.985), deckAt(1)]]),
    polyline("stay", [block, [x(0.14), deck + 1.2]]),
    polyline("spar", [
      [mast, deck],
      [mast, masthead],
    ]),
    polyline("spar", [[mast, deck + 1.4], block]),
    box("gear", mast - 0.45, mast + 0.45, masthead - 2, masthead - 1.1),
    svg("circle.gear", { cx: block[0], cy: -block[1] + 0.4, r: 0.45 }),
    polygon(
      "net",
      net.map(([share, up]) => [x(share), deckAt(0.1) - 0.2 + up * (0.5 + length / 50)]),
    ),
    box("gear", x(0.6), x(0.6) + 0.8, house, house + 1.5),
    box("house", x(0.585), x(0.83), deck, house),
    polygon("house", [
      [x(0.66), house],
      [x(0.8), house],
      [x(0.8) + 0.35, bridge],
      [x(0.66), bridge],
    ]),
    polyline("spar", [
      [x(0.65), bridge],
      [x(0.8) + 0.6, bridge],
    ]),
    Array.from({ length: windows }, (_, at) =>
      box(
        "window",
        x(0.8) - 0.85 - 0.95 * at,
        x(0.8) - 0.15 - 0.95 * at,
        bridge - 1.05,
        bridge - 0.4,
      ),
    ),
    [0.64, 0.7, 0.76].map((share) =>
      svg("circle.window", { cx: x(share), cy: -(house - 0.8), r: 0.2 }),
    ),
    box("gear", x(0.4), x(0.49), deck - 0.2, deckAt(0.45) + 0.45),
    person(x(0.31), deckAt(0.31)),
  ];
}

function person(x, z) {
  const shoulder = z + PERSON_M - 0.36;
  return [
    svg("circle.person", { cx: x, cy: -(z + PERSON_M - 0.15), r: 0.15 }),
    polygon("person", [
      [x - 0.15, z],
      [x - 0.24, shoulder],
      [x + 0.24, shoulder],
      [x + 0.15, z],
    ]),
  ];
}
