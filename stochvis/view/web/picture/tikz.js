// Shapes as a LaTeX document with one TikZ picture.

const POINTS = 0.45; // per pixel, so that a typical picture fits a page or a slide
const SPECIAL = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "'": "\\textquotesingle{}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  "-": "-{}",
  ",": ",{}",
  "−": "$-$",
  "→": "$\\to$",
  "…": "\\dots{}",
  "×": "$\\times$",
  "≈": "$\\approx$",
  "★": "$\\star$",
};

function escaped(text) {
  return text.replace(/\s/g, " ").replace(/[#$%&_{}\\~^<>|'`",−→…×≈★-]/g, (char) => SPECIAL[char] ?? `\\${char}`);
}

function number(value) {
  return String(Math.round(value * 100) / 100);
}

export function toTikz(shapes, width, height) {
  const colours = new Set();
  const colour = (hex) => colours.add(hex) && `sv${hex.slice(1)}`;
  const length = (pixels) => `${number(pixels * POINTS)}pt`;
  const point = ([x, y]) => `(${number(x)},${number(y)})`;
  const commands = shapes.flatMap((shape) => {
    const opacity = shape.opacity ?? 1;
    if (shape.runs || shape.text !== undefined) {
      const run = ({ text, fill, bold, sub }) => {
        const words = `${bold ? "\\bfseries " : ""}${sub ? `\\textsubscript{${escaped(text)}}` : escaped(text)}`;
        return `\\textcolor{${colour(fill ?? shape.fill)}}{${words}}`;
      };
      const font = `\\sffamily${shape.bold ? "\\bfseries" : ""}\\fontsize{${number(shape.size * POINTS * 0.9)}}{0}\\selectfont`;
      const anchor = { left: "base west", right: "base east" }[shape.runs ? "left" : shape.align] ?? "base";
      const options = [
        `anchor=${anchor}, inner sep=0, opacity=${number(opacity)}, font=${font}`,
        shape.fill && `text=${colour(shape.fill)}`,
        shape.upright && "rotate=90",
      ];
      const [x, y] = shape.at;
      const at = point(shape.upright ? [x + shape.size * 0.32, y] : [x, y + shape.size * 0.32]);
      const words = shape.runs ? shape.runs.map(run).join("") : escaped(shape.text);
      return [`\\node[${options.filter(Boolean).join(", ")}] at ${at} {${words}};`];
    }
    const dash = shape.dash?.map((each, i) => `${i % 2 ? "off" : "on"} ${length(each)}`).join(" ");
    const options = [
      shape.stroke &&
        `draw=${colour(shape.stroke)}, line width=${length(shape.width)}, draw opacity=${number(opacity)}`,
      shape.fill && `fill=${colour(shape.fill)}, fill opacity=${number(opacity * (shape.fillOpacity ?? 1))}`,
      dash && `dash pattern=${dash}`,
    ];
    const routes = shape.dots
      ? shape.dots.map((dot) => `${point(dot)} circle[radius=${length(shape.radius)}]`)
      : shape.paths.map((path) => path.map(point).join(" -- ") + (shape.closed ? " -- cycle" : ""));
    return routes.map((route) => `\\path[${options.filter(Boolean).join(", ")}] ${route};`);
  });
  return [
    "\\documentclass[tikz]{standalone}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage{lmodern}",
    "\\begin{document}",
    `\\begin{tikzpicture}[x=${POINTS}pt, y=-${POINTS}pt, line cap=round, line join=round]`,
    ...[...colours].map((hex) => `\\definecolor{sv${hex.slice(1)}}{HTML}{${hex.slice(1).toUpperCase()}}`),
    `\\clip (0,0) rectangle ${point([width, height])};`,
    ...commands,
    "\\end{tikzpicture}",
    "\\end{document}",
    "",
  ].join("\n");
}
