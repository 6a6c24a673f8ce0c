// Drawing with Chart.js. Marks differ in shape and dash, so that none depends on its colour.

const color = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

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
      for (const end of ends.filter(
        (pixel) => pixel < chartArea.bottom && pixel >= chartArea.top,
      )) {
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
    ticks: {
      color: color('muted'),
      maxRotation: 0,
      maxTicksLimit: 7,
      callback: (value) => label(value),
      ...ticks,
    },
    ...options,
  };
}

// Leaves room around `values`, so that the smallest still has a bar.
function logAxis(title, values, options = {}) {
  const positive = values.some((value) => value > 0) ? values.filter((value) => value > 0) : [1];
  const [min, max] = [Math.min(...positive) / 2.5, Math.max(...positive) * 1.5];
  const decades = Math.log10(max / min);
  const ticks = [];
  for (
    let power = Math.floor(Math.log10(min));
    10 ** power <= max;
    power += Math.ceil(decades / 7)
  ) {
    ticks.push(...(decades <= 2 ? [1, 2, 5] : [1]).map((step) => step * 10 ** power));
  }
  const within = ticks.filter((tick) => tick >= min && tick <= max);
  return axis(title, {type: 'logarithmic', min, max, ...ticksAt(within), ...options});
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
  return axis(title, {
    min: min - 0.6,
    max: max + 0.6,
    offset: false,
    grid: {display: false, drawBorder: false},
    ...ticksAt(ticks),
    ticks: {maxTicksLimit: 14},
  });
}

// Points are {x, y}. One that has a `tip` shows it under the pointer.
function bars(data, label = '') {
  return {
    type: 'bar',
    label,
    data,
    order: 2,
    borderRadius: 2,
    categoryPercentage: 1,
    barPercentage: 0.84,
    backgroundColor: color('fill'),
    hoverBackgroundColor: color('accent'),
    maxBarThickness: 48,
    pointStyle: 'rect',
  };
}

function line(data, label, options = {}) {
  return {
    type: 'line',
    label,
    data,
    borderColor: color('accent'),
    backgroundColor: color('accent'),
    borderWidth: 2,
    pointRadius: data.length === 1 ? 3 : 0,
    pointStyle: 'circle',
    ...options,
  };
}

function dashed(data, label, options = {}) {
  return line(data, label, {
    borderColor: color('mark'),
    backgroundColor: color('mark'),
    borderWidth: 1.5,
    borderDash: [6, 4],
    pointStyle: 'line',
    ...options,
  });
}

// Two datasets that shade the room between each item's `low` and `high`.
function band(items, label = '') {
  const edge = (end) => items.map((item) => ({x: item.x, y: item[end]}));
  const style = {
    borderWidth: 0,
    pointRadius: 0,
    backgroundColor: color('band'),
    pointStyle: 'rect',
    order: 3,
  };
  return [line(edge('low'), '', style), line(edge('high'), label, {...style, fill: '-1'})];
}

// What each canvas shows.
const pictures = new WeakMap();

// Draws in `card`, or updates the chart that is there if anything has changed.
function plot(card, caption, datasets, x, y) {
  showCaption(card, caption);
  const holder = part(card, '.plot', () =>
    element('div', {className: 'plot'}, element('canvas', {role: 'img'})),
  );
  const canvas = $('canvas', holder);
  const picture = JSON.stringify([caption, datasets, x, y]);
  if (pictures.get(canvas) === picture) return;
  pictures.set(canvas, picture);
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
        labels: {
          color: color('muted'),
          usePointStyle: true,
          boxHeight: 7,
          filter: (item) => item.text,
        },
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
