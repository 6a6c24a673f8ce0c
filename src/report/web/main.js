// Starts the page: once from its own data, or live from the daemon.

const POLL_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 10000;
const REST_PER_DRAW = 4;
const MAX_STATUSES = 3600;

async function get(route) {
  const reply = await fetch(route, {signal: AbortSignal.timeout(PATIENCE_MILLISECONDS)});
  if (!reply.ok) throw new Error(`${route}: ${reply.status}`);
  return reply.json();
}

// Returns the function that draws what has arrived.
function goLive() {
  let data = null;
  let status = null;
  let points = [];
  let statuses = [];
  let events = null;
  let event = null; // The latest, until it is read.
  let lost = false;

  function draw() {
    // A daemon ends soon after its last estimate, often before its last status can be read.
    const ended = lost && data?.document.state === 'stopped';
    if (data && status) showEstimate(data, {...status, points}, ended ? null : status, statuses);
    if (lost && !ended) showState('lost', '✕ No answer from the daemon; trying again');
  }

  function listen() {
    events = new EventSource('page/events');
    events.onmessage = ({data}) => (event = data);
  }

  // A tab that nobody sees gives up its stream: browsers allow a host only a few connections.
  async function poll() {
    if (document.hidden && data) return events.close();
    if (!events || events.readyState === EventSource.CLOSED) listen();
    try {
      [status, {points}] = await Promise.all([get('v1/status'), get('v1/history')]);
      data ??= await get('page/data');
      const {elapsed_seconds, requests, lists} = status;
      statuses = [...statuses.slice(-MAX_STATUSES), {elapsed_seconds, requests, lists}];
      lost = false;
    } catch {
      lost = true;
    }
  }

  // A slow device draws less often, so that the page stays responsive.
  async function keepPolling() {
    await poll();
    const began = performance.now();
    try {
      if (event) [data, event] = [JSON.parse(event), null];
      draw();
    } finally {
      const rest = Math.min(PATIENCE_MILLISECONDS, REST_PER_DRAW * (performance.now() - began));
      setTimeout(keepPolling, Math.max(POLL_MILLISECONDS, rest));
    }
  }

  keepPolling();
  return draw;
}

function start() {
  const {kind} = document.body.dataset;
  if (kind === 'live') return goLive();
  const [result, context] = JSON.parse($('#data').textContent);
  const show = {estimate: showEstimate, exact: showExact, accuracy: showAccuracy}[kind];
  show(result, context);
  return () => show(result, context);
}

const redraw = start();
document.addEventListener('input', redraw);
matchMedia('screen and (prefers-color-scheme: dark)').addEventListener('change', redraw);
