// An estimate, and the crawl behind it. `status` is null in a report.

const RATE_STEPS = 60;

// The same measure as the terminal's: toward whichever stop is nearest.
function progressOf(status) {
  if (['precision', 'exhausted'].includes(status.stop_reason))
    return {share: 1, goal: 'the target'};
  const {
    draws,
    budgets,
    precision: {draws_to_go},
  } = status;
  const used = {
    draws,
    lists: status.lists,
    requests: status.requests,
    seconds: status.elapsed_seconds,
  };
  const goals = Object.keys(used)
    .filter((name) => budgets[name] > 0)
    .map((name) => ({
      share: Math.min(1, used[name] / budgets[name]),
      goal: `the budget of ${name === 'seconds' ? duration(budgets[name]) : `${number(budgets[name])} ${name}`}`,
    }));
  if (draws_to_go != null && draws > 0) {
    goals.push({share: Math.min(0.99, draws / (draws + draws_to_go)), goal: 'the target'});
  }
  return goals.sort((a, b) => b.share - a.share)[0];
}

function showProgress(status) {
  const progress = status && progressOf(status);
  if (!shown('#progress', Boolean(progress))) return;
  $('#progress progress').value = progress.share;
  setText(
    $('#progress span'),
    `${Math.floor(100 * progress.share)}% of the way to ${progress.goal}`,
  );
}

function hasTarget({target, target_margin}) {
  return target != null || target_margin != null;
}

function precisionFact({relative_error, target, sizes}) {
  return [
    sizes ? `Precision, sizes ${sizes}` : 'Precision',
    relative_error == null ? NO_FIGURE : `±${percent(relative_error)}`,
    target != null && `target ±${level(target)}`,
  ];
}

function marginFact({margin, target_margin}) {
  return (
    target_margin != null && [
      'Margin of homogeneity',
      margin == null ? NO_FIGURE : `±${margin.toFixed(3)}`,
      `target ±${target_margin}`,
    ]
  );
}

function forecastFact({state, forecast: {requests, seconds}, precision}) {
  if (state === 'stopped' || !hasTarget(precision)) return false;
  if (requests == null && seconds == null) return ['Forecast', NO_FIGURE, 'too early to tell'];
  return [
    'Forecast',
    seconds == null ? NO_FIGURE : `${duration(seconds)} to go`,
    requests > 0 && `about ${number(Math.ceil(requests))} requests`,
  ];
}

function datesFact({fetched, lists}) {
  if (!fetched || lists === 0) return false;
  const {first, last} = fetched;
  if (first === last) return ['Fetched', first ?? NO_FIGURE, first ? 'UTC' : 'dates not recorded'];
  return ['Fetched until', last ?? NO_FIGURE, `from ${first ?? 'a date not recorded'}`];
}

function factsOf(estimate, status) {
  const {precision, population, saturation} = estimate;
  const counters = status ?? estimate;
  const excluded = Object.values(estimate.excluded).reduce((a, b) => a + b);
  return [
    precisionFact(precision),
    marginFact(precision),
    (status && forecastFact(status)) || [
      'Estimator',
      estimate.estimator,
      saturation.node_share != null && `${percent(saturation.node_share)} of nodes seen`,
    ],
    ['Population', number(population.estimate), population.known ? 'known' : range(population)],
    [
      estimate.unit === 'tie' ? 'Ties drawn' : 'Egonets drawn',
      number(counters.draws),
      designInWords(estimate.design) +
        (estimate.sampled_draws ? `; cliques sampled in ${number(estimate.sampled_draws)}` : ''),
    ],
    ['Lists', number(counters.lists), excluded > 0 && `${number(excluded)} accounts excluded`],
    ['Requests', number(counters.requests), status && `in ${duration(status.elapsed_seconds)}`],
    datesFact(estimate),
  ].filter(Boolean);
}

function noticesOf(estimate, status) {
  const wait = status?.wait;
  const until =
    wait?.until == null ? '' : `, until ${new Date(1000 * wait.until).toLocaleString()}`;
  const {walk, precision} = estimate;
  const warnings = estimate.warnings.map(({message}) => message);
  const missing = precision.missing
    .map(({message}) => message)
    .filter((text) => !warnings.includes(text));
  return [
    status?.error && ['Error', status.error],
    wait && ['Waiting', (wait.message || wait.cause) + until],
    estimate.provisional && [
      'Provisional',
      `The walks are still burning in, at step ${number(walk?.steps)}.`,
    ],
    ...warnings.map((text) => ['Warning', text]),
    hasTarget(precision) && missing.length > 0 && ['To stop', missing.join(' ')],
  ];
}

function showClosing(estimate, history) {
  const points = [...history.filter(({draws}) => draws < estimate.draws), estimate]
    .filter(({total}) => total.estimate != null)
    .map(({draws, lists, total}) => ({draws, lists, ...total}));
  const card = shown('#closing', points.length > 1);
  if (!card) return;
  const last = points.at(-1);
  const estimates = points.map((point) => ({
    x: point.draws,
    y: point.estimate,
    tip: [`${number(point.draws)} draws: ${number(point.estimate)}`, range(point)].filter(Boolean),
  }));
  const intervals = points.filter(range).map(({draws, low, high}) => ({x: draws, low, high}));
  const target = estimate.precision.sizes ? null : estimate.precision.target;
  const targets =
    target == null
      ? []
      : [1 + target, 1 - target].map((factor, i) =>
          dashed(
            [0, last.draws].map((x) => ({x, y: factor * last.estimate})),
            i ? '' : `target ±${level(target)}`,
          ),
        );
  // The first intervals are far wider than the rest, and would flatten them.
  const later = points.filter(({draws}) => draws >= last.draws / 4);
  const reach =
    1.3 *
    Math.max(
      1.5 * (target ?? 0.01) * last.estimate,
      ...later.flatMap((point) =>
        [point.low, point.high].map((end) => Math.abs((end ?? point.estimate) - last.estimate)),
      ),
    );
  plot(
    card,
    'The total and its interval, as the draws came in.',
    [
      line(estimates, 'estimate'),
      ...band(intervals, `${level(estimate.confidence)} interval`),
      ...targets,
    ],
    axis('draws', {min: 0, max: last.draws, ticks: {includeBounds: false}}),
    axis('cliques', {
      min: Math.max(0, last.estimate - reach),
      max: last.estimate + reach,
      ticks: {includeBounds: false},
    }),
  );
  showTable(
    card,
    points,
    Object.fromEntries(
      ['draws', 'lists', 'estimate', 'low', 'high'].map((name) => [
        name,
        (point) => number(point[name]),
      ]),
    ),
  );
}

// Moments of the crawl, in order, about RATE_STEPS of them.
function spaced(moments) {
  const timed = moments.filter((each) => each.elapsed_seconds != null);
  timed.sort((a, b) => a.elapsed_seconds - b.elapsed_seconds);
  const step = Math.max(0.5, (timed.at(-1)?.elapsed_seconds ?? 0) / RATE_STEPS);
  const kept = [];
  for (const moment of timed) {
    if (!kept.length || moment.elapsed_seconds - kept.at(-1).elapsed_seconds >= step)
      kept.push(moment);
  }
  return kept;
}

// A crawl of a file makes no requests, so its lists are shown.
function showRequests(moments, status) {
  const kept = spaced(moments);
  const card = shown('#requests', kept.length > 1);
  if (!card) return;
  const noun = kept.at(-1).requests > 0 ? 'requests' : 'lists';
  const rates = kept.slice(1).map((moment, i) => {
    const y =
      Math.max(0, moment[noun] - kept[i][noun]) /
      (moment.elapsed_seconds - kept[i].elapsed_seconds);
    return {
      x: moment.elapsed_seconds,
      y,
      tip: `${duration(moment.elapsed_seconds)}: ${number(y)} a second`,
    };
  });
  const [start, end] = [kept[0].elapsed_seconds, rates.at(-1).x];
  const {requests_per_second: allowed, remaining, limit, unit} = status?.allowance ?? {};
  const caption = [
    status
      ? `${number(status.rates[`${noun}_per_second`])} ${noun} a second`
      : `The pace of the ${noun}`,
    allowed != null && ` of ${number(allowed)} allowed`,
    remaining != null &&
      `; ${number(remaining)}${limit == null ? '' : ` of ${number(limit)}`} ${unit ?? 'requests'} left in the server’s window`,
  ]
    .filter(Boolean)
    .join('');
  const used = line([{x: start, y: rates[0].y}, ...rates], noun, {
    fill: 'origin',
    backgroundColor: color('band'),
    stepped: 'after',
    pointStyle: 'rect',
    order: 1,
  });
  const allowance =
    allowed == null
      ? []
      : [
          dashed(
            [start, end].map((x) => ({x, y: allowed})),
            'allowance',
          ),
        ];
  const stepSize =
    [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200].find(
      (step) => end / step <= 6,
    ) ?? 86400 * Math.ceil(end / 86400 / 6);
  plot(
    card,
    `${caption}.`,
    [used, ...allowance],
    axis('time crawling', {
      min: 0,
      max: end,
      label: duration,
      ticks: {stepSize, includeBounds: false},
    }),
    axis(`${noun} a second`, {beginAtZero: true, grace: '10%'}),
  );
  showTable(card, rates, {time: ({x}) => duration(x), [`${noun} a second`]: ({y}) => number(y)});
}

// `context` has the source, and the history as `points`.
function showEstimate({document: estimate, shown: parts}, context, status = null, statuses = []) {
  const {total} = estimate;
  const latest = status ?? estimate;
  showState(latest.state, stateInWords(latest));
  showSummary({
    source: estimate.source || context.source,
    subject: `${cliquesInWords(estimate)}, ${estimate.provisional ? 'provisional' : 'estimated'}`,
    total: number(total.estimate),
    interval: range(total)
      ? `${level(estimate.confidence)} interval: ${range(total)}`
      : `No ${total.estimate == null ? 'estimate' : 'interval'} yet`,
    facts: factsOf(estimate, status),
  });
  showProgress(status);
  showNotices(noticesOf(estimate, status));
  showCliques(estimate, parts);
  showClosing(estimate, context.points);
  showRequests([...context.points, ...statuses], status);
}
