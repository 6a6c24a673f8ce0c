// Drawing with Chart.js. Marks differ in shape and dash, so that none depends on its colour.

const color = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

// Draws a whisker through each point that has a `low` and a `high`, dotted if it is `unsure`.
const whiskers = {
  id: 'whiskers',
  afterDatasetsDraw({ctx, chartArea, data, scales: {x, y}}) {
    const clamp = (value) => Math.min(chartArea.bottom, Math.max(chartArea.top, value));
    const cap = Math.min(3, chartArea.width / data.datasets[0].data.length / 4);
    ctx.save();
    ctx.strokeStyle = color('ink');
    ctx.lineWidth = Math.min(1.25, cap);
    for (const point of data.datasets.flatMap((dataset) => dataset.data)) {
      if (point.low == null || point.high == null || point.low === point.high) continue;
      const middle = x.getPixelForValue(point.x);
      const ends = [point.low, point.high].map((end) => y.getPixelForValue(Math.max(end, y.min)));
      ctx.setLineDash(point.unsure ? [2, 3] : []);
      ctx.beginPath();
      ctx.moveTo(middle, clamp(ends[0]));
      ctx.lineTo(middle, clamp(ends[1]));
      for (const end of ends.filter((pixel) => pixel < chartArea.bottom && pixel >= chartArea.top)) {
        ctx.moveTo(middle - cap, end);
        ctx.lineTo(middle + cap, end);
      }
      ctx.stroke();
    }
    ctx.restore();
  },
};

function axis(title, {label = compact, ticks = {}, ...options} = {}) {
  return {
    type: 'linear',
    title: {display: Boolean(title), text: title, color: color('muted')},
    grid: {color: color('rule'), drawBorder: false, tickColor: 'transparent'},
    ticks: {color: color('muted'), maxRotation: 0, maxTicksLimit: 7, callback: (value) => label(value), ...ticks},
    ...options,
  };
}

// Runs between the powers of ten around `values`.
function logAxis(title, values, options = {}) {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const first = logs.length ? Math.ceil(Math.min(...logs)) - 1 : 0;
  const last = logs.length ? Math.max(Math.ceil(Math.max(...logs)), first + 1) : 1;
  const ticks = [];
  for (let power = first; power <= last; power += Math.ceil((last - first) / 7)) {
    const steps = last - first <= 2 && power < last ? [1, 2, 5] : [1];
    ticks.push(...steps.map((step) => step * 10 ** power));
  }
  return axis(title, {type: 'logarithmic', min: 10 ** first, max: 10 ** last, ...ticksAt(ticks), ...options});
}

function ticksAt(values) {
  return {afterBuildTicks: (scale) => (scale.ticks = values.map((value) => ({value})))};
}

// An axis for bars at whole numbers.
function sizeAxis(title, sizes) {
  const [min, max] = [Math.min(...sizes), Math.max(...sizes)];
  const step = [1, 2, 5, 10, 20, 50].find((each) => (max - min) / each <= 12) ?? 100;
  const ticks = [];
  for (let size = Math.ceil(min / step) * step; size <= max; size += step) ticks.push(size);
  return axis(title, {min: min - 0.6, max: max + 0.6, offset: false, grid: {display: false, drawBorder: false},
                      ...ticksAt(ticks), ticks: {maxTicksLimit: 14}});
}

// Points are {x, y}. One that has a `tip` shows it under the pointer.
function bars(data, label = '') {
  return {
    type: 'bar', label, data, order: 2, borderRadius: 2, categoryPercentage: 1, barPercentage: 0.84,
    backgroundColor: color('fill'), hoverBackgroundColor: color('accent'), maxBarThickness: 48,
    pointStyle: 'rect',
  };
}

function line(data, label, options = {}) {
  return {
    type: 'line', label, data, borderColor: color('accent'), backgroundColor: color('accent'),
    borderWidth: 2, pointRadius: data.length === 1 ? 3 : 0, pointStyle: 'circle', ...options,
  };
}

function dashed(data, label, options = {}) {
  return line(data, label, {borderColor: color('mark'), backgroundColor: color('mark'), borderWidth: 1.5,
                            borderDash: [6, 4], pointStyle: 'line', ...options});
}

// Two datasets that shade the room between each item's `low` and `high`.
function band(items, label = '') {
  const edge = (end) => items.map((item) => ({x: item.x, y: item[end]}));
  const style = {borderWidth: 0, pointRadius: 0, backgroundColor: color('band'), pointStyle: 'rect', order: 3};
  return [line(edge('low'), '', style), line(edge('high'), label, {...style, fill: '-1'})];
}

// Draws in `card`, or updates the chart that is there.
function plot(card, caption, datasets, x, y) {
  showCaption(card, caption);
  const holder = part(card, '.plot', () => element('div', {className: 'plot'}, element('canvas', {role: 'img'})));
  const canvas = $('canvas', holder);
  canvas.setAttribute('aria-label', `${$('h2, h3', card).textContent}. ${caption}`);
  const options = {
    animation: false,
    maintainAspectRatio: false,
    interaction: {mode: 'nearest', axis: 'x', intersect: false},
    scales: {x, y},
    plugins: {
      legend: {
        display: datasets.some((dataset) => dataset.label),
        align: 'end',
        onClick: null,
        labels: {color: color('muted'), usePointStyle: true, boxHeight: 7, filter: (item) => item.text},
      },
      tooltip: {
        displayColors: false,
        filter: (item) => item.raw.tip,
        callbacks: {title: () => '', label: (item) => item.raw.tip},
      },
    },
  };
  const chart = Chart.getChart(canvas);
  if (chart) {
    Object.assign(chart, {data: {datasets}, options}).update();
  } else {
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    new Chart(canvas, {type: 'line', data: {datasets}, options, plugins: [whiskers]});
  }
}
