// Answers the page's controls and, on the dashboard, keeps its places up to date. All markup comes
// from the program, which escapes users' text.

const POLL_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 10000;

function showChoices() {
  for (const select of document.querySelectorAll('select')) {
    const figures = select.closest('section').querySelectorAll('figure');
    figures.forEach((figure, i) => (figure.hidden = i !== select.selectedIndex));
  }
}

function save(button) {
  const svg = new XMLSerializer().serializeToString(button.parentNode.querySelector('svg'));
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  Object.assign(document.createElement('a'), {href, download: button.dataset.save}).click();
}

// Where the browser denies the clipboard, the paragraph is left selected.
async function copy(button) {
  const paragraph = button.parentNode.querySelector('p');
  getSelection().selectAllChildren(paragraph);
  try {
    await navigator.clipboard.writeText(paragraph.textContent);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Selected: press Ctrl+C';
  }
}

// Makes the children of `old` like those of `fresh`, and keeps the nodes that it can. So what the
// reader has opened, chosen, selected or focused stays so.
function update(old, fresh) {
  const children = [...fresh.childNodes];
  while (old.childNodes.length > children.length) old.lastChild.remove();
  children.forEach((child, i) => {
    const own = old.childNodes[i];
    if (!own) return old.append(child);
    if (own.isEqualNode(child)) return;
    const alike = own.tagName && own.tagName === child.tagName && own.id === child.id;
    if (!alike || own.tagName === 'svg') return own.replaceWith(child);
    for (const {name, value} of child.attributes) own.setAttribute(name, value);
    update(own, child);
  });
}

function fill(places) {
  for (const [name, html] of Object.entries(places)) {
    const {content} = Object.assign(document.createElement('template'), {innerHTML: html});
    update(document.querySelector(`[data-place=${name}]`), content);
  }
  showChoices();
  document.title = `${document.querySelector('#source').textContent} · cliqued`;
}

function follow() {
  let events = null;
  let event = null; // The latest, until it is shown.
  let result = {};

  // A tab that nobody sees gives up its stream: browsers allow a host only a few connections.
  async function poll() {
    if (document.hidden && result.summary) return events.close();
    if (!events || events.readyState === EventSource.CLOSED) {
      events = new EventSource('page/events');
      events.onmessage = ({data}) =>
        result.summary ? (event = data) : fill((result = JSON.parse(data)));
    }
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const progress = await fetch('page/progress', {signal})
      .then((reply) => (reply.ok ? reply.json() : null))
      .catch(() => null);
    const fresh = event && (result = JSON.parse(event));
    event = null;
    // A daemon ends soon after its last estimate, which is the only one that has a state.
    const state = result.state ?? '<span id=state class=held>No answer from the daemon</span>';
    fill({...fresh, ...(progress ?? {state, crawl: ''})});
  }

  const keepPolling = () => poll().finally(() => setTimeout(keepPolling, POLL_MILLISECONDS));
  keepPolling();
}

document.addEventListener('input', showChoices);
document.addEventListener('click', ({target}) => {
  if (target.dataset?.save) save(target);
  if (target.id === 'copy') copy(target);
});
if ('live' in document.body.dataset) follow();
