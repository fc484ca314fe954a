// Shapes as a TikZ picture, and the LaTeX document around it.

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
  "…": "\\dots{}",
  "\u2002": "\\enspace{}",
  "\u2003": "\\quad{}",
  "−": "$-$",
  "′": "$'$",
};
// Those of our own sentences that pdfLaTeX has only in mathematics.
const SYMBOLS = {
  "→": "to",
  "←": "gets",
  "↔": "leftrightarrow",
  "⇄": "leftrightarrow",
  "×": "times",
  "≈": "approx",
  "≤": "leq",
  "≥": "geq",
  "≠": "neq",
  "★": "star",
  "∪": "cup",
  "∩": "cap",
  "∖": "setminus",
  "∅": "emptyset",
  "∈": "in",
  "⊕": "oplus",
  "△": "triangle",
  "✓": "surd",
  "✗": "times",
  Δ: "Delta",
  α: "alpha",
  β: "beta",
  γ: "gamma",
  ε: "varepsilon",
  η: "eta",
};

function escaped(text) {
  const written = (char) => {
    if (char in SPECIAL) return SPECIAL[char];
    if (char in SYMBOLS) return `$\\${SYMBOLS[char]}$`;
    if (/[#$%&_{}]/.test(char)) return `\\${char}`;
    if (/[\s\p{Cc}]/u.test(char)) return " ";
    return /[\p{Cf}\p{Cs}]/u.test(char) ? "" : char;
  };
  return [...text.normalize()].map(written).join("");
}

function number(value) {
  return String(Math.round(value * 100) / 100);
}

// The runs of a text shape, in the colour of their surroundings.
export function latexRuns(runs) {
  const within = (command, wanted, words) => (wanted ? `\\${command}{${words}}` : words);
  const run = ({ text, bold, italic, sub, sup }) => {
    const words = within("textbf", bold, within("textit", italic, escaped(text)));
    return within(sub ? "textsubscript" : "textsuperscript", sub || sup, words);
  };
  return runs.map(run).join("");
}

export function tikzPicture(shapes, width, height) {
  const colours = new Set();
  const colour = (hex) => colours.add(hex) && `sv${hex.slice(1)}`;
  const length = (pixels) => `${number(pixels * POINTS)}pt`;
  const point = ([x, y]) => `(${number(x)},${number(y)})`;
  const commands = shapes.flatMap((shape) => {
    const opacity = shape.opacity ?? 1;
    if (shape.runs || shape.text !== undefined) {
      const run = (each) =>
        each.fill ? `\\textcolor{${colour(each.fill)}}{{}${latexRuns([each])}}` : latexRuns([each]);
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
    if (!routes.length || !(shape.stroke || shape.fill)) return [];
    // TeX takes longer over the options than over a route, so the routes of a shape share them.
    const command = shape.stroke && shape.fill ? "filldraw" : shape.stroke ? "draw" : "fill";
    const scope = `\\begin{scope}[${options.filter(Boolean).join(", ")}]`;
    return [scope, ...routes.map((route) => `\\${command} ${route};`), "\\end{scope}"];
  });
  return [
    `\\begin{tikzpicture}[x=${POINTS}pt, y=-${POINTS}pt, line cap=round, line join=round]`,
    ...[...colours].map((hex) => `\\definecolor{sv${hex.slice(1)}}{HTML}{${hex.slice(1).toUpperCase()}}`),
    `\\clip (0,0) rectangle ${point([width, height])};`,
    ...commands,
    "\\end{tikzpicture}",
  ].join("\n");
}

// pdfLaTeX would stop at a letter that it has no font for.
function standIns(body) {
  const declared = [...new Set(body.match(/[^\p{ASCII}]/gu))].map((letter) => {
    const code = letter.codePointAt(0).toString(16).toUpperCase().padStart(4, "0");
    return `  \\ifcsname u8:\\detokenize{${letter}}\\endcsname\\else\\DeclareUnicodeCharacter{${code}}{[U+${code}]}\\fi`;
  });
  const advice = "  % A letter that pdfLaTeX lacks is shown by its number. To see it, use LuaLaTeX and \\setsansfont.";
  return declared.length ? [advice, ...declared] : [];
}

// The `preamble`'s lines begin with the class.
export function latexDocument(preamble, body) {
  return [
    ...preamble,
    "\\usepackage{iftex}",
    "\\ifPDFTeX",
    "  \\usepackage[T1]{fontenc}",
    "  \\usepackage{lmodern}",
    ...standIns(body),
    "\\else",
    "  \\usepackage{fontspec}",
    "\\fi",
    "\\begin{document}",
    body,
    "\\end{document}",
    "",
  ].join("\n");
}

export function toTikz(shapes, width, height) {
  return latexDocument(["\\documentclass[tikz]{standalone}"], tikzPicture(shapes, width, height));
}
