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
};

function escaped(text) {
  return text.replace(/\s/g, " ").replace(/[#$%&_{}\\~^<>|'`",−→…-]/g, (char) => SPECIAL[char] ?? `\\${char}`);
}

function number(value) {
  return String(Math.round(value * 100) / 100);
}

export function toTikz(shapes) {
  const colours = new Set();
  const colour = (hex) => colours.add(hex) && `sv${hex.slice(1)}`;
  const length = (pixels) => `${number(pixels * POINTS)}pt`;
  const point = ([x, y]) => `(${number(x)},${number(y)})`;
  const commands = shapes.flatMap((shape) => {
    const opacity = shape.opacity ?? 1;
    if (shape.text !== undefined) {
      const font = `\\sffamily${shape.bold ? "\\bfseries" : ""}\\fontsize{${number(shape.size * POINTS * 0.9)}}{0}\\selectfont`;
      const anchor = { left: "base west", right: "base east" }[shape.align] ?? "base";
      const options = `anchor=${anchor}, inner sep=0, text=${colour(shape.fill)}, opacity=${opacity}, font=${font}`;
      return [
        `\\node[${options}] at ${point([shape.at[0], shape.at[1] + shape.size * 0.32])} {${escaped(shape.text)}};`,
      ];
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
    ...commands,
    "\\end{tikzpicture}",
    "\\end{document}",
    "",
  ].join("\n");
}
