const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const RATIOS = [1, 1.25, 2, 3, 10];

function add(parent, name, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(name), properties));
}

// A slider has the share of the time that is taken away, in percent.
function addSlider(name, onlyUseless) {
  const label = add(byId("sliders"), "label", { textContent: onlyUseless ? `${name}, useless calls` : name });
  const output = add(label, "output");
  const input = add(label, "input", { type: "range", min: 0, max: 100, step: "any" });
  const given = data.whatIfs.filter((whatIf) => whatIf[0] === name && whatIf[1] === onlyUseless);
  input.value = 100 - given.reduce((percent, whatIf) => percent * whatIf[2], 100);
  return { name, onlyUseless, output, input, kept: () => 1 - input.value / 100 };
}

function addRow(solver, number) {
  const row = add(byId("rows"), "tr");
  const name = add(row, "td");
  stroke(shape(name, "svg", { viewBox: "0 0 24 10" }), number, "M0 5h24");
  name.append(solver);
  const checked = data.baselines.length === 0 || data.baselines.includes(solver);
  const box = add(add(row, "td"), "input", { type: "checkbox", checked, ariaLabel: `${solver} is a baseline` });
  return { box, cells: [...RATIOS, Infinity].map((ratio) => ({ ratio, cell: add(row, "td") })) };
}

const shares = data.files.flatMap((file) => file.runs.flatMap((run) => run.shares));
const propagators = [...new Set(shares.map((share) => share[0]))].sort();
const sliders = [
  ...propagators.flatMap((name) => [addSlider(name, false), addSlider(name, true)]),
  ...data.solvers.filter((name) => !propagators.includes(name)).map((name) => addSlider(name, false)),
];
for (const textContent of ["Solver", "Baseline", ...RATIOS.map((ratio) => `${ratio}×`), "Solved"]) {
  add(byId("heading"), "th", { textContent });
}
const rows = data.solvers.map(addRow);
byId("match").value = data.match;
byId("least").value = data.least;
byId("limit").value = data.limit ?? "";

function show() {
  const { files, curves } = profileOf(data, {
    kept: (name, onlyUseless) => sliders.find((s) => s.name === name && s.onlyUseless === onlyUseless).kept(),
    isBaseline: rows.map(({ box }) => box.checked || rows.every((row) => !row.box.checked)),
    match: byId("match").value,
    least: Number(byId("least").value),
    limit: byId("limit").value === "" ? Infinity : Number(byId("limit").value),
  });
  for (const { output, kept } of sliders) {
    output.textContent = kept() === 0 ? "free" : `${Number((1 / kept()).toPrecision(3))}×`;
  }
  byId("summary").textContent = `${files} of ${data.files.length} files, by ${data.metric}`;
  rows.forEach(({ cells }, i) => {
    for (const { ratio, cell } of cells) cell.textContent = curves[i].ratios.filter((own) => own <= ratio).length;
  });
  plot(byId("ratios"), curves.map((curve) => curve.ratios), files, `ratio of ${data.metric}`);
  plot(byId("solved"), curves.map((curve) => curve.metrics), files, data.metric);
}

document.addEventListener("input", show);
byId("settings").addEventListener("submit", (event) => event.preventDefault());
byId("measured").addEventListener("click", () => {
  for (const { input } of sliders) input.value = 0;
  show();
});
show();
