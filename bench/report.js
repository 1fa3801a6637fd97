// Turns measurements into Markdown tables.

export const PEERS = ['devalue', 'seroval', 'superjson', '@ungap', 'replicator'];

export function table(header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [
    line(header),
    line(header.map((_, index) => (index ? '--:' : '---'))),
    ...rows.map(line),
  ].join('\n');
}

export const figure = (number) =>
  number === undefined
    ? '–'
    : number >= 1000
      ? Math.round(number).toLocaleString('en')
      : number.toPrecision(3);

export function geometricMean(numbers) {
  const known = numbers.filter((number) => number !== undefined);
  return Math.exp(known.reduce((sum, number) => sum + Math.log(number), 0) / known.length);
}

/** How many times as fast typekeep is as the fastest of `names`. */
export function lead(
  times,
  names = Object.keys(times ?? {}).filter((name) => name !== 'typekeep'),
) {
  const others = names.map((name) => times[name]).filter((time) => time !== undefined);
  return others.length > 0 ? Math.min(...others) / times.typekeep : undefined;
}

const RATIOS = {
  'Fastest peer': ({ trips }) => lead(trips, PEERS),
  'typeson-registry': ({ trips }) => lead(trips, ['typeson-registry']),
  '`clone`: fastest peer': ({ clones }) => lead(clones),
  'Shim: native': ({ shims }) => lead(shims),
};

export function ratioTable(results) {
  const ratios = Object.values(RATIOS);
  return table(
    ['Times as fast as', ...Object.keys(RATIOS)],
    [
      ...results.map((result) => [result.name, ...ratios.map((ratio) => figure(ratio(result)))]),
      [
        '**Geometric mean**',
        ...ratios.map((ratio) => `**${figure(geometricMean(results.map(ratio)))}**`),
      ],
    ],
  );
}

export function jsonTable(results) {
  const cost = (times) => figure(times.typekeep / times.JSON);
  const rows = results
    .filter(({ parses }) => parses)
    .map(({ name, plainTrips, parses }) => [name, cost(plainTrips), cost(parses)]);
  return table(['Times the cost of JSON', 'Round trip', '`parse` alone'], rows);
}

export function entryTable(results) {
  const names = Object.keys(results[0].entryTrips).slice(1);
  return table(
    ['Times the cost of `Typeson`', ...names.map((name) => `\`${name}\``)],
    results.map(({ name, entryTrips: times }) => [
      name,
      ...names.map((entry) => figure(times[entry] / times.Typeson)),
    ]),
  );
}

/** One column for each contender. A dash marks one that gets the workload wrong. */
export function contenderTable(title, results, field, unit = 1) {
  const measured = results.filter((result) => result[field]);
  const names = [...new Set(measured.flatMap((result) => Object.keys(result[field])))];
  const cell = (amount) => figure(amount === undefined ? undefined : amount / unit);
  return table(
    [title, ...names],
    measured.map((result) => [result.name, ...names.map((name) => cell(result[field][name]))]),
  );
}
