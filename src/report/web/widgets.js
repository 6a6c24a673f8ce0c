// The page's parts. Text only ever enters the page as text nodes, never as markup. The
// one exception is a figure, in which the program has escaped it.

const $ = (selector, parent = document) => parent.querySelector(selector);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The child that `selector` finds, which `make` makes the first time.
function part(parent, selector, make) {
  return $(selector, parent) ?? parent.appendChild(make());
}

// Shows or hides an element, and returns it if it is shown.
function shown(selector, visible = true) {
  $(selector).hidden = !visible;
  return visible ? $(selector) : null;
}

// Leaves unchanged text alone, so that it stays selected and is not announced again.
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

function showState(state, text) {
  setText(shown('#state'), text);
  $('#state').dataset.state = state;
}

// `facts` are [label, value, note], or false.
function showSummary({source, subject, total, interval, facts}) {
  shown('#summary');
  document.title = [source, 'cliqued'].filter(Boolean).join(' · ');
  setText($('#source'), source ?? '');
  setText($('#subject'), subject);
  setText($('#total'), total);
  setText($('#interval'), interval);
  $('#facts').replaceChildren(
    ...facts
      .filter(Boolean)
      .map(([label, value, note]) =>
        element(
          'div',
          {},
          element('dt', {}, label),
          element('dd', {}, value, element('small', {}, note || '')),
        ),
      ),
  );
}

// `notices` are [kind, text], or false.
function showNotices(notices) {
  const items = notices
    .filter(Boolean)
    .map(([kind, text]) => element('li', {}, element('strong', {}, kind), text));
  shown('#notices', items.length > 0);
  $('#notices ul').replaceChildren(...items);
}

function showCaption(card, text) {
  setText(
    part(card, '.caption', () => element('p', {className: 'caption'})),
    text,
  );
}

function scrollingTable() {
  return element('div', {className: 'scroll', tabIndex: 0}, element('table'));
}

// The header is the first of `rows`. An unchanged table is left alone, as text is.
function fillTable(table, rows) {
  if (table.textContent === rows.flat().join('')) return;
  table.replaceChildren(
    ...rows.map((texts, i) =>
      element('tr', {}, ...texts.map((text) => element(i ? 'td' : 'th', {}, text))),
    ),
  );
}

// The figures behind a chart, folded away. `rows` is called once they are opened.
function showRows(card, rows) {
  const details = part(card, 'details', () =>
    element('details', {}, element('summary', {}, 'Figures'), scrollingTable()),
  );
  details.ontoggle = () => details.open && fillTable($('table', details), rows());
  details.ontoggle();
}

// The same, where `columns` maps each heading to its text for an item.
function showTable(card, items, columns) {
  const cells = (item) => Object.values(columns).map((text) => text(item));
  showRows(card, () => [Object.keys(columns), ...items.map(cells)]);
}

// Offers `names` in a select, and keeps the user's choice.
function offer(select, names, preferred) {
  const offered = [...select.options].map((option) => option.value);
  if (names.length === offered.length && names.every((name) => offered.includes(name))) return;
  const chosen = offered.length && names.includes(select.value) ? select.value : preferred;
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}
