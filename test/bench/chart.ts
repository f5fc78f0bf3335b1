// Draws our time over each peer's, as bars on a logarithmic scale.
import { writeFileSync } from "node:fs";
import { serialize, withNamespaces } from "tomx";

const { xml, fragment } = withNamespaces({ "": "http://www.w3.org/2000/svg" });
const bars: { job: string; peer: string; ratio: number }[] = [];

const WIDTH = 860;
const LEFT = 400;
const TOP = 50;
const ROW = 26;
const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];

const STYLE = `
  text { font: 13px sans-serif; fill: #1b2330 }
  .faint { fill: #5a6676 }
  .win { fill: #0f766e }
  .loss { fill: #c2410c }
  line { stroke: #d5dbe2 }`;

/** A ratio whose peer is missing is NaN, and is left out. */
export function bar(job: string, peer: string, ratio: number): void {
  if (Number.isFinite(ratio)) bars.push({ job, peer, ratio });
}

function x(ratio: number): number {
  const [low, high] = [TICKS[0], TICKS.at(-1)].map(Math.log);
  const share = (Math.log(ratio) - low) / (high - low);
  return Math.round(LEFT + Math.min(1, Math.max(0, share)) * (WIDTH - LEFT - 40));
}

export function drawChart(path: string): void {
  const bottom = TOP + bars.length * ROW;
  const grid = TICKS.map(
    (tick) => fragment`<line x1=${x(tick)} x2=${x(tick)} y1=${TOP - 6} y2=${bottom}/>
      <text class="faint" x=${x(tick)} y=${bottom + 16} text-anchor="middle">${tick}</text>`,
  );
  const rows = bars.map(({ job, peer, ratio }, index) => {
    const [start, end] = [x(1), x(ratio)].sort((a, b) => a - b);
    return xml`<g transform="translate(0 ${TOP + index * ROW})">
      <text x="12" y="13">${job} <tspan class="faint">÷ ${peer}</tspan></text>
      <rect class=${ratio <= 1 ? "win" : "loss"} x=${start} width=${Math.max(1, end - start)} height="17"/>
      <text x=${end + 6} y="13">${ratio.toFixed(ratio < 0.1 ? 3 : 2)}</text>
    </g>`;
  });
  const title = "tomx's time over its peer's: left of 1 is faster";
  const chart = xml`<svg viewBox="0 0 ${WIDTH} ${bottom + 28}" width=${WIDTH}>
    <title>${title}</title>
    <style>${STYLE}</style>
    <rect width="100%" height="100%" fill="#fff"/>
    <text x="12" y="26" font-weight="bold">${title}</text>
    ${grid}${rows}
  </svg>`;
  writeFileSync(path, `${serialize(chart, { indent: true })}\n`);
}
