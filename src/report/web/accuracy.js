// The result of `simulate`.

function budgetInWords({budget, budget_size}) {
  return budget_size == null ? 'at the stop' : `${number(budget_size)} ${budget}`;
}

function populationInWords(point) {
  return point.population_known ? 'known' : 'estimated';
}

// Where a point lies on the axis of sample size.
function sampleSize(point) {
  return point.budget_size ?? point.draws.median;
}

function sampleAxis(points) {
  const sizes = points.map((point) => Math.max(1, sampleSize(point)));
  return axis(points[0].budget_size == null ? 'draws' : points[0].budget, {
    type: 'logarithmic',
    min: Math.min(...sizes) / 1.3,
    max: Math.max(...sizes) * 1.3,
    ...ticksAt(sizes),
  });
}

// A series of `value(point)`, where a point has one.
function seriesOf(points, name, value, text) {
  return points
    .filter((point) => value(point) != null)
    .map((point) => ({
      x: sampleSize(point),
      y: value(point),
      tip: `${budgetInWords(point)}, ${name}: ${text(value(point))}`,
    }));
}

function pairOfSeries(points, text, ...named) {
  const styles = [{pointRadius: 4}, {pointRadius: 5, pointStyle: 'triangle'}];
  return named
    .map(([name, value], i) =>
      [line, dashed][i](seriesOf(points, name, value, text), name, styles[i]),
    )
    .filter((series) => series.data.length);
}

function showError(points) {
  const measured = points.filter((point) => point.nmae_by_size);
  const card = shown('#error', measured.length > 0);
  if (!card) return;
  const columns = [
    ['by size', (point) => point.nmae_by_size?.median],
    ['by composition', (point) => point.nmae_by_composition?.median],
  ];
  const series = pairOfSeries(measured, number, ...columns);
  series[0].data.forEach((point, i) => {
    Object.assign(point, {low: measured[i].nmae_by_size.q1, high: measured[i].nmae_by_size.q3});
  });
  const errors = series.flatMap(({data}) => data.flatMap(({y, low = y, high = y}) => [low, high]));
  plot(
    card,
    'Median NMAE, with its quartiles by size.',
    series,
    sampleAxis(measured),
    errors.every((error) => error > 1e-6)
      ? logAxis('NMAE', errors, {label: number})
      : axis('NMAE', {min: 0}),
  );
  showTable(card, measured, {
    sample: budgetInWords,
    lists: (point) => number(point.lists.median),
    ...Object.fromEntries(columns.map(([name, value]) => [name, (point) => number(value(point))])),
    bias: (point) => percent(point.bias),
  });
}

function showCoverage(points, confidence) {
  const card = shown(
    '#coverage',
    points.some((point) => point.coverage != null),
  );
  if (!card) return;
  const x = sampleAxis(points);
  const promised = line(
    [x.min, x.max].map((end) => ({x: end, y: confidence})),
    level(confidence),
    {borderColor: color('muted'), borderWidth: 1, borderDash: [2, 3], pointStyle: 'line'},
  );
  const series = pairOfSeries(
    points,
    percent,
    ['total', (point) => point.coverage],
    ['main sizes', (point) => point.coverage_by_size],
  );
  plot(
    card,
    'The share of replicates whose interval held the truth.',
    [...series.map((each) => ({...each, clip: false})), promised],
    x,
    axis('coverage', {suggestedMin: confidence - 0.15, max: 1, label: level}),
  );
  showTable(card, points, {
    sample: budgetInWords,
    total: (point) => percent(point.coverage),
    'main sizes': (point) => percent(point.coverage_by_size),
    'their shares': (point) => percent(point.coverage_of_shares),
    compositions: (point) => percent(point.coverage_by_composition),
    population: (point) => percent(point.population_coverage),
  });
}

function showTruth(points) {
  const names = points.map(budgetInWords);
  offer($('#sample'), names, names.at(-1));
  const sizes = points[$('#sample').selectedIndex].by_size.filter(({truth}) => truth > 0);
  const card = shown(
    '#truth',
    points.some((point) => point.by_size.length),
  );
  if (!card || !sizes.length) return;
  const truths = sizes.map(({size, truth}) => ({
    x: size,
    y: truth,
    tip: `Size ${size}: truly ${number(truth)}`,
  }));
  const medians = sizes
    .filter(({estimate}) => estimate.median > 0)
    .map(({size, estimate}) => ({
      x: size,
      y: estimate.median,
      low: estimate.q1,
      high: estimate.q3,
      tip: `Median estimate: ${number(estimate.median)}`,
    }));
  plot(
    card,
    'The replicates’ median and quartiles at each size. Log scale.',
    [
      bars(truths, 'truth'),
      line(medians, 'estimates', {
        showLine: false,
        pointRadius: 3,
        backgroundColor: color('ink'),
        borderWidth: 0,
      }),
    ],
    sizeAxis(
      'clique size',
      sizes.map(({size}) => size),
    ),
    logAxis(
      'cliques',
      [...truths, ...medians].flatMap(({y, high}) => [y, high]),
    ),
  );
  showTable(card, sizes, {
    size: (each) => each.size,
    truth: (each) => number(each.truth),
    mean: (each) => number(each.mean),
    median: (each) => number(each.estimate.median),
    coverage: (each) => percent(each.coverage),
  });
}

function factsAt(point) {
  const where = budgetInWords(point);
  const stops = point.precision_stops;
  return [
    ['Estimator', point.estimator, `population ${populationInWords(point)}`],
    stops > 0 && ['Stops within target', percent(point.within_target), `of ${number(stops)}`],
    ['Median NMAE', number(point.nmae_by_size?.median), where],
    ['Bias', percent(point.bias), where],
    ['Coverage', percent(point.coverage), where],
  ];
}

// A simulation may score its crawls both with the population known and with it estimated.
function chosenPoints(points) {
  const kinds = [...new Set(points.map(populationInWords))];
  offer($('#population select'), kinds, kinds[0]);
  shown('#population', kinds.length > 1);
  return points.filter((point) => populationInWords(point) === $('#population select').value);
}

function showAccuracy({document: accuracy, shown: parts}) {
  const points = chosenPoints(accuracy.points);
  const last = points.at(-1);
  showSummary({
    source: accuracy.graph,
    subject: `${cliquesInWords(accuracy)}, the truth`,
    total: number(accuracy.total),
    interval: `Among ${number(accuracy.population)} nodes${accuracy.attribute && `, by ${accuracy.attribute}`}`,
    facts: [
      ['Replicates', number(accuracy.replicates), designInWords(accuracy.design)],
      ...(last ? factsAt(last) : []),
    ],
  });
  if (!last) return;
  showFindings(parts);
  showNotices(
    Object.entries(last.warnings).map(([code, share]) => [
      'Warning',
      `${code}, in ${percent(share)} of the replicates (${budgetInWords(last)})`,
    ]),
  );
  // Where the stop rules held is no fixed sample size, so it stays off a sweep's curves.
  const swept = points.filter((point) => point.budget_size != null);
  showError(swept.length ? swept : points);
  showCoverage(swept.length ? swept : points, accuracy.confidence);
  showTruth(points);
}
