// The page of `pram random --html`. Each picture is read back and compared with the printed object.
import assert from "node:assert/strict";
import test from "node:test";
import { checkOnDarkPhone, open, openSavedPicture, visit, writePage } from "./support.js";

/** For each picture, its nodes with their labels and places, and the points of each of its edges. */
const drawings = (page) => page.locator("figure svg").evaluateAll((pictures) => pictures.map((picture) => ({
  nodes: [...picture.querySelectorAll(".node")].map((node) => ({
    label: Number(node.nextSibling.textContent), x: node.cx.baseVal.value, y: node.cy.baseVal.value, isFilled: node.matches(".filled"),
  })),
  edges: [...picture.querySelectorAll(".edge")].map((edge) => [...edge.points].map(({ x, y }) => ({ x, y }))),
})));

/** The nodes at the two ends of each straight edge. */
function joined({ nodes, edges }) {
  const distance = (node, point) => Math.hypot(node.x - point.x, node.y - point.y);
  const nearest = (point) => nodes.reduce((best, node) => (distance(node, point) < distance(best, point) ? node : best));
  return edges.filter((points) => points.length === 2).map((points) => points.map(nearest));
}

/** A letter for each link of a line. */
const spelt = (points, letter) => points.slice(1).map((point, at) => letter(points[at], point)).join("");

function parents(drawing) {
  const edges = joined(drawing);
  assert.ok(edges.every(([parent, child]) => parent.y < child.y));
  return drawing.nodes.map((node) => edges.find(([, child]) => child === node)?.[0].label ?? -1);
}

/** The word of the lower zigzag, which must be the upper one with its two pieces swapped. */
function rotatedWord({ edges }) {
  const [head, tail, ...rotated] = edges.map((points) => spelt(points, (from, to) => (to.y < from.y ? "(" : ")")));
  assert.deepEqual(rotated, [tail, head]);
  return rotated.join("").slice(1);
}

const READERS = {
  permutation: (drawing) => joined(drawing).map(([, image]) => image.label),
  combination: ({ nodes }) => nodes.filter((node) => node.isFilled).map((node) => node.label),
  brackets: rotatedWord,
  "lattice-path": ({ edges }) => spelt(edges[0], (from, to) => (to.x > from.x ? "E" : "N")),
  "binary-tree": parents,
  "ordered-tree": parents,
  triangulation: (drawing) => joined(drawing).map((ends) => ends.map((corner) => corner.label)),
};

for (const [kind, read] of Object.entries(READERS)) {
  test(`the pictures of \`random ${kind}\` are the printed objects`, async () => {
    const { page, json } = await visit(`random ${kind} -n 7 --count 6`);
    assert.equal(json.objects.length, 6);
    assert.deepEqual((await drawings(page)).map(read), json.objects);
  });
}

test("the smallest objects can be drawn", async () => {
  for (const kind of Object.keys(READERS)) {
    const page = await open(writePage(`random ${kind} -n 0`).url);
    assert.equal(await page.locator("figure svg").count(), 1, kind);
  }
});

test("a saved picture is whole without the page's style sheet", async () => {
  await visit("random triangulation -n 6");
  const picture = await openSavedPicture();
  assert.deepEqual(await picture.locator("text").allTextContents(), [..."12345678"]);
  assert.equal(await picture.locator('polyline[fill="none"][stroke^="rgb"]').count(), 6);
});

test("pictures suit a phone, in the dark too", () => checkOnDarkPhone(writePage("random brackets -n 30").url));
