const COLOURS = ["#26479e", "#c2570c", "#15803d", "#a21caf", "#0e7490", "#b9820f", "#475569"];
const DASHES = ["none", "7 3", "2 3"];
const SVG = document.getElementById("ratios").namespaceURI;

function shape(parent, name, attributes, text = "") {
  const node = parent.appendChild(document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  return node;
}

function stroke(parent, number, d) {
  const dashes = DASHES[number % DASHES.length];
  shape(parent, "path", { d, class: "curve", stroke: COLOURS[number % COLOURS.length], "stroke-dasharray": dashes });
}

// Step curves over a logarithmic axis.
function plot(svg, series, files, axis) {
  const powers = series.flat().map((value) => Math.floor(Math.log10(value))).filter(Number.isFinite);
  const first = powers.reduce((a, b) => Math.min(a, b), powers[0] ?? 0);
  const last = powers.reduce((a, b) => Math.max(a, b), first) + 1;
  const x = (power) => 48 + 570 * Math.max((power - first) / (last - first), 0);
  const y = (share) => 270 - 260 * share;
  svg.replaceChildren();
  for (let percent = 0; percent <= 100; percent += 20) {
    shape(svg, "path", { d: `M48 ${y(percent / 100)}h570`, class: "grid" });
    shape(svg, "text", { x: 42, y: y(percent / 100) + 4, "text-anchor": "end" }, `${percent}%`);
  }
  for (let power = first; power <= last; power += Math.ceil((last - first) / 10)) {
    shape(svg, "path", { d: `M${x(power)} 10v260`, class: "grid" });
    shape(svg, "text", { x: x(power), y: 286, "text-anchor": "middle" }, Number(`1e${power}`));
  }
  shape(svg, "text", { x: 333, y: 305, "text-anchor": "middle" }, axis);
  series.forEach((values, number) => {
    const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
    const steps = sorted.map((value, i) => `H${x(Math.log10(value))}V${y((i + 1) / files)}`);
    stroke(svg, number, `M48 270${steps.join("")}H618`);
  });
}
