// Node i is the same term at every stage. NODES[i] is its parent, then its source, start and end.
// FAULT is the node at which the audit failed, or -1. The address may end in #node=N, to hold one.
(() => {
  "use strict";
  const children = NODES.map(() => []);
  NODES.forEach(([parent], node) => children[parent]?.push(node));

  const shown = NODES.map(() => []);
  const sourceRuns = [];
  for (const element of document.querySelectorAll("[data-node]")) {
    if (element.dataset.at === undefined) shown[element.dataset.node].push(element);
    else sourceRuns.push([+element.closest(".text").dataset.source, +element.dataset.at, element]);
  }

  function withDescendants(roots) {
    const found = new Set(roots);
    for (const node of found) children[node].forEach((child) => found.add(child));
    return found;
  }

  // Specialising and inlining copy a piece of source, so it may have become several terms.
  function copiesOf(node) {
    const [, source, start, end] = NODES[node];
    return [...NODES.keys()].filter((other) => {
      const [, otherSource, otherStart, otherEnd] = NODES[other];
      return otherSource === source && otherStart === start && otherEnd === end;
    });
  }

  // A term that the compiler made up, or took from the library, shows the source around it.
  function sourceOf(node) {
    while (node >= 0 && NODES[node][1] === 0) node = NODES[node][0];
    if (node < 0) return [];
    const [, source, start, end] = NODES[node];
    return sourceRuns.filter(([of, at]) => of === source && start <= at && at < end).map((run) => run[2]);
  }

  function reveal(pane) {
    const isVisible = (element) => element.closest("details:not([open])") === null;
    const element = [".own", ".lit"].flatMap((kind) => [...pane.querySelectorAll(kind)]).find(isVisible);
    if (element === undefined) return;
    const box = element.getBoundingClientRect();
    const frame = pane.getBoundingClientRect();
    if (box.top < frame.top + 30 || box.top > frame.bottom - 30)
      pane.scrollTop += box.top - frame.top - frame.height / 3;
    if (box.left < frame.left || box.left > frame.right - 60)
      pane.scrollLeft += box.left - frame.left - frame.width / 3;
  }

  let lit = [];
  function highlight(roots, pointedPane) {
    lit.forEach((element) => element.classList.remove("lit", "own"));
    lit = [...withDescendants(roots)].flatMap((node) => shown[node]);
    if (roots.length > 0) lit = lit.concat(sourceOf(roots[0]));
    lit.forEach((element) => element.classList.add("lit"));
    roots.flatMap((node) => shown[node]).forEach((element) => element.classList.add("own"));
    for (const pane of document.querySelectorAll(".pane")) if (pane !== pointedPane) reveal(pane);
  }

  function point(target) {
    const element = target.closest("[data-node]");
    if (element === null) highlight([]);
    else if (element.dataset.at === undefined) highlight([+element.dataset.node], element.closest(".pane"));
    else highlight(copiesOf(+element.dataset.node), element.closest(".pane"));
    return element !== null;
  }

  const first = +(/^#node=(\d+)$/.exec(location.hash)?.[1] ?? FAULT);
  let isHeld = NODES[first] !== undefined;
  if (isHeld) {
    shown[first].forEach((element) => element.closest("details")?.setAttribute("open", ""));
    highlight([first]);
  }
  document.addEventListener("mouseover", (event) => isHeld || point(event.target));
  document.addEventListener("click", (event) => {
    if (event.target.closest("summary") !== null) return;
    const wasHeld = isHeld && event.target.closest(".lit") !== null;
    isHeld = point(event.target) && !wasHeld;
  });
})();
