// The profile for the page's settings. `kept(name, onlyUseless)` is the share of the time that stays.
function measured(run, { kept, limit }) {
  if (!run || !run.solved) return Infinity;
  let metric = run.metric;
  for (const [name, all, useless] of run.shares) {
    metric -= all - (all - useless * (1 - kept(name, true))) * kept(name, false);
  }
  metric = Math.max(metric, 0) * kept(run.solver, false);
  return metric <= limit ? metric : Infinity;
}

function profileOf(data, settings) {
  const curves = data.solvers.map(() => ({ ratios: [], metrics: [] }));
  let files = 0;
  for (const file of data.files.filter(({ name }) => name.includes(settings.match))) {
    const metrics = data.solvers.map((solver) => measured(file.runs.find((run) => run.solver === solver), settings));
    const best = Math.min(...metrics.filter((_, i) => settings.isBaseline[i]));
    if (best < settings.least) continue;
    files += 1;
    metrics.forEach((metric, i) => {
      if (metric === Infinity) return;
      curves[i].metrics.push(metric);
      curves[i].ratios.push(metric === best ? 1 : metric / best);
    });
  }
  return { files, curves };
}
