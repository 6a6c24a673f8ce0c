// The pictures that an estimate and an exact count share.

const MAX_PANELS = 8;
const SHARE_BINS = 10;

// How one document's cells are read. Until the population is known, an estimate has only shares.
function readingOf(result) {
  if ('count' in result.total) {
    return {
      value: (cell) => Number(cell.count),
      text: (cell) => exact(cell.count),
      note: 'Exact counts',
    };
  }
  if (result.total.estimate == null) {
    return {
      value: (cell) => cell.share,
      text: (cell) => percent(cell.share),
      shares: true,
      note: 'Shares, as the population is not known yet',
    };
  }
  return {
    value: (cell) => cell.estimate,
    text: (cell) => number(cell.estimate),
    intervals: true,
    note: `${level(result.confidence)} intervals, dotted where few draws met the size`,
  };
}

function showBySize(selector, cells, reading, {x, y}) {
  const card = shown(
    selector,
    cells.some((cell) => reading.value(cell) > 0),
  );
  if (!card) return;
  const points = cells
    .filter((cell) => reading.value(cell) > 0)
    .map((cell) => ({
      x: cell.size,
      y: reading.value(cell),
      low: cell.low,
      high: cell.high,
      unsure: cell.few_draws,
      tip: [`Size ${cell.size}: ${reading.text(cell)}`, range(cell)].filter(Boolean),
    }));
  const values = points.flatMap((point) => [point.y, point.high]);
  plot(
    card,
    `${reading.note}. Log scale.`,
    [bars(points)],
    sizeAxis(
      x,
      points.map((point) => point.x),
    ),
    reading.shares ? logAxis('share', values, {label: level}) : logAxis(y, values),
  );
  const intervals = {
    low: (cell) => number(cell.low),
    high: (cell) => number(cell.high),
    draws: (cell) => number(cell.draws),
  };
  showTable(card, cells, {
    size: (cell) => cell.size,
    [y]: reading.text,
    ...(reading.intervals && intervals),
  });
}

// "2-4, 7, 10-" as [[2, 4], [7, 7], [10, Infinity]]. Null if it is anything else.
function parseRanges(text) {
  const ranges = text
    .split(/[,;]/)
    .filter((each) => each.trim())
    .map((each) => {
      const match = each.match(/^\s*(\d+)\s*(?:([-–+])\s*(\d*))?\s*$/);
      return (
        match && [Number(match[1]), match[2] ? Number(match[3] || Infinity) : Number(match[1])]
      );
    });
  return ranges.length && ranges.every((each) => each && each[0] <= each[1]) ? ranges : null;
}

// Up to three ranges that hold about as many cliques each.
function evenRanges(cells, reading) {
  const total = cells.reduce((sum, cell) => sum + reading.value(cell), 0);
  const ranges = [];
  let [first, sum] = [cells[0].size, 0];
  for (const cell of cells.slice(0, -1)) {
    sum += reading.value(cell);
    if (ranges.length === 2 || sum < (total * (ranges.length + 1)) / 3) continue;
    ranges.push(first === cell.size ? `${first}` : `${first}-${cell.size}`);
    first = cell.size + 1;
  }
  return [...ranges, `${first}-`].join(', ');
}

function rangeInWords([first, last]) {
  if (last === Infinity) return first === 0 ? 'All sizes' : `Sizes ${first} and up`;
  return first === last ? `Size ${first}` : `Sizes ${first} to ${last}`;
}

// The categories, those with the most places in cliques first.
function categoriesOf(cells, reading) {
  const places = new Map();
  for (const cell of cells) {
    for (const [name, count] of Object.entries(cell.composition)) {
      places.set(name, (places.get(name) ?? 0) + count * reading.value(cell));
    }
  }
  return [...places.keys()].sort((a, b) => places.get(b) - places.get(a));
}

function showPanel(panel, cells, reading, category, sizes) {
  const bins = Array(SHARE_BINS + 1).fill(0);
  let [total, mean] = [0, 0];
  for (const cell of cells.filter(({size}) => size >= sizes[0] && size <= sizes[1])) {
    const members = Object.hasOwn(cell.composition, category) ? cell.composition[category] : 0;
    // A share midway between two bins goes half to each, so that 1/4 mirrors 3/4.
    const place = (SHARE_BINS * members) / cell.size;
    bins[Math.round(place)] += reading.value(cell) / 2;
    bins[Math.abs(Math.round(-place))] += reading.value(cell) / 2;
    total += reading.value(cell);
    mean += (reading.value(cell) * members) / cell.size;
  }
  const points = bins.map((sum, bin) => ({x: bin / SHARE_BINS, y: total ? sum / total : 0}));
  for (const point of points) point.tip = `About ${level(point.x)}: ${percent(point.y)} of cliques`;
  setText($('h3', panel), rangeInWords(sizes));
  const amount = reading.shares ? `${percent(total)} of` : number(total);
  plot(
    panel,
    total ? `${amount} cliques, mean ${percent(mean / total)}` : 'No cliques',
    [bars(points)],
    axis('share of members', {
      min: -0.06,
      max: 1.06,
      offset: false,
      label: level,
      grid: {display: false, drawBorder: false},
      ...ticksAt([0, 0.5, 1]),
    }),
    axis('', {min: 0, label: level, ticks: {maxTicksLimit: 5}}),
  );
  showTable(panel, points, {
    members: (point) => level(point.x),
    cliques: (point) => percent(point.y),
  });
}

function showComposition(result, reading, attribute) {
  const cells = result.by_composition ?? [];
  const card = shown('#composition', cells.length > 0 && result.by_size.length > 0);
  if (!card) return;
  const categories = categoriesOf(cells, reading);
  offer(
    $('#category'),
    categories,
    categories.find((name) => name !== 'unknown'),
  );
  const category = $('#category').value;
  const input = $('#ranges');
  input.placeholder = evenRanges(result.by_size, reading);
  const typed = parseRanges(input.value);
  input.setCustomValidity(input.value.trim() && !typed ? 'Type sizes such as 2-4, 7, 10-' : '');
  const ranges = [[0, Infinity], ...(typed ?? parseRanges(input.placeholder))].slice(0, MAX_PANELS);
  showCaption(
    card,
    input.validationMessage ||
      `Cliques by the share of their members whose ${attribute || 'category'} is “${category}”.`,
  );
  const panels = $('.panels', card);
  for (const spare of [...panels.children].slice(ranges.length)) {
    Chart.getChart($('canvas', spare)).destroy();
    spare.remove();
  }
  while (panels.children.length < ranges.length)
    panels.append(element('figure', {}, element('h3')));
  ranges.forEach((sizes, i) => showPanel(panels.children[i], cells, reading, category, sizes));
}

function showCliques(result, attribute) {
  const reading = readingOf(result);
  showBySize('#sizes', result.by_size, reading, {x: 'clique size', y: 'cliques'});
  showBySize('#largest', result.largest_clique_by_node ?? [], reading, {
    x: 'size of the node’s largest clique',
    y: 'nodes',
  });
  showComposition(result, reading, attribute);
}

function showExact(counts, context) {
  const commonest = counts.by_size.reduce(
    (best, cell) => (best && BigInt(best.count) >= BigInt(cell.count) ? best : cell),
    null,
  );
  showSummary({
    source: context.source,
    subject: cliquesInWords(counts),
    total: exact(counts.total.count),
    interval: counts.shard ? 'One shard of the graph, counted exactly' : 'Counted exactly',
    facts: [
      ['Nodes', number(counts.nodes)],
      ['Ties', number(counts.ties)],
      commonest && [
        'Largest size',
        number(counts.by_size.at(-1).size),
        `commonest: ${commonest.size}`,
      ],
    ],
  });
  showCliques(counts, context.attribute);
}
