import { figure, PEERS } from './report.js';

const WIDTH = 760;
const LEFT = 170;
const BAR = 13;
const GROUP = 3 * BAR + 16;
/** The scale ends here, and longer bars are cut. */
const LONGEST = 6;

/** Draws each round trip's time as a multiple of typekeep's, as SVG. */
export function chart(results, runtime) {
  const unit = (WIDTH - LEFT - 170) / LONGEST;
  const groups = results.map(({ name, trips }, index) => {
    const [fastest] = PEERS.filter((peer) => peer in trips).sort((a, b) => trips[a] - trips[b]);
    const top = 44 + index * GROUP;
    const bars = [
      ['typekeep', '#0b7a5f'],
      [fastest, '#5b7db1'],
      ['typeson-registry', '#b0b0b0'],
    ].map(([contender, colour], row) => {
      const ratio = trips[contender] / trips.typekeep;
      if (!ratio) return '';
      const y = top + row * BAR;
      const width = Math.round(Math.min(ratio, LONGEST) * unit);
      const label =
        row === 0 ? contender : `${ratio > LONGEST ? '… ' : ''}${contender} ${figure(ratio)}×`;
      return `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR - 2}" fill="${colour}"/><text x="${LEFT + width + 5}" y="${y + 10}" font-size="11">${label}</text>`;
    });
    return `<text x="${LEFT - 10}" y="${top + 23}" text-anchor="end">${name}</text>${bars.join('')}`;
  });
  const height = 44 + results.length * GROUP;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="24" font-weight="bold">Time of a round trip, as a multiple of typekeep's (${runtime}; shorter is better)</text>
${groups.join('\n')}
</svg>
`;
}
