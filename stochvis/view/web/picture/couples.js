// A couple as one mark: the patient's round half and the donor's square one, each with its blood group.
import { halfOf } from "../arrangements/layout.js";
import { band, rectangle } from "../shared/geometry.js";
import { textWidth } from "../shared/text.js";
import { mixed } from "./shapes.js";

const donorFill = (colours) => mixed(colours.rule, colours.paper, 0.8);

// `reach` is how far it goes to the left of the middle.
function patientOutline([x, y], radius, reach) {
  const round = Array.from({ length: 17 }, (_, i) => (Math.PI * i) / 16).map((angle) => [
    x - reach + radius * (1 - Math.sin(angle)),
    y + radius * Math.cos(angle),
  ]);
  return [[x, y + radius], ...round, [x, y - radius]];
}

function donorOutline([x, y], radius, reach) {
  const corner = 0.12 * radius;
  return band(rectangle(x + corner, y - radius + corner, x + reach - corner, y + radius - corner), corner);
}

// A patient who gets a kidney is blue. `tone` dims a colour.
export function coupleShapes(scene, spot, filled, tone, colours) {
  const { at, radius, opacity, vertex } = spot;
  const { patient, donor, sensitised } = scene.couples[vertex];
  const pen = { closed: true, stroke: tone(colours.quiet), width: Math.max(1, radius / 15), opacity };
  const letters = (text, side, fill) => {
    const size = Math.min(1.05 * radius, (1.55 * radius) / textWidth(text, 1));
    return text ? [{ text, at: halfOf(scene, spot, side), size, fill, bold: true, opacity }] : [];
  };
  const from = patient === null ? [at[0] - radius, at[1]] : at;
  const giving = [
    { paths: [donorOutline(from, radius, 2 * radius)], fill: donorFill(colours), ...pen },
    ...letters(donor, 0, tone(colours.ink)),
  ];
  if (patient === null) return giving;
  const star = {
    text: "★",
    at: [at[0] - 1.75 * radius, at[1] - 0.95 * radius * (spot.facing ?? 1)],
    size: Math.max(13, 0.85 * radius),
  };
  return [
    { paths: [patientOutline(at, radius, 2 * radius)], fill: filled ? tone(colours.blue) : colours.paper, ...pen },
    ...letters(patient, 1, filled ? colours.paper : tone(colours.ink)),
    ...giving,
    ...(sensitised ? [{ ...star, fill: tone(colours.ink), halo: colours.paper, opacity }] : []),
  ];
}

// Says which half is which.
export function coupleKey({ at: [x, y], size }, colours) {
  const [radius, reach] = [0.8 * size, 4.3 * size];
  const pen = { closed: true, stroke: colours.quiet, width: 1 };
  return [
    { paths: [patientOutline([x, y], radius, reach)], fill: colours.paper, ...pen },
    { paths: [donorOutline([x, y], radius, reach)], fill: donorFill(colours), ...pen },
    { text: "patient", at: [x - 0.47 * reach, y], size, fill: colours.ink },
    { text: "donor", at: [x + 0.5 * reach, y], size, fill: colours.ink },
  ];
}
