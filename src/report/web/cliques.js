// The pictures that an estimate and an exact count share.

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
      low: reading.shares ? cell.share_low : cell.low,
      high: reading.shares ? cell.share_high : cell.high,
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

function showCliques(result, parts) {
  const reading = readingOf(result);
  showBySize('#sizes', result.by_size, reading, {x: 'clique size', y: 'cliques'});
  showBySize('#largest', result.largest_clique_by_node ?? [], reading, {
    x: 'size of the node’s largest clique',
    y: 'nodes',
  });
  showComposition(parts);
}

function showExact({document: counts, shown: parts}) {
  const commonest = counts.by_size.reduce(
    (best, cell) => (best && BigInt(best.count) >= BigInt(cell.count) ? best : cell),
    null,
  );
  showSummary({
    source: counts.source,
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
  showCliques(counts, parts);
}
