/** For figures, legends and tables, in reports and the lab alike. */
export const FIGURE_STYLE = `
figure { margin: 0; min-width: 0; }
figcaption { font-weight: 600; font-size: 14px; margin-left: 52px; }
svg { max-width: 100%; height: auto; display: block; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; font-size: 13px; margin-left: 52px; }
.legend i { display: inline-block; width: 18px; margin-right: 5px; vertical-align: middle; border-top: 2.5px solid; }
.legend i.dashed { border-top-style: dashed; }
.legend i.dotted { border-top: 1.5px dotted; }
.legend i.dots { width: 6px; height: 6px; border: 2px solid; border-radius: 50%; }
.legend i.area { height: 0; border-top-width: 11px; opacity: 0.3; }
.legend i.oval { height: 3px; border: 1px solid; border-radius: 50%; }
.plan > label { display: flex; gap: 12px; margin: 4px 16px 4px 52px; }
.plan > label > input { flex: 1; }
.plan .moment { opacity: calc(1 - (var(--now) - var(--at)) * (var(--now) - var(--at))); }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; margin-bottom: 12px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 12px; text-align: right; border-bottom: 1px solid #ddd; }
th:first-child, td:first-child { text-align: left; padding-left: 0; }
.warning { background: #fff4d6; border-left: 4px solid #e69f00; padding: 6px 12px; }
`;

export const REPORT_STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; max-width: 1120px; margin: 24px auto; padding: 0 16px; }
h1 { font-size: 16px; font-weight: 500; color: #555; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 19px; margin: 32px 0 4px; }
p { max-width: 78ch; margin: 6px 0 12px; }
.verdict { font-size: 24px; font-weight: 600; line-height: 1.3; max-width: none; }
.row { display: flex; flex-wrap: wrap; gap: 12px 16px; align-items: flex-start; margin-bottom: 8px; }
.row > figure { width: min-content; max-width: 100%; }
.row > figure > svg { max-width: calc(100vw - 32px); }
footer { margin-top: 32px; color: #666; font-size: 13px; }
${FIGURE_STYLE}`;
