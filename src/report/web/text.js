// Figures and codes, in words.

const NO_FIGURE = '–';
const WHOLE = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});
const SMALL = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 3});
const COMPACT = new Intl.NumberFormat('en-US', {notation: 'compact', maximumSignificantDigits: 3});

function number(value) {
  if (value == null) return NO_FIGURE;
  if (value >= 1e15) return value.toExponential(3);
  return (value < 100 ? SMALL : WHOLE).format(value);
}

// For an axis: 1.5M.
function compact(value) {
  return value >= 1e15 ? Number(value.toPrecision(3)).toExponential() : COMPACT.format(value);
}

// An exact count is a string, since it may not fit a number.
function exact(count) {
  return WHOLE.format(BigInt(count));
}

function percent(share) {
  if (share == null) return NO_FIGURE;
  return share > 0 && share < 0.0005 ? '<0.1%' : `${(100 * share).toFixed(1)}%`;
}

// A round level, with only the digits that it needs.
function level(share) {
  return `${Number((100 * share).toPrecision(6))}%`;
}

function duration(seconds) {
  const whole = Math.round(Math.max(seconds, 0));
  const [days, hours] = [Math.floor(whole / 86400), Math.floor(whole / 3600) % 24];
  const minutes = Math.floor(whole / 60) % 60;
  if (days) return `${number(days)}d ${hours}h`;
  if (hours) return `${hours}h ${minutes}m`;
  return minutes ? `${minutes}m ${whole % 60}s` : `${whole}s`;
}

function range({low, high}) {
  return low == null || high == null ? '' : `${number(low)} to ${number(high)}`;
}

function cliquesInWords({cliques, max_order}) {
  const kind = cliques === 'all' ? 'All cliques' : 'Maximal cliques';
  return max_order ? `${kind} of up to ${max_order} members` : kind;
}

function designInWords(design) {
  const names = {
    rw: 'random walk',
    mhrw: 'Metropolis–Hastings walk',
    uis: 'uniform draws',
    wis: 'weighted draws',
  };
  return names[design] ?? design;
}

function stateInWords({state, stop_reason}) {
  const states = {
    running: '● Running',
    waiting: '◔ Waiting',
    paused: '‖ Paused',
    stopped: '■ Stopped',
  };
  const reasons = {
    precision: 'target reached',
    exhausted: 'nothing left to fetch',
    unreachable: 'the target cannot be reached',
    user: 'by the user',
    failed_accounts: 'too many accounts keep failing',
    lists_cut: 'too many lists are cut short',
  };
  const budget = ['draws', 'lists', 'requests', 'duration'].includes(stop_reason);
  const reason = budget ? `stop.${stop_reason} reached` : (reasons[stop_reason] ?? stop_reason);
  return [states[state] ?? state, reason].filter(Boolean).join(': ');
}
