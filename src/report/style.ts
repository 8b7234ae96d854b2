import { THEME_STYLE } from "./theme.js";

/** For figures, legends and tables, in reports and the lab alike. */
export const FIGURE_STYLE = `${THEME_STYLE}
figure { margin: 0; min-width: 0; }
figcaption { font-weight: 600; font-size: 14px; margin-left: 52px; }
svg:where(:not(svg svg)) { max-width: 100%; height: auto; display: block; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; font-size: 13px; margin-left: 52px; }
.legend i { display: inline-block; width: 18px; margin-right: 5px; vertical-align: middle; border-top: 2.5px solid; }
.legend i.dashed { border-top-style: dashed; }
.legend i.dotted { border-top: 1.5px dotted; }
.legend i.dots { width: 6px; height: 6px; border: 2px solid; border-radius: 50%; }
.legend i.area { height: 0; border-top-width: 11px; opacity: 0.3; }
.legend i.patch { width: 12px; height: 0; border-top-width: 11px; }
.legend i.rim { width: 15px; height: 8px; border: 1.5px solid; background: var(--caution); opacity: 0.5; }
.legend i.ring { width: 6px; height: 6px; border: 1px dashed; border-radius: 50%; }
.legend i.oval { height: 3px; border: 1px solid; border-radius: 50%; }
.plan > .sheets { display: flex; flex-wrap: wrap; align-items: flex-start; }
.plan > label { display: flex; gap: 12px; margin: 4px 16px 4px 52px; }
.plan > label > input { flex: 1; }
.plan .moment { opacity: calc(1 - (var(--now) - var(--at)) * (var(--now) - var(--at))); }
.legend i.before { border-top-width: 5px; opacity: 0.3; }
.note { font-size: 13px; margin: 2px 0 2px 52px; }
.good { color: var(--good); font-weight: 600; }
.bad { color: var(--bad); font-weight: 600; }
/* The first layer scrolls with the table, and uncovers the shadow while there is more to the right. */
.scroll { overflow-x: auto; background: linear-gradient(var(--paper), var(--paper)) right / 20px 100% no-repeat local, linear-gradient(to right, transparent, var(--grey)) right / 10px 100% no-repeat scroll; }
table { border-collapse: collapse; margin-bottom: 12px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 12px; text-align: right; border-bottom: 1px solid var(--rule); }
th:first-child, td:first-child { text-align: left; padding-left: 0; }
.warning { background: var(--caution); border-left: 4px solid var(--orange); padding: 6px 12px; }
`;

export const REPORT_STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 1120px; margin: 24px auto; padding: 0 16px; }
h1 { font-size: 16px; font-weight: 500; color: var(--muted); margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 19px; margin: 32px 0 4px; }
p { max-width: 78ch; margin: 6px 0 12px; }
.verdict { font-size: 24px; font-weight: 600; line-height: 1.3; max-width: none; }
.row { display: flex; flex-wrap: wrap; gap: 12px 16px; align-items: flex-start; margin-bottom: 8px; }
main .scroll { margin-top: 10px; }
.row > div { max-width: 100%; }
.row > figure { width: min-content; max-width: 100%; }
.row > figure > svg { max-width: calc(100vw - 32px); }
a { color: var(--blue); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 6px 0 12px; }
dt { color: var(--muted); }
dd { margin: 0; overflow-wrap: anywhere; }
.terms { columns: 2 420px; column-gap: 40px; padding-left: 18px; font-size: 14px; }
footer { margin-top: 32px; color: var(--muted); font-size: 13px; }
${FIGURE_STYLE}
@media screen and (max-width: 600px) {
  .verdict { font-size: 20px; }
  figure.wide { overflow-x: auto; }
  figure.wide::after { content: "Scroll sideways for the rest →"; display: block; font-size: 12px; color: var(--muted); }
  figure.wide > svg { max-width: none; width: 560px; }
  .legend, figcaption { margin-left: 8px; }
  th, td { padding: 3px 5px; font-size: 13px; }
}
@page { size: A4; margin: 14mm 12mm; }
@media print {
  body { zoom: 0.8; margin: 0; padding: 0; print-color-adjust: exact; }
  /* A row of figures shrinks to the page's width whole, since one that wrapped would leave half a page empty. */
  .row, .bar, .plan { zoom: 0.78; }
  .row :is(.row, .bar), .plan :is(.row, .bar) { zoom: 1; }
  .row > figure > svg { max-width: none; }
  figure, .bar, tr, li, .warning { break-inside: avoid; }
  h2, h2 + p { break-after: avoid; break-inside: avoid; }
  .bar { break-before: avoid; }
  .scroll { overflow: visible; background: none; }
  th, td { padding: 2px 7px; }
  .plan > label, .download { display: none; }
}`;
