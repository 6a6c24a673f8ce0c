// The tables and figures of composition. The program words and draws them, as it does for print.

const drawings = new WeakMap();

function showFindings({headline = '', tables}) {
  const filled = tables.filter(({rows}) => rows.length);
  const card = shown('#findings', filled.length > 0);
  if (!card) return;
  setText($('#headline'), headline);
  const holders = $('.tables', card);
  for (const spare of [...holders.children].slice(filled.length)) spare.remove();
  filled.forEach(({title, rows, note}, i) => {
    const holder =
      holders.children[i] ??
      holders.appendChild(element('div', {}, element('h3'), scrollingTable()));
    setText($('h3', holder), title);
    fillTable($('table', holder), rows);
    const marked = rows.some((row) => row.some((cell) => cell.endsWith('*')));
    showCaption(holder, note + (marked ? ' * Too few draws for the interval to be trusted.' : ''));
  });
}

function showDrawing(selector, figure, fileName) {
  const card = shown(selector, Boolean(figure?.svg));
  if (!card) return;
  showCaption(card, figure.caption);
  const holder = part(card, '.drawing', () => element('div', {className: 'drawing'}));
  const link = part(card, 'a', () => element('a', {}, 'Save as SVG, for print'));
  showRows(card, () => figure.numbers.rows);
  if (drawings.get(card) === figure.svg) return;
  drawings.set(card, figure.svg);
  holder.replaceChildren(
    new DOMParser().parseFromString(figure.svg, 'image/svg+xml').documentElement,
  );
  link.download = fileName;
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(figure.svg)}`;
}

function showComposition(parts) {
  showFindings(parts);
  setText($('#heading'), parts.heading);
  showDrawing('#homogeneity', parts.homogeneity, 'homogeneity.svg');
  const categories = parts.composition.map(({category}) => category);
  offer($('#category'), categories, categories[0]);
  const chosen = parts.composition.find(({category}) => category === $('#category').value);
  showDrawing('#composition', chosen, 'composition.svg');
}
