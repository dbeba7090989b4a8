// Runs at the end of the page of hostile.ml, acts as a reader would, and leaves its findings as the
// only text of the page. `check` defines SOURCE.
(() => {
  const failures = [];
  const expect = (what, holds) => holds || failures.push(what);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const lit = (pane) => all(`#${pane} .lit`).map((element) => element.textContent).join("");
  const send = (kind, element) => element.dispatchEvent(new MouseEvent(kind, { bubbles: true }));
  const find = (pane, text) => all(`#${pane} [data-node]`).findLast((run) => run.textContent === text);
  const isShown = (pane, text) => document.getElementById(pane).innerText.includes(text);
  const TERMS = ["core", "numbered", "decurried", "globalized", "closed"];

  expect("the panes are the source and the six stages",
         all("section").map((pane) => pane.id).join() === ["source", ...TERMS, "secd"].join());
  const [source, core] = all("section").map((pane) => pane.getBoundingClientRect());
  expect("they stand side by side", source.top === core.top && source.right <= core.left);

  expect("the source is intact", document.querySelector("#source .text").textContent === SOURCE);
  expect("no text became an element", all("img, svg").length === 0 && all("script").length === 2);
  expect("no text ran", document.title.startsWith("certes audit: "));
  expect("the file's name is text", isShown("source", "<i>&.ml"));
  expect("the exception is text", isShown("verdict", "<svg onload=alert(1)>"));
  for (const pane of [...TERMS, "secd"]) expect(`a string is text in ${pane}`, isShown(pane, "<img src=x"));

  for (const pane of [...TERMS, "secd"]) {
    expect(`library code is folded in ${pane}`, !isShown(pane, "string_of_int"));
    all(`#${pane} details`).forEach((fold) => (fold.open = true));
    expect(`it unfolds in ${pane}`, isShown(pane, "string_of_int"));
  }

  send("mouseover", find("source", "factor"));
  expect("the source leads to core", lit("core") === "factor");
  expect("and to the capture", lit("closed") === "self.factor");
  const row = all("#secd .lit").flatMap((line) => [...line.children].slice(1).map((cell) => cell.textContent));
  expect(`and to an instruction with its types: ${row}`,
         row.length === 3 && row[0] === "access 1.factor" && row[1].startsWith("(int, [") && row[2].endsWith("?int)"));

  send("mouseover", all("#secd p").findLast((line) => line.children[1].textContent === "prim mul"));
  expect("an instruction leads to its source", lit("source") === "left * right");
  for (const pane of TERMS) expect(`and to its term in ${pane}`, lit(pane) === "left * right");

  send("click", find("core", "3"));
  send("mouseover", find("source", "factor"));
  expect("a click holds a term", lit("source") === "3");
  send("click", document.body);
  expect("a click elsewhere lets it go", all(".lit").length === 0);

  document.documentElement.textContent = failures.map((what) => `FAIL ${what}\n`).join("") || "all is well";
})();
