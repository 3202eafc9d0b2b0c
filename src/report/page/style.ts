/** For a screen of any width, and for A4 or Letter paper. */
export const STYLE = `
:root { --ink: #1f2430; --soft: #5a6270; --rule: #d9dce1; --tint: #f5f6f8; --good: #15693f; --bad: #b3261e; }
* { box-sizing: border-box; }
html { font: 15px/1.5 "Segoe UI", Helvetica, Arial, sans-serif; color: var(--ink); background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 66rem; margin: 0 auto; padding: 3rem 1.5rem; overflow-wrap: break-word; }
h1, h2 { font-family: Georgia, "Times New Roman", serif; font-weight: normal; line-height: 1.2; }
h1 { font-size: 2.3rem; margin: 0.2rem 0 0.5rem; }
h2 { font-size: 1.6rem; margin: 0 0 1rem; padding-bottom: 0.4rem; border-bottom: 2px solid var(--ink); }
h3 { font-size: 1.05rem; margin: 1.8rem 0 0.5rem; }
h2, h3, h3 + .note { break-after: avoid; }
section { margin-top: 2.8rem; }
p, ul, dl { margin: 0.5rem 0; }
ul { padding-left: 1.2rem; }
.kicker { margin: 0; font-size: 0.8rem; letter-spacing: 0.12em; text-transform: uppercase; color: var(--soft); }
.note, figcaption, footer { color: var(--soft); font-size: 0.88rem; }
.badge { margin-left: 0.5rem; padding: 0.15rem 0.6rem; border: 1px solid; border-radius: 1rem; font: 600 0.75rem/1.5 "Segoe UI", Helvetica, Arial, sans-serif; vertical-align: middle; white-space: nowrap; color: var(--good); }
.badge.bad, td.bad { color: var(--bad); font-weight: 600; }
.tiles { display: flex; flex-wrap: wrap; gap: 0.6rem; margin: 0 0 1.2rem; break-inside: avoid; break-after: avoid; }
.tiles div { flex: 1 1 auto; padding: 0.55rem 0.9rem; background: var(--tint); border-radius: 6px; }
.tiles dt { font-size: 0.8rem; color: var(--soft); }
.tiles dd { margin: 0; font-size: 1.25rem; font-weight: 600; white-space: nowrap; }
.faults { margin: 1rem 0; padding: 0.6rem 1rem 0.6rem 2rem; border-left: 4px solid var(--bad); background: #fcf1f0; }
figure { margin: 1rem 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; max-height: 46rem; }
figcaption { margin-top: 0.3rem; text-align: center; }
figcaption b { color: var(--ink); font-size: 1rem; }
.gallery { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 15rem), 1fr)); gap: 0 1.5rem; }
.gallery.pairs { grid-template-columns: repeat(auto-fit, minmax(min(100%, 23rem), 1fr)); }
.gallery figure > svg { max-height: 22rem; }
.moved figure > svg { max-height: 34rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0.7rem; text-align: right; border-bottom: 1px solid var(--rule); }
td, .short { white-space: nowrap; }
thead th { vertical-align: bottom; font-size: 0.85rem; line-height: 1.25; border-bottom: 1.5px solid var(--ink); }
tbody th { font-weight: normal; }
th:first-child, .words { text-align: left; }
td.words { white-space: normal; }
tr { break-inside: avoid; }
td.best { font-weight: 700; color: var(--good); background: #eef7f1; }
.dense { font-size: 0.88rem; }
.dense th, .dense td { padding-block: 0.12rem; }
.swatch { display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.45em; border-radius: 2px; opacity: 0.8; }
.piece { display: inline-block; margin-right: 1.2em; }
.bar { width: 7rem; }
.bar span { display: block; height: 0.7em; background: linear-gradient(var(--soft), var(--soft)) center / 1px 100% no-repeat; }
.bar i { display: block; height: 100%; background: #8f99a8; }
.bar .bad { background: var(--bad); }
.terms { display: grid; grid-template-columns: max-content 1fr; gap: 0.3rem 1.2rem; font-size: 0.9rem; }
.terms dt { font-weight: 600; }
.terms dd { margin: 0; }
footer { margin-top: 2.5rem; padding-top: 0.6rem; border-top: 1px solid var(--rule); }
@media screen and (max-width: 36rem) { .terms { display: block; } .bar { display: none; } }
@page { margin: 16mm 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif; color: #5a6270; } }
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  section { margin-top: 2rem; }
  section.own-page { break-before: page; margin-top: 0; }
  section.whole { break-inside: avoid; }
  figure > svg { max-height: 165mm; }
  .gallery figure > svg, .moved figure > svg { max-height: 75mm; }
  .scroll { overflow: visible; }
  .wide { font-size: 0.75rem; }
  .wide th, .wide td { padding-inline: 0.3rem; white-space: normal; }
  .wide .bar { display: none; }
}
`;
