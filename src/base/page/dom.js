// What every page needs: making elements, formatting numbers, the header, and saving a picture.

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */
/** @typedef {Node | string | false | undefined} Child A string is always text, never markup. */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement} */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element called ${id}`);
  return element;
}

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** The names whose conditions hold, as a class attribute. @param {Record<string, unknown>} names */
export const classes = (names) => Object.keys(names).filter((name) => names[name]).join(" ");

// A formatter is slow to make, and a step formats hundreds of numbers.
const GROUPED = new Intl.NumberFormat("en-US");
const BRIEF = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number} number */
export const thousands = (number) => GROUPED.format(number);

/** @type {(count: number, noun: string) => string} */
export const plural = (count, noun) => `${thousands(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A number in about five characters, such as 2.5M. @param {number} number */
export const compact = (number) => (Math.abs(number) < 1e4 ? GROUPED : BRIEF).format(number);

/** Round numbers from 0 to `high`, about `count` of them. @type {(high: number, count: number) => number[]} */
export function roundTicks(high, count) {
  const rough = high / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.floor(high / gap + 1e-9) + 1 }, (_, at) => at * gap);
}

/** A table. A title that starts with `>` aligns right. @type {(header: string[], rows: Child[][]) => HTMLElement} */
export function dataTable(header, rows) {
  const align = header.map((title) => ({ class: title.startsWith(">") && "number" }));
  const titles = header.map((title, at) => html("th", align[at], title.replace(/^>/, "")));
  const body = html("tbody");
  for (const row of rows) body.append(html("tr", {}, ...row.map((cell, at) => html("td", align[at], cell))));
  return html("div", { class: "scrolls" }, html("table", {}, html("thead", {}, html("tr", {}, ...titles)), body));
}

/** Fills in the header, and gives the page's data. @returns {unknown} */
export function openPage() {
  /** @type {{title: string, summary: string, facts: string[]}} */
  const data = JSON.parse(byId("data").textContent ?? "");
  byId("title").textContent = data.title;
  byId("summary").textContent = data.summary;
  byId("facts").append(...data.facts.map((fact) => html("li", {}, fact)));
  byId("theme").onclick = () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
  };
  return data;
}

const PAINT = [
  "fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "stroke-linecap",
  "opacity", "font-family", "font-size", "font-weight", "font-style", "text-anchor", "dominant-baseline", "shape-rendering",
];

/** A picture as a file that needs no style sheet. @param {SVGElement} picture */
function standalone(picture) {
  const copy = /** @type {SVGElement} */ (picture.cloneNode(true));
  const originals = [picture, ...picture.querySelectorAll("*")];
  [copy, ...copy.querySelectorAll("*")].forEach((part, at) => {
    const style = getComputedStyle(originals[at]);
    const parent = at > 0 ? getComputedStyle(originals[at].parentElement ?? picture) : undefined;
    for (const name of PAINT) {
      const value = style.getPropertyValue(name);
      const unsaid = name === "opacity" ? "1" : parent?.getPropertyValue(name);
      if (value === unsaid) part.removeAttribute(name);
      else part.setAttribute(name, value);
    }
    part.removeAttribute("class");
    part.removeAttribute("style");
  });
  copy.prepend(svg("rect", { width: "100%", height: "100%", fill: getComputedStyle(picture).backgroundColor }));
  return new XMLSerializer().serializeToString(copy);
}

/** Downloads a picture that is in the page. @type {(picture: SVGElement, name: string) => void} */
export function saveSvg(picture, name) {
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(standalone(picture))}`;
  html("a", { href, download: `${name.toLowerCase().replace(/\W+/g, "-")}.svg` }).click();
}

/** A button that saves the picture that is then in `holder`. @type {(holder: Element, name: string) => HTMLElement} */
export function saveButton(holder, name) {
  const button = html("button", { type: "button", class: "save" }, "Save as SVG");
  button.onclick = () => {
    const picture = holder.querySelector("svg");
    if (picture) saveSvg(picture, name);
  };
  return button;
}

/** Room for any chart's margins. A frame that is not laid out yet has no width at all. */
const LEAST_CHART_WIDTH = 160;

/** The width of a chart that fills `holder`, in units that grow with the page's type. @param {Element} holder */
export const chartWidth = (holder) =>
  Math.max(LEAST_CHART_WIDTH, (holder.clientWidth * 14) / (parseFloat(getComputedStyle(document.documentElement).fontSize) || 14));

/** A picture that the style sheet stretches to its holder. @type {(width: number, height: number, label: string, ...parts: Child[]) => SVGElement} */
export const chart = (width, height, label, ...parts) =>
  svg("svg", { class: "chart", width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, ...parts);

/** Calls `draw` now, and whenever the width of `element` changes. @type {(element: Element, draw: () => void) => void} */
export function onWidth(element, draw) {
  let drawn = 0;
  const redraw = () => {
    if (element.clientWidth === drawn) return;
    drawn = element.clientWidth;
    draw();
  };
  redraw();
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(element);
}
